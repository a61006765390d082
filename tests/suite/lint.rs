//! `EXPR_LINT`.

use crate::support::expressions::{self, borrowed};
use crate::support::in_process::{Sandbox, dialects, run};
use crate::support::{Scratch, check, has_tools, shell_in, words};
use proptest::prelude::*;
use proptest::sample::select;

const SYSTEMS: [(&str, &str); 10] = [
    ("macos", "macOS"),
    ("freebsd", "FreeBSD"),
    ("netbsd", "NetBSD"),
    ("openbsd", "OpenBSD"),
    ("busybox", "BusyBox"),
    ("alpine", "Alpine"),
    ("android", "Android"),
    ("solaris", "Solaris"),
    ("aix", "AIX"),
    ("posix", "strict POSIX"),
];

#[test]
fn these_tests_cover_every_dialect_that_is_linted() {
    let mut others = dialects();
    others.retain(|name| SYSTEMS.iter().all(|(known, _)| known != name));
    assert_eq!(others, ["gnu", "sbase", "ash"]);
}

fn warnings(setting: &str, arguments: &[&str]) -> Vec<String> {
    let sandbox = Sandbox { variables: &[("EXPR_LINT", setting)], ..Sandbox::default() };
    sandbox.call("expr", arguments);
    let stderr = String::from_utf8(sandbox.stderr.take()).unwrap();
    stderr
        .lines()
        .filter_map(|line| line.strip_prefix("expr: warning: "))
        .map(String::from)
        .collect()
}

fn answer(dialect: &str, arguments: &[&str]) -> (u8, Vec<u8>) {
    let sandbox = Sandbox { variables: &[("EXPR_DIALECT", dialect)], ..Sandbox::default() };
    (sandbox.call("expr", arguments), sandbox.stdout.take())
}

#[test]
fn every_system_that_answers_otherwise_is_named_with_a_cause() {
    let lists = prop_oneof![3 => expressions::unportable(), 1 => expressions::unportable_match(), 1 => expressions::random(["é", r"\+", r"\w"])];
    check(6000, lists, |list| {
        let list = borrowed(&list);
        let here = answer("gnu", &list);
        let found = warnings("1", &list);
        for (dialect, title) in SYSTEMS {
            if here.0 < 2 && answer(dialect, &list) != here {
                prop_assert!(found.iter().any(|warning| warning.contains(title)), "{title}");
            }
        }
        let mut kinds: Vec<&str> =
            found.iter().map(|warning| warning.split(" is not portable").next().unwrap()).collect();
        prop_assert!(!kinds.contains(&"this expression"), "{found:?}");
        kinds.sort();
        kinds.dedup();
        prop_assert_eq!(kinds.len(), found.len());
        Ok(())
    });
}

/// The arguments of the command that a call's warnings offer, as a shell reads them.
fn offer(scratch: &Scratch, arguments: &[&str]) -> Option<Vec<String>> {
    let found = warnings("1", arguments);
    let (_, command) = found.first()?.split_once(" Portable: expr ")?;
    let printed = shell_in(&scratch.0, &format!(r"printf '%s\0' {command}")).output().unwrap();
    Some(
        String::from_utf8(printed.stdout)
            .unwrap()
            .split_terminator('\0')
            .map(String::from)
            .collect(),
    )
}

#[test]
fn every_offered_command_gives_our_answer_on_every_system() {
    if !has_tools(&["bash"]) {
        return;
    }
    let scratch = Scratch::new();
    let offers = std::cell::Cell::new(0);
    check(1500, prop_oneof![expressions::unportable(), expressions::unportable_match()], |list| {
        let list = borrowed(&list);
        let Some(offered) = offer(&scratch, &list) else { return Ok(()) };
        let offered = borrowed(&offered);
        for (dialect, _) in SYSTEMS {
            prop_assert_eq!(answer(dialect, &offered), answer("gnu", &list), "{:?}", offered);
        }
        prop_assert_eq!(warnings("1", &offered), [""; 0]);
        offers.set(offers.get() + 1);
        Ok(())
    });
    assert!(offers.get() > 150, "{offers:?}");
}

/// Calls whose keywords become patterns, and whose text operands are `aaQ` and `abZ`.
fn calls_on_text() -> impl Strategy<Value = String> {
    let text = || select(vec!["aaQ", "abZ"]);
    let term = prop_oneof![
        text().prop_map(|text| format!("length {text}")),
        (text(), 1..4, 1..4)
            .prop_map(|(text, from, count)| format!("substr {text} {from} {count}")),
        (text(), select(words("a b/ -n ^]"))).prop_map(|(text, set)| format!("index {text} {set}")),
    ];
    let operand = prop_oneof![3 => term.clone(), 1 => select(words("1 2")).prop_map(String::from)];
    let pair = (term.clone(), select(words("+ * | & = == < :")), operand);
    prop_oneof![term, pair.prop_map(|(left, symbol, right)| format!("{left} {symbol} {right}"))]
}

