//! Translated messages, from catalogs that `gencat` made, and from GNU's.

use crate::support::{
    Scratch, bare, binary, called, expr, gnu, has_locale, has_tools, shell_in, skip, words,
};
use posix_expr::{Message, System};
use std::cell::RefCell;
use std::ffi::CStr;
use std::fs;
use std::path::{Path, PathBuf};

const ENGLISH: &str = "expr: division by zero\n";
const GERMAN: &str = include_str!("../../nls/de.msg");
const SOURCES: [(&str, &str); 3] = [
    ("de", GERMAN),
    ("fr", include_str!("../../nls/fr.msg")),
    ("es", include_str!("../../nls/es.msg")),
];

struct Catalogs(Scratch);

impl Catalogs {
    fn new() -> Option<Self> {
        let has_locales =
            ["de_DE.UTF-8", "fr_FR.UTF-8", "fr_FR", "es_ES.UTF-8"].into_iter().all(has_locale);
        (has_locales && has_tools(&["bash", "gencat"])).then(|| Self(Scratch::new()))
    }

    fn compile(&self, language: &str, source: &str) -> PathBuf {
        let script = format!(
            "mkdir -p {language}; cat >source; LC_ALL=C.UTF-8 gencat --new {language}/expr.cat source"
        );
        shell_in(&self.0.0, &script).write_stdin(source).assert().success().stderr("");
        self.0.0.join(format!("work/{language}/expr.cat"))
    }

    /// Installs the program with its catalogs, as `make install` does, and returns its path.
    fn install(&self) -> PathBuf {
        for (language, source) in SOURCES {
            self.compile(&format!("share/locale/{language}/LC_MESSAGES"), source);
        }
        shell_in(&self.0.0, "mkdir bin; cp ../bin/expr bin").assert().success();
        self.0.0.join("work/bin/expr")
    }

    fn error(&self, variables: &[(&str, &str)], line: &str) -> Vec<u8> {
        let mut command = expr(&words(line));
        // This keeps GNU's translations out, and has no say over `NLSPATH`.
        command.env("LANGUAGE", "en");
        command.env("NLSPATH", self.0.0.join("work/%l/%N.cat")).envs(variables.iter().copied());
        command.assert().code(2).stdout("").get_output().stderr.clone()
    }
}

#[test]
fn every_translation_has_every_message() {
    let outline = |source: &str| -> Vec<(String, usize)> {
        let messages = source.lines().filter(|line| !line.starts_with('$'));
        messages.map(|line| (words(line)[0].to_owned(), line.matches("%s").count())).collect()
    };
    for (language, source) in SOURCES {
        assert_eq!(outline(source), outline(include_str!("../../nls/expr.msg")), "{language}");
    }
}

#[test]
fn messages_follow_the_locale() {
    let Some(catalogs) = Catalogs::new() else { return };
    for (language, source) in SOURCES {
        catalogs.compile(language, source);
    }
    for (variables, line, expected) in [
        (
            &[("LANG", "de_DE.UTF-8")][..],
            "1 +",
            "expr: Syntaxfehler: nach ‘+’ fehlt ein Argument\n".as_bytes(),
        ),
        (&[("LANG", "de_DE.UTF-8")], r"a : \(", b"expr: ( oder \\( wird nicht geschlossen\n"),
        (
            &[("LC_ALL", "es_ES.UTF-8"), ("LANG", "de_DE.UTF-8")],
            "1 / 0",
            "expr: división por cero\n".as_bytes(),
        ),
        (&[("LC_MESSAGES", "fr_FR.UTF-8")], "1 / 0", "expr: division par zéro\n".as_bytes()),
        (&[("LANG", "fr_FR")], "1 / 0", b"expr: division par z\xe9ro\n"),
        (&[("LC_MESSAGES", "fr_FR.UTF-8"), ("LC_CTYPE", "C")], "1 / 0", ENGLISH.as_bytes()),
        (&[("LANG", "de_DE.UTF-8"), ("LC_MESSAGES", "C")], "1 / 0", ENGLISH.as_bytes()),
        (&[("LANG", "de_XX.UTF-8")], "1 / 0", ENGLISH.as_bytes()),
    ] {
        assert_eq!(catalogs.error(variables, line), expected, "{variables:?}");
    }
}

