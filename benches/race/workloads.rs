//! What the benchmark runs.

pub struct Workload {
    pub name: &'static str,
    pub locale: &'static str,
    pub arguments: Vec<String>,
}

pub const UTF_8: &str = "en_US.UTF-8";
/// Linux caps one argument at 131,071 bytes.
pub const LONGEST: usize = 131_000;

/// `count` pieces, drawn at random but the same in every run.
fn drawn(pieces: &[&str], count: usize, seed: u64) -> String {
    let next = |state: &u64| {
        Some(state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407))
    };
    std::iter::successors(next(&seed), next)
        .take(count)
        .map(|state| pieces[(state >> 33) as usize % pieces.len()])
        .collect()
}

fn digits(count: usize, seed: u64) -> String {
    format!("7{}", drawn(&["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"], count - 1, seed))
}

/// The numbers from 1 on, cut to `length` bytes. No long text comes twice in them.
fn counted(separator: char, length: usize) -> String {
    (1..)
        .flat_map(|number| Vec::from_iter(format!("{number}{separator}").chars()))
        .take(length)
        .collect()
}

/// All workloads, with the long ones sized to `long` bytes.
///
/// Each pattern has a match. A peer that gives up says "no match", and so it gets no time.
pub fn all(long: usize) -> Vec<Workload> {
    const DIRNAME: &str = r"X\(.*[^/]\)//*[^/][^/]*/*$";
    let path = drawn(&["a", "b", "c", "/"], long, 1);
    let folders = counted('/', long / 2 - 20);
    let huge = digits(long, 6);
    let letters = Vec::from_iter((0..26).map(|at| &"abcdefghijklmnopqrstuvwxyz"[at..=at]));
    let numbers = counted(' ', long - 2);
    let words = Vec::from_iter((1..=300).map(|number| format!(".* {number} "))).join(r"\|");
    let factors = Vec::from_iter((0..10).map(|seed| digits(long - 1000, seed)));
    let product = Vec::from_iter(factors.iter().flat_map(|factor| ["*", factor]).skip(1));
    let table: [(&str, &str, &[&str]); 33] = [
        ("everyday: counter", "C", &["41", "+", "1"]),
        ("everyday: counter, UTF-8", UTF_8, &["41", "+", "1"]),
        ("everyday: option value", "C", &["X--prefix=/opt/app", ":", r"[^=]*=\(.*\)"]),
        ("everyday: dirname, UTF-8", UTF_8, &["X/usr/local/share/doc", ":", DIRNAME, "|", "."]),
        ("everyday: is a number, UTF-8", UTF_8, &["x2026", ":", "x[0-9][0-9]*$"]),
        ("everyday: string equal, UTF-8", UTF_8, &["xlinux", "=", "xdarwin"]),
        ("everyday: length, UTF-8", UTF_8, &["length", "naïve café"]),
        ("error: not a number", "C", &["abc", "+", "1"]),
        ("error: not a number, UTF-8", UTF_8, &["abc", "+", "1"]),
        ("long: .*", "C", &[&path, ":", ".*"]),
        ("long: basename", "C", &[&format!("{path}z"), ":", r".*/\(.*\)"]),
        (
            "long: dirname, UTF-8",
            UTF_8,
            &[&format!("X{}/z", drawn(&["a", "é", "日", "/"], long / 2, 2)), ":", DIRNAME],
        ),
        (
            "long: class, UTF-8",
            UTF_8,
            &[&drawn(&["a", "é", "Ö"], long / 2, 3), ":", "[[:alpha:]]*"],
        ),
        (
            "long: repeated group",
            "C",
            &[&drawn(&["ab,", "c,", "def,"], long / 4, 4), ":", r"\([a-z]*,\)*"],
        ),
        (
            "long: index, UTF-8",
            UTF_8,
            &["index", &("é".repeat(long / 16) + "z"), &("ü".repeat(long / 64) + "z")],
        ),
        (
            "long: index, Japanese",
            UTF_8,
            &["index", &(drawn(&["日", "本", "語", "の"], long / 3 - 1, 8) + "z"), "春夏秋冬z"],
        ),
        ("hard: nested repetition", "C", &[&("a".repeat(long) + "b"), ":", r"\(a\+a\+\)\+b"]),
        ("hard: many states", "C", &[&drawn(&["a", "b"], long / 6, 5), ":", r"[ab]*a[ab]\{14\}"]),
        ("hard: big interval", "C", &[&"a".repeat(4000), ":", r"\(a\{1,4000\}\)"]),
        ("hard: back-reference", "C", &[&"ab".repeat(200), ":", r"\(.*\)\1$"]),
        (
            "hard: long search",
            "C",
            &[&format!("abcdeabcde{}", drawn(&letters, 6000, 9)), ":", r".*\(.\{5,\}\)\1"],
        ),
        (
            "hard: repeated text",
            "C",
            &[
                &format!("an old saying: {} an old saying", counted(' ', 3000)),
                ":",
                r".*\(.\{10,\}\).*\1",
            ],
        ),
        (
            "hard: common start",
            "C",
            &[&format!("/usr/lib/{folders}#/usr/local/{folders}"), ":", r"\(.*\).*#\1"],
        ),
        ("hard: long interval", "C", &[&drawn(&["a", "b"], long / 2, 10), ":", r".*a.\{2000\}"]),
        ("hard: word list", "C", &[&numbers, ":", &words]),
        (
            "hard: counted group",
            "C",
            &[&format!("x{}x{}", &numbers[..100], &numbers[100..]), ":", r"\(x\).*\(..\)\{25\}\1"],
        ),
        ("hard: dear moves", "C", &[&"a".repeat(100), ":", r"\(a*\)\{3000\}"]),
        ("bignum: add", "C", &[&huge, "+", &digits(long, 7)]),
        ("bignum: many small terms", "C", &[&[&*huge][..], &["+", "1"].repeat(5000)].concat()),
        ("bignum: multiply", "C", &[&huge, "*", &digits(long, 7)]),
        ("bignum: ten factors", "C", &product),
        ("bignum: divide", "C", &[&huge, "/", &digits(long / 2, 7)]),
        ("chain: 50,000 terms", "C", &[&["1", "+"].repeat(49_999)[..], &["1"]].concat()),
    ];
    table.map(workload).into()
}

