//! Random patterns and texts.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

const REPETITIONS: &[&str] = &[
    "*",
    "*",
    "*",
    "*",
    r"\+",
    r"\+",
    r"\?",
    r"\?",
    r"\{2\}",
    r"\{0\}",
    r"\{1\}",
    r"\{2,\}",
    r"\{0,2\}",
    r"\{1,3\}",
    r"\{2,3\}",
    r"\{1,9\}",
    r"*\{2\}",
    r"\{2\}*",
    r"\{1,2\}\+",
    r"\?\{2,\}",
];

/// Joins a number of pieces, drawn from `pieces`.
pub fn joined(
    pieces: &[&'static str],
    count: std::ops::Range<usize>,
) -> impl Strategy<Value = String> + use<> {
    vec(select(pieces.to_vec()), count).prop_map(|pieces| pieces.concat())
}

/// A well-formed pattern over `atoms`. The atom `\R` becomes a back-reference where one is valid.
pub fn well_formed(atoms: &[&'static str]) -> impl Strategy<Value = String> + use<> {
    fn alternatives(atom: impl Strategy<Value = String>) -> impl Strategy<Value = String> {
        let part = (atom, prop::option::of(select(REPETITIONS))).prop_map(|(atom, repetition)| {
            let is_anchor = ["^", "$", r"\b", r"\B", r"\<", r"\>", r"\`", r"\'"].contains(&&*atom);
            atom + repetition.filter(|_| !is_anchor).unwrap_or_default()
        });
        let branch = vec(part, 0..4).prop_map(|parts| parts.concat());
        (vec(branch, 3), select(&[1, 1, 1, 1, 2, 2, 3][..]))
            .prop_map(|(all, count)| all[..count].join(r"\|"))
    }
    let leaf = select(atoms.to_vec()).prop_map(String::from).boxed();
    let nest = |inner: BoxedStrategy<String>, weight: u32| {
        prop_oneof![3 => leaf.clone(), weight => alternatives(inner).prop_map(|body| format!(r"\({body}\)"))].boxed()
    };
    let (flat, deep) = (nest(leaf.clone(), 3), nest(nest(nest(leaf.clone(), 1), 1), 2));
    // Only the first group is printed, so most patterns should have one where it can vary.
    let first_group = (alternatives(nest(leaf.clone(), 1)), prop::option::of(select(REPETITIONS)))
        .prop_map(|(body, repetition)| format!(r"\({body}\){}", repetition.unwrap_or_default()));
    let around_group = (
        alternatives(leaf.clone()),
        first_group,
        alternatives(flat),
        select(&["", "", ".*", "$"][..]),
    )
        .prop_map(|(before, group, after, end)| before + &group + &after + end);
    (prop_oneof![3 => around_group, 1 => alternatives(deep)], any::<u64>())
        .prop_map(|(pattern, seed)| resolve_references(&pattern, seed))
}

fn resolve_references(pattern: &str, mut seed: u64) -> String {
    // For each open group: its number, the groups closed before it, and those closed in its
    // branches.
    let (mut open, mut closed, mut count) =
        (vec![(0, Vec::new(), Vec::new())], Vec::<u8>::new(), 0u8);
    let mut pieces = pattern.split('\\');
    let mut resolved = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece.as_bytes()[0] {
            b'(' => {
                count = count.saturating_add(1);
                open.push((count, closed.clone(), Vec::new()));
            }
            b'|' => {
                let (_, before, in_branches) = open.last_mut().unwrap();
                in_branches.extend(std::mem::replace(&mut closed, before.clone()));
            }
            b')' => {
                let (number, _, in_branches) = open.pop().unwrap();
                closed.extend(in_branches.into_iter().chain([number]).filter(|&group| group <= 9));
            }
            b'R' => {
                seed = seed.rotate_right(7);
                let group = closed.get(seed as usize % closed.len().max(1));
                resolved +=
                    &(group.map_or("a".to_owned(), |group| format!(r"\{group}")) + &piece[1..]);
                continue;
            }
            _ => {}
        }
        resolved += &format!(r"\{piece}");
    }
    resolved
}