#[test]
fn nlspath_has_the_fields_of_posix() {
    let Some(catalogs) = Catalogs::new() else { return };
    catalogs.compile("de_DE.UTF-8/de-DE-UTF-8%", "$set 1\n9 found\n");
    for (templates, is_found) in [
        ("%L/%l-%t-%c%%/%N.cat", true),
        ("%L/%l-%t-%c%%/%N", true),
        ("/absent/%N::%x:%:./%L/%l-%t-%c%%/expr.cat", true),
        ("%L/%l-%t-%c%%/%x%N.cat", false),
        ("%l/%l-%t-%c%%/%N.cat", false),
    ] {
        let mut command = expr(&words("1 / 0"));
        command.current_dir(catalogs.0.0.join("work"));
        command.envs([("LANG", "de_DE.UTF-8"), ("LANGUAGE", "en"), ("NLSPATH", templates)]);
        command.assert().code(2).stderr(if is_found { "expr: found\n" } else { ENGLISH });
    }
}

#[test]
fn catalog_text_is_only_text() {
    let Some(catalogs) = Catalogs::new() else { return };
    catalogs.compile("de", "$set 1\n2 %n %s %s %999d\n7 \u{9b}2J\n9 \\033[2J%s\n");
    let german =
        |line: &str| String::from_utf8(catalogs.error(&[("LANG", "de_DE.UTF-8")], line)).unwrap();
    assert_eq!(german("1 %s"), "expr: %n ‘%s’ %s %999d\n");
    assert_eq!(german("1 / 0"), "expr: \\033[2J%s\n");
    assert_eq!(german("a + 1"), "expr: non-integer argument\n");
    assert_eq!(german(")"), "expr: syntax error: unexpected ')'\n");
}

#[test]
fn a_missing_or_damaged_catalog_means_english() {
    let Some(catalogs) = Catalogs::new() else { return };
    let german = || String::from_utf8(catalogs.error(&[("LANG", "de_DE.UTF-8")], "1 / 0")).unwrap();
    assert_eq!(german(), ENGLISH);
    let path = catalogs.compile("de", GERMAN);
    let whole = fs::read(&path).unwrap();
    let with_table_size = |size: u32| [&whole[..4], &size.to_ne_bytes(), &whole[8..]].concat();
    for damaged in [
        Vec::new(),
        b"not a catalog".repeat(9),
        whole[..40].to_vec(),
        with_table_size(0),
        with_table_size(1 << 26),
    ] {
        fs::write(&path, damaged).unwrap();
        assert_eq!(german(), ENGLISH);
    }
}

#[test]
fn a_fifo_is_no_catalog() {
    let Some(catalogs) = Catalogs::new().filter(|_| has_tools(&["mkfifo"])) else { return };
    let ours = catalogs.install();
    catalogs.compile("named", "$set 1\n8 found\n");
    shell_in(&catalogs.0.0, "mkfifo expr expr.cat").assert().success();
    for (locale, templates, expected) in [
        ("C", "./%N", "non-numeric argument"),
        ("de_DE.UTF-8", "./%N", "Argument ist keine Zahl"),
        ("de_DE.UTF-8", "./%N:named/%N.cat", "found"),
        // We have no catalog for this locale, so every place is tried.
        ("pl_PL.UTF-8", "./%N", "non-numeric argument"),
    ] {
        if has_locale(locale) {
            let mut command = called(&ours, "expr", &words("a + 1"));
            command.current_dir(catalogs.0.0.join("work"));
            command.envs([("EXPR_DIALECT", "solaris"), ("LC_ALL", locale), ("NLSPATH", templates)]);
            command.assert().code(2).stderr(format!("expr: {expected}\n"));
        }
    }
}

