//! What the tables in `tests/cases` cannot show in process: files, locales, blame and costs.

use super::{Context, Observer, Value, evaluate};
use crate::budget::{Budget, steps_of};
use crate::dialect::{DIALECTS, GNU};
use crate::error::ErrorKind;
use crate::integer::Integer;
use crate::syntax::{Node, Operator, Tree};
use crate::testing::{C, CZECH, Model, answers, call, dialect, lists, words};
use std::prelude::rust_2021::*;

fn holds(line: &str) -> bool {
    let test = dialect("test");
    call(test, &words(line), &CZECH).unwrap().unwrap().is_true(&test.values)
}

#[test]
fn each_file_test_picks_its_files() {
    for (primary, expected) in [
        ("-f", "empty full link setuid setgid my-user my-group"),
        ("-d", "/ sticky"),
        ("-c", "tty"),
        ("-b", "disk"),
        ("-p", "fifo"),
        ("-S", "socket"),
        ("-h", "link"),
        ("-L", "link"),
        ("-u", "setuid"),
        ("-g", "setgid"),
        ("-k", "sticky"),
        ("-s", "/ full link"),
        ("-O", "my-user"),
        ("-G", "my-group"),
        ("-N", "full link"),
        ("-r", "/ empty full fifo tty disk socket link sticky"),
        ("-w", "/ full fifo tty disk socket link sticky"),
        ("-x", "/ setuid setgid sticky"),
        ("! -e", "missing"),
    ] {
        let picked = Model::file_names().filter(|name| holds(&format!("{primary} {name}")));
        assert_eq!(Vec::from_iter(picked).join(" "), expected, "{primary}");
    }
}

#[test]
fn each_binary_primary_holds_for_its_pairs() {
    for (left, right, primaries, expected) in [
        ("full", "empty", "-nt -ot -ef", "-nt"),
        ("missing", "empty", "-nt -ot -ef", "-ot"),
        ("link", "full", "-nt -ot -ef", "-ef"),
        ("missing", "missing", "-nt -ot -ef", ""),
        ("a", "B", "= != < >", "!= <"),
        ("1", "01", "= != -eq -ne -lt -le -gt -ge", "!= -eq -le -ge"),
        ("10", "9", "-eq -ne -lt -le -gt -ge", "-ne -gt -ge"),
        ("a", "a", "= != < >", "="),
    ] {
        let held =
            primaries.split(' ').filter(|primary| holds(&format!("{left} {primary} {right}")));
        assert_eq!(Vec::from_iter(held).join(" "), expected, "{left} {right}");
    }
}

#[test]
fn only_a_terminals_descriptor_passes_for_one() {
    assert_eq!(["-t 7", "-t 1", "-t 4294967303"].map(holds), [true, false, false]);
}

#[test]
fn the_locale_counts_where_a_system_lets_it() {
    answers("gnu", &[("a < B", "1"), ("é = é", "1"), ("length né", "2"), ("né : .*", "2")]);
    answers("gnu", &[("index né é", "2"), ("substr éa 2 1", "a"), ("substr ( 12 + 1 ) 2 1", "3")]);
    answers("sbase", &[("a < B", "0")]);
    answers("freebsd", &[("né : .*", "3")]);
    answers("solaris", &[("length né", "3"), ("né : .*", "2")]);
}

#[test]
fn a_large_integer_is_false_only_where_it_wraps_to_zero() {
    answers("aix", &[("4294967296 | x", "x"), ("4294967297 | x", "4294967297")]);
    answers("freebsd", &[("18446744073709551616 | x", "18446744073709551616")]);
}