/// One call past the work limit for each kind of work that can get there.
pub fn refused() -> Vec<Workload> {
    let (text, digits) = (&*"a".repeat(LONGEST), &*"7".repeat(LONGEST));
    let (mixed, accented) = (&*drawn(&["a", "b"], LONGEST, 11), &*"é".repeat(LONGEST / 2));
    let half = &mixed[..LONGEST / 2 - 1];
    let hangul = ["a", "A"].map(|last| "가".repeat(40_000) + last);
    let chain = |first, link: &[&'static str]| [vec![first], link.repeat(20_000)].concat();
    let nested = |open: &[&'static str], inner, close: &[&'static str], depth: usize| {
        [open.repeat(depth), vec![inner], close.repeat(depth)].concat()
    };
    let table: [(&str, &str, &[&str]); 11] = [
        ("refusal: automaton, by shifts", "C", &[text, ":", r".*a\{32767\}\{4\}b*"]),
        ("refusal: automaton, with tags", "C", &[mixed, ":", r".*\(a.\{9000\}b*\).*"]),
        (
            "refusal: back-references",
            "C",
            &[&text[..3001], ":", r"\(a*\)\(a*\)\(a*\)\(a*\)\4\3\2\1$"],
        ),
        ("refusal: memory of a search", "C", &[&format!("{}-", &text[1..]), ":", r"\(..*\)*\1$"]),
        ("refusal: long search", "C", &[&format!("{half}-#{half}"), ":", r".*\(..*\)#\1"]),
        ("refusal: chain of matches", "C", &chain(text, &[":", r"\(.*\)"])),
        (
            "refusal: building automata",
            "C",
            &chain("", &["|", "a", ":", r"\(b\)\1c\{1000\}\{2000\}"]),
        ),
        (
            "refusal: building empty parts",
            "C",
            &chain("", &["|", "a", ":", r"\(\)\{1000\}\{2000\}b"]),
        ),
        ("refusal: decoding", UTF_8, &nested(&["substr"], accented, &["1", "999999"], 5000)),
        (
            "refusal: conversions",
            "C",
            &nested(&["substr", "("], digits, &["*", "1", ")", "1", "999999"], 500),
        ),
        ("refusal: collation", UTF_8, &[&hangul[0], "<", &hangul[1]]),
    ];
    table.map(workload).into()
}

fn workload((name, locale, words): (&'static str, &'static str, &[&str])) -> Workload {
    Workload { name, locale, arguments: words.iter().map(|&word| word.into()).collect() }
}