#[test]
fn an_offer_for_a_keyword_holds_for_awkward_text() {
    if !has_tools(&["bash"]) {
        return;
    }
    let scratch = Scratch::new();
    let offers = std::cell::Cell::new(0);
    let awkward = words(" -n / ( ) length quote match + - -- --help = : * ^a aab a/b X");
    let pairs = prop::collection::vec((select(awkward.clone()), select(awkward)), 12);
    check(600, (calls_on_text(), pairs), |(line, pairs)| {
        let Some(offered) = offer(&scratch, &words(&line)) else { return Ok(()) };
        for (one, other) in pairs {
            let replaced = |word: &str| word.replace("aaQ", one).replace("abZ", other);
            let quoted = line.replace("aaQ", "+ aaQ").replace("abZ", "+ abZ");
            let original: Vec<String> = quoted.split(' ').map(replaced).collect();
            let meant = answer("gnu", &borrowed(&original));
            let offered: Vec<String> = offered.iter().map(|word| replaced(word)).collect();
            for (dialect, _) in SYSTEMS.iter().filter(|_| meant.0 < 2) {
                prop_assert_eq!(
                    &answer(dialect, &borrowed(&offered)),
                    &meant,
                    "{} {:?}",
                    dialect,
                    offered
                );
            }
        }
        offers.set(offers.get() + 1);
        Ok(())
    });
    assert!(offers.get() > 200, "{offers:?}");
}

/// The words that the audit offers for a call which is only not portable. In both, `A`, `B` and `D`
/// stand for variables.
fn portable_offer(line: &str, systems: &str) -> Option<Vec<String>> {
    use posix_expr::script::{self, Choice, Language, Lint, Part, Reader};
    let spell = |sign: char| match sign {
        'A' | 'B' | 'D' => format!("${{{sign}}}"),
        '\\' | '$' | '`' => format!("\\{sign}"),
        ' ' => r#"" ""#.into(),
        _ => sign.into(),
    };
    let first_call = |text: &str| script::scan(text.as_bytes(), Language::Shell).calls.remove(0);
    let source = format!("expr \"{}\"", String::from_iter(line.chars().map(spell)));
    let lint = &Lint::new(systems.as_bytes());
    let warnings =
        Reader::new(lint, Choice::default(), source.as_bytes()).read(&first_call(&source));
    let offer =
        warnings.into_iter().next().filter(|first| first.text.contains("not portable"))?.offer?;
    let sign = |part: &Part| {
        char::from(
            part.byte()
                .unwrap_or_else(|| script::variable_name(offer[part.source()].as_bytes())[0]),
        )
    };
    Some(
        first_call(&offer)
            .arguments
            .iter()
            .map(|word| word.parts.iter().map(sign).collect())
            .collect(),
    )
}

