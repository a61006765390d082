//! What a person sees at a terminal. `script` supplies a real pseudo-terminal.

use crate::support::{Scratch, awk_has_powers, has_locale, has_tools, shell_in, takes_arguments};

pub struct Terminal(Scratch);

impl Terminal {
    pub fn new() -> Option<Self> {
        (has_tools(&["bash", "awk", "script"]) && has_locale("C.UTF-8"))
            .then(|| Self(Scratch::new()))
    }

    /// The screen after a command, typed in a folder with two files, at a shell with job control.
    pub fn screen(&self, command: &str) -> String {
        self.status_and_screen(command).1
    }

    /// The same with `EXPR_HINTS=on`.
    fn screen_on_request(&self, command: &str) -> String {
        self.screen(&format!("export EXPR_HINTS=on; {command}"))
    }

    fn status_and_screen(&self, command: &str) -> (Option<i32>, String) {
        // Without the `exit`, the last command would replace the shell, and so lead the session.
        let script = r#"touch a.txt b.txt; export -f rep
            LC_ALL=C.UTF-8 SHELL=$BASH script -qec "set -m; $COMMAND"$'\nexit' /dev/null"#;
        let output = shell_in(&self.0.0, script)
            .env("COMMAND", command)
            .env("NO_COLOR", "1")
            .output()
            .unwrap();
        (output.status.code(), String::from_utf8(output.stdout).unwrap().replace("\r\n", "\n"))
    }
}

