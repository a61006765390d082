//! Whether a call that was made can have come from a place in a script.

use super::scan::{Call, Part, Quotes};
use alloc::{vec, vec::Vec};

/// How well a place fits a call. A better fit compares as greater. The number of bytes that the
/// script spells out counts first. On a tie, a place wins if each of its words gave one argument.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fit {
    pub literal_bytes: usize,
    is_word_for_word: bool,
}

/// Returns how well the best of the `places` fits the arguments, and every place that fits so well.
pub fn best_fits<P>(
    places: impl Iterator<Item = P>,
    call: impl Fn(&P) -> &Call,
    arguments: &[Vec<u8>],
) -> (Option<Fit>, Vec<P>) {
    let text: Vec<u8> =
        arguments.iter().flat_map(|argument| argument.iter().copied().chain([0])).collect();
    // A shell keeps the carriage return at the end of a line, but the scanner has left it out.
    let without_return = match text.strip_suffix(b"\r\0") {
        Some(rest @ ([] | [.., 0])) => Some(rest.to_vec()),
        Some(rest) => Some([rest, b"\0"].concat()),
        None => None,
    };
    let (mut best, mut fitting) = (None, Vec::new());
    for place in places {
        let texts = [&text].into_iter().chain(&without_return);
        let Some(fit) = texts.filter_map(|text| fit(call(&place), text)).max() else { continue };
        if Some(fit) > best {
            best = Some(fit);
            fitting.clear();
        }
        if Some(fit) == best {
            fitting.push(place);
        }
    }
    (best, fitting)
}

/// `text` is the arguments that were given, each ending in a NUL.
///
/// The words are matched against it as a glob is: `ends` holds, in order, each offset at which the
/// words so far can end. An unquoted expansion or `*` may take NULs too, and the expansion may
/// leave no argument at all.
fn fit(call: &Call, text: &[u8]) -> Option<Fit> {
    let after_byte = |ends: Vec<usize>, byte: u8| -> Vec<usize> {
        ends.into_iter().filter(|&end| text.get(end) == Some(&byte)).map(|end| end + 1).collect()
    };
    let is_glob = |part: &Part| part.byte() == Some(b'*') && part.quotes == Quotes::None;
    let mut ends = vec![0];
    for word in &call.arguments {
        let may_vanish = !word.parts.is_empty() && word.parts.iter().all(Part::splits);
        let without_word = if may_vanish { ends.clone() } else { Vec::new() };
        for part in &word.parts {
            ends = match part.byte() {
                Some(_) if is_glob(part) => stretched(&ends, text, true),
                Some(byte) => after_byte(ends, byte),
                None => stretched(&ends, text, part.splits()),
            };
        }
        ends = after_byte(ends, 0);
        ends.extend(without_word);
        ends.sort_unstable();
        ends.dedup();
        if ends.is_empty() {
            return None;
        }
    }
    if ends.last() != Some(&text.len()) {
        return None;
    }
    let parts = call.arguments.iter().flat_map(|word| &word.parts);
    Some(Fit {
        literal_bytes: parts.filter(|part| part.byte().is_some() && !is_glob(part)).count(),
        is_word_for_word: call.arguments.len() == text.iter().filter(|&&byte| byte == 0).count(),
    })
}

/// Returns each offset at which an expansion can end, if it starts at one of `starts`.
fn stretched(starts: &[usize], text: &[u8], splits: bool) -> Vec<usize> {
    let mut ends: Vec<usize> = Vec::new();
    for &start in starts {
        if ends.last().is_none_or(|&last| last < start) {
            let length = text[start..].iter().take_while(|&&byte| splits || byte != 0).count();
            ends.extend(start..=start + length);
        }
    }
    ends
}

#[test]
fn the_place_that_spells_out_most_of_a_call_fits_best() {
    use super::scan::{Language, scan};
    let source = b"expr $a + 1\nexpr $a + $b\nexpr \"$a\" : x$b\nexpr $all\nexpr $a + $b $more";
    let calls = scan(source, Language::Shell).calls;
    for (arguments, lines) in [
        ("5,+,1", &[1][..]),
        ("+,1", &[1]),
        ("5,+,1\r", &[1]),
        ("5,+,1,\r", &[1]),
        ("5,+,2", &[2]),
        ("5,+,2,3", &[5]),
        ("a b,:,xy", &[3]),
        ("a,b,:,xy", &[4]),
    ] {
        let words: Vec<Vec<u8>> = arguments.split(',').map(Vec::from).collect();
        let (_, best) = best_fits(calls.iter(), |call| call, &words);
        assert_eq!(best.iter().map(|call| call.line).collect::<Vec<_>>(), lines, "{arguments}");
    }
}