/// The samples with which an offer is tried are few. This tries it on others.
#[test]
fn no_offer_for_a_script_changes_the_answer() {
    // `A` and `B` are unknown texts, and `D` is unknown data in a pattern.
    let text = || select(words("A A B Aa aA -A A-5 7 07 a"));
    let quoted =
        move || (select(vec!["", "", "+ "]), text()).prop_map(|(plus, text)| [plus, text].concat());
    let pieces = words(r"^ ^ a q - . .* * $ [^q]* [0-9] \(a*\) \(.\)\? \+ \? \w \{,2\} \` D D");
    let pattern = move || crate::support::patterns::joined(&pieces, 1..4);
    let term = prop_oneof![
        quoted(),
        quoted().prop_map(|text| format!("length {text}")),
        (quoted(), select(words("1 2 300")), select(words("1 3 256 1000")))
            .prop_map(|(text, from, count)| format!("substr {text} {from} {count}")),
        (quoted(), select(words("a X7 -q ^]")))
            .prop_map(|(text, set)| format!("index {text} {set}")),
        (quoted(), pattern()).prop_map(|(text, pattern)| format!("{text} : {pattern}")),
    ];
    let rest = prop::option::of((select(words("+ - * | & = == != < :")), term.clone()));
    let call = (select(vec!["", "-- "]), term, rest).prop_map(|(start, first, rest)| {
        let rest = rest.map(|(symbol, second)| format!(" {symbol} {second}"));
        format!("{start}{first}{}", rest.unwrap_or_default())
    });
    let long: &str = "a".repeat(1100).leak();
    let texts = [&words(" 0 7 07 -5 -05 10 a aq q X ^a *a ( length")[..], &[long]].concat();
    let values = (select(texts.clone()), select(texts), select(words(r" a ^a *a ( \(a\) q*")));
    let systems = select(words("all busybox macos freebsd"));
    let compared = std::cell::Cell::new(0);
    check(6000, (call, systems, prop::collection::vec(values, 12)), |(line, systems, values)| {
        let Some(offer) = portable_offer(&line, systems) else { return Ok(()) };
        let call = Vec::from_iter(line.split(' ').map(String::from));
        for (a, b, d) in values {
            let fill = |word: &String| -> String {
                let text = |sign: char| match "ABD".find(sign) {
                    Some(number) => [a, b, d][number].to_owned(),
                    None => sign.to_string(),
                };
                word.chars().map(text).collect()
            };
            let original: Vec<String> = call.iter().map(fill).collect();
            // Data that is read as syntax, with no `+` before it, has broken the original already.
            let is_broken = |(at, word): (usize, &String)| {
                ["(", "length"].contains(&&**word)
                    && call[at].contains(['A', 'B', 'D'])
                    && (at == 0 || original[at - 1] != "+" || line.contains(" + "))
            };
            let meant = answer("gnu", &borrowed(&original));
            if meant.0 < 2 && !original.iter().enumerate().any(is_broken) {
                let offered: Vec<String> = offer.iter().map(fill).collect();
                prop_assert_eq!(answer("gnu", &borrowed(&offered)), meant, "{:?}", offered);
                compared.set(compared.get() + 1);
            }
        }
        Ok(())
    });
    assert!(compared.get() > 8000, "{compared:?}");
}

#[test]
fn warnings_say_what_happens_and_give_the_offer() {
    for (line, says, portable) in [
        (
            "length abc",
            "is an error on macOS, FreeBSD, OpenBSD and Android; strict POSIX leaves it unspecified.",
            "Xabc : '.*' - 1",
        ),
        ("2 * length ( 50 + 50 )", "length", r"2 \* \( 50 + 50 \) : '.*'"),
        ("7 | length abc", "length", r"7 \| Xabc : '.*' - 1"),
        ("length é", "prints 2 on BusyBox, Alpine and Solaris", ""),
        ("substr abcdef 2 3", "substr", r"Xabcdef : 'X.\{1\}\(.\{0,3\}\)'"),
        ("substr abcdef 2 9999", "substr", ""),
        ("index a-^]b ]^-[", "index", r"\( 'Xa-^]b' : 'X[^][^-]*[][^-]' \| 1 \) - 1"),
        (r"match abc a\(.\)", "match", r"abc : 'a\(.\)'"),
        (r"match Xabc X\(.\)", "match", r"Xabc : 'X\(.\)'"),
        (r"match 12 [0-9]*", "match", "12 : '[0-9]*'"),
        (r"match * *\(a*\)", "match", r"'X*' : 'X\*\(a*\)'"),
        (r"/ : \(.*\)\.c", "looks like an operator", r"X/ : 'X\(.*\)\.c'"),
        ("1 == 01", "the operator ==", "1 = 01"),
        ("+ a = b", "quoting with +", "a = b"),
        ("+ a : .*", "quoting with +", "Xa : '.*' - 1"),
        ("+ 1", "as from an empty variable", ""),
        ("2 * + 3", "empty variable", ""),
        ("+ 5 = + 5", "quoting with +", "5 = 5"),
        ("= = =", "looks like an operator", "X= = X="),
        ("/usr : /", "looks like an operator", r"\( X/usr : X/ \| 1 \) - 1"),
        ("abc : ( .* )", "is an error on OpenBSD.", ""),
        ("-5 + 1", "is an error on FreeBSD;", r"\( -5 \) + 1"),
        ("-- -5 + 1", "is an error on BusyBox, Alpine and Android.", r"\( -5 \) + 1"),
        ("--version", "prints --version on macOS", ""),
        (r"^a : ^^\(a\)", "prints an empty line on AIX;", r"'^a' : '\^\(a\)'"),
        (
            "a : ^",
            "it prints a warning on BusyBox and Alpine, and is plain text on AIX;",
            "Xa : X - 1",
        ),
        (r"b : \(a\+\)", "it is plain text on macOS", r"b : '\(a\{1,\}\)'"),
        (r"aab : \(a\+b\?c\{,2\}\)", "in a pattern", r"aab : '\(a\{1,\}b\{0,1\}c\{0,2\}\)'"),
        (
            r"a_-b : \`\(\w*\W\s*\S\)\'",
            "is an error on FreeBSD, NetBSD and Android",
            r"a_-b : '\([[:alnum:]_]*[^[:alnum:]_][[:space:]]*[^[:space:]]\)$'",
        ),
        (
            r"tool : \(lib\)\?tool",
            "prints 4 on BusyBox and Alpine",
            r"tool : '\(\(lib\)\{0,1\}\)tool'",
        ),
        (r"v1.20 : v1\.\(.*\) + 1", "is an error on macOS.", ""),
        (r"v0 : v\(.*\)", "has status 0 on macOS.", ""),
        ("0 | ", "prints an empty line on OpenBSD, BusyBox, Alpine, Android and AIX.", ""),
        ("007 | x", "prints 7 on macOS, FreeBSD and OpenBSD.", ""),
        ("2147483647 + 1 + 1", "prints -2147483647 on AIX.", ""),
        ("1 | 65536 * 65536", "it does not fit on AIX.", ""),
        (r"0 & a : a\>", r"\> in a pattern", ""),
    ] {
        let found = warnings("1", &words(line));
        assert!(found.iter().any(|warning| warning.contains(says)), "{line}: {found:?}");
        let offered = found[0].split_once(" Portable: expr ").map_or("", |(_, command)| command);
        assert_eq!(offered, portable, "{line}");
    }
}

