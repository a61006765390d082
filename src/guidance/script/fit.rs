//! Which calls in a script can have given the arguments of a call that was made.
//!
//! A call's words are matched against the arguments as a glob is. The words of all calls form one
//! trie, so a start that many share is matched once, and one that fails rules them all out.

use super::scan::{Call, Content, Part, Quotes, ShellWord};
use alloc::{collections::BTreeMap, vec, vec::Vec};

/// How well a call fits. A better fit compares as greater. The number of bytes that the script
/// spells out counts first. On a tie, a call wins if each of its words gave one argument.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fit {
    pub literal_bytes: usize,
    is_word_for_word: bool,
}

/// What is matched against the arguments, which each end in a NUL.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Step {
    Part(Content),
    /// Any number of whole arguments, for a word of only unquoted expansions.
    Arguments,
}

const END_OF_WORD: Step = Step::Part(Content::Byte(0));

/// A node of the trie. The calls that end at one have the same words, apart from their expansions.
pub type Spelling = usize;

/// Picks among the calls of one spelling, by what bash's `LINENO` can tell of them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lineno {
    Any,
    Unreliable,
    Exactly(usize),
}

#[derive(Default)]
pub struct CallIndex {
    edges: BTreeMap<(Spelling, Step), Spelling>,
    calls: BTreeMap<(Spelling, Lineno), Vec<usize>>,
}

impl CallIndex {
    /// It leaves out the calls that a run cannot see.
    pub fn new(calls: &[Call]) -> Self {
        let mut index = Self::default();
        for (number, call) in calls.iter().enumerate().filter(|(_, call)| call.may_search_path) {
            let spelling = call.arguments.iter().flat_map(steps).fold(0, |node, step| {
                let unused = index.edges.len() + 1;
                *index.edges.entry((node, step)).or_insert(unused)
            });
            let own =
                if call.has_exact_lineno { Lineno::Exactly(call.line) } else { Lineno::Unreliable };
            for lineno in [Lineno::Any, own] {
                index.calls.entry((spelling, lineno)).or_default().push(number);
            }
        }
        index
    }

    /// Returns the indexes of these calls in their script.
    pub fn calls(&self, spelling: Spelling, lineno: Lineno) -> &[usize] {
        self.calls.get(&(spelling, lineno)).map_or(&[], Vec::as_slice)
    }

    pub fn fitting(&self, arguments: &[Vec<u8>]) -> BTreeMap<Spelling, Fit> {
        let text =
            Vec::from_iter(arguments.iter().flat_map(|word| word.iter().chain(&[0])).copied());
        let mut found = BTreeMap::new();
        // A shell keeps the carriage return at the end of a line, but the scanner has left it out.
        match text.strip_suffix(b"\r\0") {
            Some(rest @ ([] | [.., 0])) => self.walk(rest, &mut found),
            Some(rest) => self.walk(&[rest, b"\0"].concat(), &mut found),
            None => {}
        }
        self.walk(&text, &mut found);
        found
    }

    /// For each node, `ends` holds in order the offsets at which the steps up to it can end.
    fn walk(&self, text: &[u8], found: &mut BTreeMap<Spelling, Fit>) {
        let arguments = text.iter().filter(|&&byte| byte == 0).count();
        let mut pending = vec![(0, vec![0], 0, 0)];
        while let Some((node, ends, literal_bytes, words)) = pending.pop() {
            if ends.last() == Some(&text.len()) && !self.calls(node, Lineno::Any).is_empty() {
                let fit = Fit { literal_bytes, is_word_for_word: words == arguments };
                found.insert(node, found.get(&node).map_or(fit, |&other| fit.max(other)));
            }
            let edges = self.edges.range((node, END_OF_WORD)..=(node, Step::Arguments));
            for (&(_, step), &next) in edges {
                let ends = after(step, &ends, text);
                let is_literal = matches!(step, Step::Part(Content::Byte(1..)));
                let ends_word = matches!(step, END_OF_WORD | Step::Arguments);
                if !ends.is_empty() {
                    let words = words + usize::from(ends_word);
                    pending.push((next, ends, literal_bytes + usize::from(is_literal), words));
                }
            }
        }
    }
}

fn steps(word: &ShellWord) -> Vec<Step> {
    if !word.parts.is_empty() && word.parts.iter().all(Part::splits) {
        return vec![Step::Arguments];
    }
    let is_glob = |part: &Part| part.byte() == Some(b'*') && part.quotes == Quotes::None;
    let step = |part: &Part| Step::Part(if is_glob(part) { Content::Fields } else { part.value });
    word.parts.iter().map(step).chain([END_OF_WORD]).collect()
}

/// Returns each offset at which a step can end, if it starts at one of `starts`.
fn after(step: Step, starts: &[usize], text: &[u8]) -> Vec<usize> {
    let mut ends: Vec<usize> = Vec::new();
    for &start in starts {
        let rest = &text[start..];
        match step {
            Step::Part(Content::Byte(byte)) => {
                ends.extend((rest.first() == Some(&byte)).then_some(start + 1))
            }
            // An earlier start has covered this one.
            _ if ends.last() >= Some(&start) => {}
            Step::Part(Content::Text) => {
                ends.extend(start..=start + rest.iter().take_while(|&&byte| byte != 0).count())
            }
            Step::Part(Content::Fields) => ends.extend(start..=text.len()),
            Step::Arguments => {
                ends.extend((start..=text.len()).filter(|&end| end == start || text[end - 1] == 0))
            }
        }
    }
    ends
}

#[test]
fn the_place_that_spells_out_most_of_a_call_fits_best() {
    use super::scan::{Language, scan};
    let source = b"expr $a + 1\nexpr $a + $b\nexpr \"$a\" : x$b\nexpr $all\nexpr $a + $b $more";
    let index = CallIndex::new(&scan(source, Language::Shell).calls);
    for (arguments, line) in [
        ("5,+,1", 1),
        ("+,1", 1),
        ("5,+,1\r", 1),
        ("5,+,1,\r", 1),
        ("5,+,2", 2),
        ("5,+,2,3", 5),
        ("a b,:,xy", 3),
        ("a,b,:,xy", 4),
    ] {
        let words: Vec<Vec<u8>> = arguments.split(',').map(Vec::from).collect();
        let (best, _) = index.fitting(&words).into_iter().max_by_key(|&(_, fit)| fit).unwrap();
        assert_eq!(index.calls(best, Lineno::Any), [line - 1], "{arguments}");
    }
}