#[test]
fn the_fast_path_takes_up_to_18_digits_and_reads_them_as_every_dialect_does() {
    let short = lists(&["0", "7", "-", " "], 2).into_iter().map(|pieces| pieces.concat());
    for text in short.chain([18, 19].map(|length| "9".repeat(length))) {
        let value = Value::Text(text.as_bytes().into());
        let is_plain = text.len() <= 18 && text.bytes().all(|byte| byte.is_ascii_digit());
        assert_eq!(value.as_small(), text.parse().ok().filter(|_| is_plain), "{text}");
        for (small, dialect) in value.as_small().into_iter().cycle().zip(DIALECTS) {
            let integer = value.clone().into_integer(&dialect.values);
            assert!(matches!(integer, Some(Integer::Small(same)) if same == small));
        }
    }
    assert_eq!(Value::count(5).as_small(), Some(5));
}

#[test]
fn an_error_blames_the_operand_at_fault() {
    let huge = "99999999999999999999";
    for (name, line, kind, arguments, bytes) in [
        ("gnu", "1 + a", ErrorKind::NonInteger, 2..3, None),
        ("gnu", "1 / ( 2 - 2 )", ErrorKind::DivisionByZero, 3..6, None),
        ("gnu", r"a : + bc\(", ErrorKind::UnclosedGroup, 3..4, Some(2..4)),
        ("gnu", r"a : ( 0 | \( )", ErrorKind::UnclosedGroup, 3..6, None),
        ("freebsd", "9223372036854775807 + 1", ErrorKind::Overflow, 1..2, None),
        ("freebsd", &format!("1 + {huge}"), ErrorKind::IntegerTooLarge, 2..3, None),
        ("freebsd", &format!("{huge} + a"), ErrorKind::NonInteger, 2..3, None),
    ] {
        let error = call(dialect(name), &words(line), &C).unwrap().unwrap_err();
        assert_eq!((error.kind, error.arguments, error.bytes), (kind, arguments, bytes), "{line}");
    }
}

#[test]
fn reading_and_spelling_long_values_spends_the_budget() {
    let run = |line: &str, budget: &mut Budget| {
        evaluate(&words(line), &GNU.grammar, &mut Context::new(&GNU, &C, budget), None).map(drop)
    };
    let digits = "7".repeat(6400);
    let [short, read, spelled] = ["7", &digits, &format!("( {digits} + 1 )")]
        .map(|operand| steps_of(|budget| run(&format!("length {operand}"), budget)));
    assert!(short < read && read < spelled);
    let spent = &mut Budget::small();
    assert!(spent.spend(usize::MAX).is_err());
    assert_eq!(
        run(&format!("length {digits}"), spent).unwrap_err().kind,
        ErrorKind::ExpressionTooCostly
    );
}

#[derive(Default)]
struct Log(Vec<String>);

fn text(value: &Value) -> String {
    String::from_utf8(value.clone().into_text().into()).unwrap()
}

impl Observer for Log {
    fn applying(&mut self, node: &Node, _: Operator, operands: &[Value]) {
        self.0.push(format!(
            "{} of {}",
            node.position(),
            Vec::from_iter(operands.iter().map(text)).join(" ")
        ));
    }

    fn applied(&mut self, result: Option<&Value>, context: &Context) {
        self.0.push(format!(
            "gives {} after {:?}",
            result.map_or("!".into(), text),
            context.last_match
        ));
    }

    fn skipped(&mut self, tree: &Tree, gate: usize, left: &Value, result: &Value) {
        self.0.push(format!(
            "{} skips: {} gives {}",
            tree.nodes()[gate].position(),
            text(left),
            text(result)
        ));
    }
}

#[test]
fn an_observer_sees_each_operation_and_each_skip() {
    let (mut log, budget) = (Log::default(), &mut Budget::small());
    let arguments = words(r"( 00 & 1 / 0 ) + ( é7 : .\(.\) | 1 / 0 ) / 0");
    let context = &mut Context::new(&GNU, &CZECH, budget);
    assert!(evaluate(&arguments, &GNU.grammar, context, Some(&mut log)).is_err());
    let expected = [
        "2 skips: 00 gives 0",
        r"10 of é7 .\(.\)",
        "gives 7 after Some(3)",
        "12 skips: 7 gives 7",
        "17 of 7 0",
        "gives ! after Some(3)",
    ];
    assert_eq!(log.0, expected);
}
