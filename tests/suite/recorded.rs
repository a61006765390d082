//! The dialects against what the real programs answered, from `tests/cases/recorded.tsv`.
//!
//! The core's own tests check every cell of the table. This starts the binary for each cell that
//! differs from its left neighbour, to show that `EXPR_DIALECT` reaches the core.

use crate::support::escapes::from_json;
use crate::support::{Scratch, has_tools, shell_in};

#[test]
fn the_binary_gives_the_answers_in_which_systems_differ() {
    if !has_tools(&["bash"]) {
        return;
    }
    let lines = include_str!("../cases/recorded.tsv").lines().filter(|line| !line.starts_with('#'));
    let table: Vec<Vec<&str>> = lines.map(|line| line.split('\t').collect()).collect();
    let (header, rows) = table.split_first().unwrap();
    let mut wrong = Vec::new();
    for (column, system) in header.iter().enumerate().skip(1) {
        let rows: Vec<_> = rows.iter().filter(|row| row[column] != "=").collect();
        let script: String =
            rows.iter().map(|row| format!("expr {}; printf '\\0%s\\0' $?\n", row[0])).collect();
        let output =
            shell_in(&Scratch::new().0, &script).env("EXPR_DIALECT", system).output().unwrap();
        let fields: Vec<&[u8]> = output.stdout.split(|&byte| byte == 0).collect();
        assert_eq!(fields.len(), 2 * rows.len() + 1);
        for (row, got) in rows.iter().zip(fields.chunks(2)) {
            let cell = row[column];
            let (status, stdout) = match cell.split_once(' ') {
                Some((status, line)) => (status, [from_json(line), b"\n".to_vec()].concat()),
                None => (cell, Vec::new()),
            };
            let fits = if cell == "?" {
                matches!(got[1], [b'0'..=b'3'])
            } else {
                got == [&stdout, status.as_bytes()]
            };
            if !fits {
                wrong.push(format!("{system}: expr {} should give {cell}", row[0]));
            }
        }
    }
    assert!(rows.len() > 700 && wrong.is_empty(), "{}", wrong.join("\n"));
}
