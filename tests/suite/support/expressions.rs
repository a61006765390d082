//! Random argument lists.

use super::patterns::joined;
use super::words;
use proptest::prelude::*;
use proptest::sample::select;

pub fn borrowed(list: &[String]) -> Vec<&str> {
    list.iter().map(|word| &**word).collect()
}

/// Lists in the default dialect, of which about two in three are well-formed.
pub fn random([one, two, three]: [&'static str; 3]) -> impl Strategy<Value = Vec<String>> {
    let plain = r"0 1 2 3 -1 -3 00 -0 07 12 9223372036854775807 -9223372036854775808 77777777777777777777777 +1 1.5 a B abc  - .* a\(.*\) \( [a -- it's";
    let lettered =
        [one.to_owned(), format!("{two}{one}"), format!("a{three}{two}"), format!(r".\({one}*\)")];
    let operands: Vec<String> =
        words(plain).into_iter().map(String::from).chain(lettered).collect();
    built_from(select(operands).prop_map(|word| vec![word]).boxed())
}

/// The same, with the operands and the patterns on which systems differ.
pub fn unportable() -> impl Strategy<Value = Vec<String>> {
    let odd = "0 1 2 5 -1 -05 00 -0 007 +5 +0  -- -e --help a B 1a é quote length / 2147483647 9223372036854775807 -9223372036854775808 99999999999999999999";
    let operands = [&words(odd)[..], &[" 5", " 0"]].concat();
    let operand = prop_oneof![
        4 => select(operands).prop_map(|word| vec![word.to_owned()]),
        1 => unportable_match(),
    ];
    built_from(operand.boxed())
}

pub fn unportable_match() -> impl Strategy<Value = Vec<String>> {
    let pieces = r"a a a b 0 5 . .* * * \(a\) \(a*\) \(.*\) \([0-9]*\) \(b\)\? \+ \? \| \{0\} \{1,2\} \{,2\} \{1,300\} \}  \w \d 
 \s  \< \> \` ^ $ + [ab] [z-a] [--/] [[=a=]] [[.a.]] [[:<:]] / é";
    let text = joined(&["a", "a", "a", "b", "0", "0", "5", "+", "d", " ", "é"], 0..4);
    (text, joined(&words(pieces), 0..5)).prop_map(|(text, pattern)| vec![text, ":".into(), pattern])
}

fn built_from(operand: BoxedStrategy<Vec<String>>) -> impl Strategy<Value = Vec<String>> {
    let infix = words("| & = == != < <= > >= + - * / % :");
    let syntax = [&infix[..], &words("( ) ( ) length index substr match +")].concat();

    let valid = operand.clone().prop_recursive(4, 12, 3, move |inner| {
        let led_by = |keyword: &'static str, count: usize| {
            prop::collection::vec(inner.clone(), count).prop_map(move |rest| [vec![keyword.to_owned()], rest.concat()].concat())
        };
        prop_oneof![
            8 => (inner.clone(), select(infix.clone()), inner.clone()).prop_map(|(a, op, b)| [a, vec![op.to_owned()], b].concat()),
            3 => led_by("(", 1).prop_map(|open| [open, vec![")".to_owned()]].concat()),
            1 => led_by("length", 1),
            1 => led_by("index", 2),
            1 => led_by("match", 2),
            1 => led_by("substr", 3),
        ]
    });
    let any_word = prop_oneof![operand, select(syntax).prop_map(|word| vec![word.to_owned()])];
    let soup = prop::collection::vec(any_word, 0..8).prop_map(|words| words.concat());
    prop_oneof![2 => valid, 1 => soup]
}
