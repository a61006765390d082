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

/// All workloads, with the long ones sized to `long` bytes.
pub fn all(long: usize) -> Vec<Workload> {
    const DIRNAME: &str = r"X\(.*[^/]\)//*[^/][^/]*/*$";
    let path = drawn(&["a", "b", "c", "/"], long, 1);
    let table: [(&str, &str, &[&str]); 23] = [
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
        ("hard: nested repetition", "C", &[&("a".repeat(long) + "c"), ":", r"\(a\+a\+\)\+b"]),
        ("hard: many states", "C", &[&drawn(&["a", "b"], long / 6, 5), ":", r"[ab]*a[ab]\{14\}"]),
        ("hard: big interval", "C", &[&"a".repeat(4000), ":", r"\(a\{1,4000\}\)"]),
        ("hard: back-reference", "C", &[&"ab".repeat(200), ":", r"\(.*\)\1$"]),
        ("bignum: add", "C", &[&digits(long, 6), "+", &digits(long, 7)]),
        ("bignum: multiply", "C", &[&digits(long, 6), "*", &digits(long, 7)]),
        ("bignum: divide", "C", &[&digits(long, 6), "/", &digits(long / 2, 7)]),
        ("chain: 50,000 terms", "C", &[&["1", "+"].repeat(49_999)[..], &["1"]].concat()),
    ];
    table
        .map(|(name, locale, words)| Workload {
            name,
            locale,
            arguments: words.iter().map(|&word| word.into()).collect(),
        })
        .into()
}