#[test]
fn what_posix_leaves_open_is_not_reported_as_its_answer() {
    let unspecified =
        ["length /", "a : ^a", "-1 + 3", "--help", r"a : \w", "a : a**", r"a : a\{,1\}"];
    let defined_elsewhere = [r"aa : a\+", r"a : b\|a", r"a : a\?", r"a : a\{1,256\}"];
    for (lines, how) in
        [(&unspecified[..], "unspecified"), (&defined_elsewhere, "open to the implementation")]
    {
        for line in lines {
            let found = warnings("posix", &words(line));
            let says = format!("is not portable: strict POSIX leaves it {how}.");
            assert!(found.len() == 1 && found[0].contains(&says), "{found:?}");
        }
    }
    assert!(warnings("posix", &words("a : ^a"))[0].ends_with("Portable: expr a : a"));
    assert!(warnings("posix", &words("-a : ^-"))[0].contains("Portable: expr \\( X-a"));
    for (systems, line) in [("posix", "-- -1 + 3"), ("posix", "3 + -1"), ("macos,sbase", "a : ^a")]
    {
        assert_eq!(warnings(systems, &words(line)), [""; 0], "{line}");
    }
}

#[test]
fn a_keyword_draws_one_warning_whatever_its_operands() {
    for line in ["length /", "index a-b -", r"match 0 \(.*\)"] {
        assert_eq!(warnings("1", &words(line)).len(), 1, "{line}");
    }
    assert!(warnings("solaris", &["length", "/"])[0].starts_with("an operand that looks like"));
}

#[test]
fn portable_input_is_silent() {
    for line in [
        "0 - 2147483647 - 1",
        "1 + -1",
        "12345678901234 : .*",
        "12345678901234 = x",
        r"a : [\+^]a^\\+\(^a\)\{1,\}",
        r"X/a/b : X\(.*[^/]\)//*[^/][^/]*/*$ | .",
        r"Xb : X\(.*\)/ | Xb : X\(//\)$ | .",
        r"é : \(.*\)",
        "xlength = x=",
    ] {
        assert_eq!(warnings("1", &words(line)), [""; 0], "{line}");
    }
}

#[test]
fn a_list_narrows_the_systems_and_any_other_value_means_all() {
    let call = ["length", "abc"];
    for (setting, named) in [
        ("MacOS,alpine", "on macOS."),
        ("sbase", "on sbase."),
        ("yes", "on macOS, FreeBSD, OpenBSD and Android; strict POSIX leaves it unspecified."),
        (
            "macos,vms",
            "on macOS, FreeBSD, OpenBSD and Android; strict POSIX leaves it unspecified.",
        ),
    ] {
        assert!(warnings(setting, &call)[0].contains(named), "{setting}");
    }
    for (setting, complains) in [("macos,vms", true), ("vms", true), ("ALL", false), ("on", false)]
    {
        let (_, _, stderr) = run(&[("EXPR_LINT", setting)], &["1"]);
        assert_eq!(stderr.contains("no system is called"), complains, "{setting}");
    }
    let (_, _, from_macos) = run(&[("EXPR_LINT", "gnu"), ("EXPR_DIALECT", "macos")], &["010"]);
    assert!(from_macos.contains("prints 010 on GNU."), "{from_macos}");
}
