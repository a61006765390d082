//! Random argument lists.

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
    let infix = words("| & = == != < <= > >= + - * / % :");
    let syntax = [&infix[..], &words("( ) ( ) length index substr match +")].concat();

    let operand = select(operands).prop_map(|word| vec![word]);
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