#[test]
fn our_catalog_is_that_of_the_first_language_which_has_one() {
    let Some(catalogs) = Catalogs::new().filter(|_| has_locale("C.UTF-8")) else { return };
    let ours = catalogs.install();
    let (english, german) = ("non-numeric argument", "Argument ist keine Zahl");
    for (locale, languages, expected) in [
        ("fr_FR.UTF-8", "nl:de:en", german),
        ("fr_FR.UTF-8", ":nl_BE::de_AT.UTF-8@euro:es", german),
        ("fr_FR.UTF-8", "nl:en_GB:de", english),
        ("fr_FR.UTF-8", "C:de", english),
        ("fr_FR.UTF-8", "nl", english),
        ("de_DE.UTF-8", "", german),
        ("C", "de", english),
        ("C.UTF-8", "de", english),
        ("C.utf8", "de", english),
    ] {
        // GNU has no such error, so no other translation comes first.
        let mut command = called(&ours, "expr", &words("a + 1"));
        command.envs([("EXPR_DIALECT", "solaris"), ("LC_ALL", locale), ("LANGUAGE", languages)]);
        command.assert().code(2).stderr(format!("expr: {expected}\n"));
    }
}

fn has_text(program: &Path, text: &[u8]) -> bool {
    fs::read(program).unwrap().windows(text.len()).any(|part| part == text)
}

/// GNU's `expr`, if it is here and reads the system's translations, as we do.
fn translated_gnu() -> Option<PathBuf> {
    let locales = ["en_US.UTF-8", "pl_PL.UTF-8", "pl_PL", "ru_RU.KOI8-R", "ja_JP.EUC-JP"];
    let gnu = locales.into_iter().all(has_locale).then(|| gnu("expr"))??;
    let exists =
        |domain: &str| Path::new(&format!("/usr/share/locale/pl/LC_MESSAGES/{domain}.mo")).exists();
    if !exists("coreutils") || !exists("libc") || !has_text(&gnu, b"/usr/share/locale\0") {
        skip("a GNU expr with its translations in /usr/share/locale");
        return None;
    }
    Some(gnu)
}