#[test]
#[cfg_attr(portable_system, ignore = "needs process groups")]
fn each_cause_has_a_command_that_can_be_pasted() {
    let Some(terminal) = Terminal::new() else { return };
    for (typed, cause, corrected, result) in [
        ("expr 2 * 3 * 4", "file names", r"expr 2 \* 3 \* 4", "24"),
        ("touch 2 3; expr 2 * 3; rm 2 3", "file names", r"expr 2 \* 3", "6"),
        ("expr 2 * 3 >new; rm new", "file names", r"expr 2 \* 3", "6"),
        ("touch .a .b; expr abc : .*", "file names", "expr abc : '.*'", "3"),
        ("expr 1+2*-3", "one argument", r"expr 1 + 2 \* -3", "-5"),
        ("expr 'length abc'", "one argument", "expr length abc", "3"),
        ("expr 1 + 4 >= -3; rm =", "redirection", r"expr 1 + 4 \>= -3", "1"),
        ("expr 5 -3", "spaces", "expr 5 - 3", "2"),
        ("expr -- '(1' + '2)' / 3", "spaces", r"expr -- \( 1 + 2 \) / 3", "1"),
        (
            "expr 1234567.5 + 1",
            "decimals",
            r#"awk 'BEGIN { printf "%.15g\n", 1234567.5 + 1 }'"#,
            "1234568.5",
        ),
        (r"expr $'5\r' + $'6\r'", "carriage return", "expr 5 + 6", "11"),
        ("expr ' 5' + length ' 5'", "white space", "expr 5 + length ' 5'", "7"),
        ("expr +5 + 1", "sign", "expr 5 + 1", "6"),
        ("expr '' + 1", "empty", "expr 0 + 1", "1"),
        ("expr 6 +", "missing", "expr 6 + 0", "6"),
        (r"expr ' 9' \< ' 5' \* 2", "white space", r"expr 9 \< 5 \* 2", "1"),
        (r"expr 10.5 \< ' 3' \* 2", "as strings", "awk 'BEGIN { print (10.5 < 3 * 2) }'", "0"),
        (r"expr '\(' 1 + 2 '\)' '\*' 2", "backslash", r"expr \( 1 + 2 \) \* 2", "6"),
        ("expr 12 : '[:digit:]+'", "class", r"expr 12 : '[[:digit:]]\{1,\}'", "2"),
        ("expr 1 + len x", "length", "expr 1 + length x", "2"),
        ("expr substring hello 2 3", "substr", "expr substr hello 2 3", "ell"),
        ("EXPR_DIALECT=macos expr len word", "macOS has no length", "expr Xword : '.*' - 1", "4"),
        (
            "expr ab12 : '[:alpha:]*[:digit:]'",
            "class",
            "expr ab12 : '[[:alpha:]]*[[:digit:]]'",
            "3",
        ),
        (
            r"expr 11.4.0 \< 4.9",
            "versions",
            r#"expr "$(printf '%s\n' 11.4.0 4.9 | sort -t. -k1,1n -k2,2n -k3,3n | head -n 1)" != 4.9"#,
            "0",
        ),
        ("expr = x", "missing", "expr '' = x", "0"),
        ("expr length", "missing", "expr length ''", "0"),
        ("expr length = x", "data", "expr + length = x", "0"),
        ("expr length match", "data", "expr length + match", "5"),
        (r"expr \( = x", "data", r"expr + \( = x", "0"),
        (r"EXPR_DIALECT=posix expr / : '\(.\)'", "data", r"expr X/ : 'X\(.\)'", "/"),
        (r"expr quote k=7 : 'k=\(.*\)'", "BusyBox", r"expr + k=7 : 'k=\(.*\)'", "7"),
        ("expr 3 -gt 2", "spelled", r"expr 3 \> 2", "1"),
        ("expr length x x 2 x 3", "spelled", r"expr length x \* 2 \* 3", "6"),
        ("expr 10.5 -gt 9.5", "as strings", "awk 'BEGIN { print (10.5 > 9.5) }'", "1"),
        ("expr 02.0 = 2", "as strings", "awk 'BEGIN { print (2.0 == 2) }'", "1"),
        ("expr -2 ^ 2", "powers", r#"awk 'BEGIN { printf "%.15g\n", (-2) ^ 2 }'"#, "4"),
        ("expr 2^10", "powers", r#"awk 'BEGIN { printf "%.15g\n", 2 ^ 10 }'"#, "1024"),
        ("expr −5 + 0xff", "dash", "expr -5 + 255", "250"),
        ("expr $(wc -l a.txt) + 1", "wc -l", "expr 0 + 1", "1"),
        ("expr 42 =~ '^[0-9]+$'", "basic", r"expr 42 : '^[0-9]\{1,\}$'", "2"),
        (r"expr v12 : 'v\(\d+\)'", "basic", r"expr v12 : 'v\([0-9]\{1,\}\)'", "12"),
        ("expr ab123 : '([0-9]+)'", "start", r"expr ab123 : '[^0-9]*\([0-9]\{1,\}\)'", "123"),
        (r"expr ab12 : '\([0-9]*\)'", "start", r"expr ab12 : '[^0-9]*\([0-9]*\)'", "12"),
        ("expr substr my files 1 4", "quotes", "expr substr 'my files' 1 4", "my f"),
        (r"expr \<= 15", "empty", r"expr 0 \<= 15", "1"),
        (
            r"expr 0 \< 42.0 \& 42.0 \< 100",
            "as strings",
            "awk 'BEGIN { print (0 < 42.0 && 42.0 < 100) }'",
            "1",
        ),
        ("expr f1.c : '?1.*'", "glob", r"expr f1.c : '.1\..*$'", "4"),
        (r#"expr length "it's" 'a$(b)`c`'"#, "quotes", r"expr length 'it'\''s a$(b)`c`'", "13"),
        (r"expr length a $'b\e\'\\'", "quotes", r"expr length $'a b\033\'\\'", "6"),
    ] {
        let screen = terminal.screen_on_request(typed);
        let hints: Vec<&str> = screen.lines().filter(|line| line.starts_with("hint: ")).collect();
        assert!(hints.len() == 1 && hints[0].contains(cause), "{screen}");
        assert_eq!(hints[0].split_once(". Try: ").unwrap().1, corrected);
        if cause != "powers" || awk_has_powers() {
            assert_eq!(terminal.screen_on_request(corrected), format!("{result}\n"));
        }
    }
}

#[test]
#[cfg_attr(portable_system, ignore = "needs process groups")]
fn by_default_an_error_gets_at_most_a_cause_without_data() {
    let Some(terminal) = Terminal::new() else { return };
    terminal.screen("touch .a .b");
    let long = format!("expr 1 {}", "4711".repeat(30));
    for (call, cause) in [
        (r"expr length s4711 \>=", "operand is missing"),
        ("expr 4711 +", r#"give it a default, as in "${n:-0}""#),
        ("expr s4711 + 1", r#"if it is a variable, expand it, as in "$n""#),
        ("expr 4711 4711", "between two numbers"),
        ("expr 4711.5 x 2", r"the operator is spelled \*"),
        ("expr len s4711", "the keyword is spelled length"),
        ("expr 4711 ^ 2", "powers"),
        ("expr 4711+1 + 1", "spaces"),
        ("expr 0x4711 + 1", "hexadecimal"),
        ("expr 4711 * 2", r"quote it, as in \*."),
        ("expr 4711.5 * 2", r"quote it, as in \*. Also, only integers"),
        ("expr s4711 : .*", "quote it, as in '.*'"),
        ("expr length = s4711", r#"put + before it, as in + "$s""#),
        ("expr a s4711 = b", r#"needs quotes, as in "$s""#),
        ("EXPR_DIALECT=macos expr length s4711", "macOS has no length"),
        ("EXPR_DIALECT=macos expr / : s4711", "an operand is syntax"),
        (r"expr s4711 : '\('", ""),
        ("expr 4711 / 0", ""),
        (&long, ""),
    ] {
        let screen = terminal.screen(&format!("set +m; NO_COLOR= {call}; :"));
        let plain = terminal.screen(&format!("{call} 2>&1 | cat"));
        let hint = screen.strip_prefix(&plain).expect(&screen);
        assert!(plain.starts_with("expr: ") && hint.lines().count() <= 1, "{screen}");
        assert!(!hint.contains("4711") && !hint.contains('\x1b'), "{screen}");
        let is_explained = hint.contains(cause) && hint.ends_with("export EXPR_HINTS=on\n");
        assert!(is_explained || cause.is_empty(), "{screen}");
        assert_eq!(screen, terminal.screen(call));
        let asked = terminal.screen_on_request(&format!("set +m; {call}; :"));
        assert_eq!(asked, terminal.screen_on_request(call));
    }
}

#[test]
fn advice_comes_without_a_command_where_none_is_sure_to_work() {
    let Some(terminal) = Terminal::new() else { return };
    for (typed, cause) in [
        ("expr 1 2", "operator is missing between 1 and 2"),
        ("expr a + 1", r#""$a""#),
        ("expr '$a' + 1", "double quotes"),
        ("expr 50% + 1", "percentages"),
        ("expr 100 - 45%", ": remove the %"),
        ("expr 2 ^ 64", "bc"),
        (r"expr 1.5 / \( 0.5 + 0.5 - 1 \)", "bc"),
        ("expr substr abc 1", "count"),
        ("expr 6 /", "nothing to divide by"),
        ("expr '' % ''", "nothing to divide by"),
        ("expr a.txt : *.txt", "file names"),
    ] {
        let screen = terminal.screen_on_request(typed);
        assert!(screen.contains(cause) && !screen.contains("Try:"), "{screen}");
    }
}

#[test]
fn no_hint_where_the_cause_cannot_be_told() {
    let Some(terminal) = Terminal::new() else { return };
    for (typed, expected) in [
        ("expr a ^ b", 2),
        ("EXPR_DIALECT=ash expr 1.5 = 1.5", 0),
        ("expr a: : '[a[:alpha:]]*'", 0),
        ("EXPR_HINTS=0 expr 1+2", 0),
        ("EXPR_HINTS=0 EXPR_TRACE=1 expr 1+2", 0),
        ("expr abc : '^b'", 1),
        ("expr aa : '(?:a)+'", 1),
        ("expr aa : 'a+?'", 1),
        ("expr aa : '(?i)A+'", 1),
        (r"expr 0 \& aa : 'a+'", 1),
        (r"expr ab : b \| none", 0),
        ("EXPR_DIALECT=macos expr b : 'a|b'", 1),
        (r#"expr aa : "$(rep '(' 60000)a+$(rep ')' 60000)""#, 1),
        (r#"expr aa : "$(rep '(' 100)a+$(rep ')' 100)""#, 1),
        ("expr aa : '((a{1,9999}){1,9999}){1,9999}'", 1),
        ("expr 1 / 0", 2),
        ("expr foo bar", 2),
        ("expr 2 a.txt 3", 2),
        ("expr 2 c.txt d.txt 3", 2),
        (r"expr \( 1 + 2", 2),
        ("expr 2026-12-20", 0),
        ("expr 'hello world'", 0),
        ("expr /usr/bin", 0),
        ("expr -5", 0),
        ("expr word >n && cat n", 0),
        ("EXPR_HINTS=off expr 5 >n && cat n", 0),
        ("set -o pipefail; expr 5 | cat", 0),
        ("expr 5 >/dev/null && echo", 0),
        ("set -o pipefail; expr 1+2 2>&1 >/dev/tty | cat", 0),
        ("set -o pipefail; expr 2 * 3 2>&1 | cat", 2),
    ] {
        let (status, screen) = terminal.status_and_screen(typed);
        assert_eq!(status, Some(expected), "{typed}: {screen}");
        assert!(!screen.is_empty() && !screen.contains("hint:"), "{screen}");
    }
}

#[test]
#[cfg_attr(portable_system, ignore = "needs process groups")]
fn an_answer_that_no_person_reads_gets_a_hint_only_on_request() {
    let Some(terminal) = Terminal::new() else { return };
    for call in [
        "bash -c 'expr 1+2; :'",
        "expr 1+2 | cat",
        "x=$(expr 1+2); echo $x",
        "expr 1+2 >n; cat n",
        "EXPR_TRACE=1 bash -c 'expr 5 >n; :'",
    ] {
        let [plain, asked] = ["", "on"]
            .map(|setting| terminal.screen(&format!("export EXPR_HINTS={setting}; {call}")));
        let (hints, rest): (Vec<&str>, Vec<&str>) =
            asked.lines().partition(|line| line.starts_with("hint:"));
        assert!(hints.len() == 1 && !rest.is_empty(), "{asked}");
        assert_eq!(Vec::from_iter(plain.lines()), rest);
    }
}

#[test]
#[cfg_attr(portable_system, ignore = "needs the widths of characters")]
fn the_mark_is_under_the_culprit() {
    let Some(terminal) = Terminal::new() else { return };
    for (typed, shown, mark) in [
        (r"expr 1 / \( 2 - 2 \)", r"expr 1 / \( 2 - 2 \)", "            ^^^^^"),
        ("expr 2 * 3", "expr 2 a.txt b.txt 3", "       ^^^^^^^^^^^"),
        (r"expr \( 1", r"expr \( 1", "          ^"),
        (r"expr 日本 : 'é\{2,語\}'", r"expr '日本' : 'é\{2,語\}'", "                    ^^"),
        (r#"expr a : "'\(b""#, r"expr a : ''\''\(b'", "              ^^"),
        (r"expr a : $'\t\xff\\2'", r"expr a : $'\t\377\\2'", "                 ^^^"),
    ] {
        let screen = terminal.screen_on_request(typed);
        assert_eq!(
            screen.lines().skip(1).take(2).collect::<Vec<_>>(),
            [format!("  {shown}"), format!("  {mark}")]
        );
    }
}

#[test]
fn long_input_is_shortened() {
    let Some(terminal) = Terminal::new().filter(|_| takes_arguments(1_300_000)) else { return };
    for typed in [
        "expr $(rep '1 + ' 30000) x $(rep '+ 1 ' 30000)",
        "expr 1 $(rep x 100000)",
        r"expr a : $(rep x 50000)'\)'$(rep y 50000)",
        r"expr $(rep 7 100000)$'\r' + 1",
    ] {
        let screen = terminal.screen_on_request(typed);
        let lines: Vec<&str> = screen.lines().collect();
        assert!(
            screen.len() < 400 && lines[1].len() <= 80 && lines[1].contains("..."),
            "{screen:.600}"
        );
        assert!(
            matches!(lines[1].as_bytes()[lines[2].find('^').unwrap()], b'x' | b'\\' | b'$'),
            "{screen}"
        );
    }
}

#[test]
fn colour_is_the_only_control_sequence_and_can_be_turned_off() {
    let Some(terminal) = Terminal::new() else { return };
    let typed = r"EXPR_HINTS=on expr 1 $'\e]0;x\a\xc2\x9b\r'";
    let has_controls =
        |screen: &str| screen.chars().any(|character| character.is_control() && character != '\n');
    let coloured = terminal.screen(&format!("NO_COLOR= {typed}"));
    assert!(has_controls(&coloured));
    assert_eq!(coloured.replace("\x1b[1;31m", "").replace("\x1b[0m", ""), terminal.screen(typed));
    assert!(!has_controls(&terminal.screen(typed)));
    assert!(!has_controls(&terminal.screen(&format!("NO_COLOR= TERM=dumb {typed}"))));
}