/// Calls whose errors this GNU takes from the gettext domain that we do.
fn comparable_errors(gnu: &Path) -> Vec<&'static str> {
    let mut lines = vec!["--", "1 / 0", "a + 1", ")"];
    // A newer GNU looks for the quotation marks only in gnulib's domain, which may be missing.
    if !has_text(gnu, b"\0gnulib\0") {
        lines.extend([r"1 it's\", "1 +", "( 1", "( 1 2"]);
    }
    // A GNU without a matcher of its own has the C library's words for an error in a pattern.
    if has_text(gnu, b"Invalid back reference") {
        lines.extend(["a : [", r"a : \1"]);
    }
    lines
}

#[test]
fn nlspath_comes_first_then_gnus_words_then_our_catalog() {
    let (Some(catalogs), Some(gnu)) = (Catalogs::new(), translated_gnu()) else { return };
    let ours = catalogs.install();
    let named = catalogs.compile("named", "$set 1\n2 syntax error: unexpected argument %s\n");
    let error = |program: &Path, line: &str, variables: &[(&str, &str)]| {
        let mut command = called(program, "expr", &words(line));
        command.env("LC_ALL", "de_DE.UTF-8").envs(variables.iter().copied());
        String::from_utf8(command.assert().code(2).get_output().stderr.clone()).unwrap()
    };
    for locale in ["de_DE.UTF-8", "fr_FR.UTF-8", "es_ES.UTF-8"] {
        for line in comparable_errors(&gnu) {
            let variables = &[("LC_ALL", locale), ("NLSPATH", "/absent/%N")];
            let theirs = error(&gnu, line, variables);
            let is_gap = theirs.contains("syntax error");
            assert_eq!(error(&ours, line, variables) == theirs, !is_gap, "{locale} {line}");
        }
    }

    let nlspath = ("NLSPATH", named.to_str().unwrap());
    assert_eq!(error(&ours, "1 2", &[nlspath]), "expr: syntax error: unexpected argument „2“\n");
    assert_eq!(error(&ours, "1 / 0", &[nlspath]), error(&gnu, "1 / 0", &[]));

    // GNU has no such error.
    for (setting, expected) in [
        (nlspath, "Argument ist keine Zahl"),
        (("LANGUAGE", "en"), "non-numeric argument"),
        (("LANGUAGE", "es:de"), "el argumento no es un número"),
    ] {
        let line = error(&ours, "a + 1", &[("EXPR_DIALECT", "solaris"), setting]);
        assert_eq!(line, format!("expr: {expected}\n"));
    }
}

#[test]
fn without_a_catalog_errors_are_gnus_in_every_language() {
    let Some(gnu) = translated_gnu() else { return };
    let mut settings = [
        "LC_ALL=pl_PL.UTF-8",
        "LC_ALL=pl_PL",
        "LC_ALL=ja_JP.EUC-JP",
        "LC_MESSAGES=pl_PL.UTF-8",
        "LANG=pl_PL.UTF-8 LC_CTYPE=C",
        "LANG=pl_PL.UTF-8 LC_CTYPE=ru_RU.KOI8-R LANGUAGE=ru",
        "LC_ALL=pl_PL.UTF-8 LANGUAGE=en",
        "LC_ALL=pl_PL.UTF-8 LANGUAGE=xx:sv:pl",
        "LC_ALL=C LANGUAGE=pl",
        "LC_ALL=xx_YY LANGUAGE=pl",
    ]
    .map(String::from)
    .to_vec();
    for folder in fs::read_dir("/usr/share/locale").unwrap().map(Result::unwrap) {
        if folder.path().join("LC_MESSAGES/coreutils.mo").exists() {
            settings.push(format!(
                "LC_ALL=en_US.UTF-8 LANGUAGE={}",
                folder.file_name().to_str().unwrap()
            ));
        }
    }
    let mut lines = comparable_errors(&gnu);
    // This one is a write error, whose words are gnulib's too.
    lines.extend(lines.contains(&"1 +").then_some("1"));
    for setting in &settings {
        for line in &lines {
            let [ours, theirs] = [&binary(), &gnu].map(|program| {
                let mut command = bare(program, "expr", &words(line));
                command.envs(setting.split(' ').filter_map(|pair| pair.split_once('=')));
                command.stdout(fs::File::create("/dev/full").unwrap());
                // A newline within a translation is escaped here, as every control character is.
                command.output().unwrap().stderr.escape_ascii().to_string().replace(r"\\n", r"\n")
            });
            // An error in a pattern that GNU leaves in English may be in the C library's domain.
            let is_left_out = theirs.contains("Unmatched") || theirs.contains("Invalid ");
            assert!(ours == theirs || is_left_out, "{setting} {line}: {ours} is not {theirs}");
        }
    }
}

/// A system whose gettext domains have only quotation marks and `write error`, and whose disk is
/// full.
struct Domains {
    installed: &'static [&'static CStr],
    stderr: RefCell<Vec<u8>>,
}

impl System for Domains {
    fn variable(&self, _name: &CStr) -> Option<&[u8]> {
        None
    }

    fn write_output(&self, _bytes: &[u8]) -> Result<(), Vec<u8>> {
        Err("full".into())
    }

    fn write_diagnostic(&self, bytes: &[u8]) {
        self.stderr.borrow_mut().extend(bytes);
    }

    fn translation(&self, message: Message) -> Option<Vec<u8>> {
        let Message::InDomain(domain, english) = message else { return None };
        let is_there =
            self.installed.contains(&domain) && ["`", "'", "write error"].contains(&english);
        is_there.then(|| format!("<{}>", domain.to_str().unwrap()).into())
    }
}

#[test]
fn quotation_marks_come_from_the_domain_of_coreutils_or_else_from_gnulibs() {
    for (installed, mark) in [
        (&[c"gnulib"][..], "<gnulib>"),
        (&[c"coreutils", c"gnulib"], "<coreutils>"),
        (&[c"coreutils"], "<coreutils>"),
    ] {
        let system = Domains { installed, stderr: RefCell::default() };
        posix_expr::run(&[b"expr", b"1", b"2"], &system);
        posix_expr::run(&[b"expr", b"1"], &system);
        let expected =
            format!("expr: syntax error: unexpected argument {mark}2{mark}\nexpr: {mark}: full\n");
        assert_eq!(String::from_utf8(system.stderr.take()).unwrap(), expected);
    }
}
