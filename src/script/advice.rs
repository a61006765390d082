//! Spells advice for the file that a call is in, so that it works if it is pasted there.

use super::scan::{Call, Language};
use alloc::string::String;

/// `advice` is written for a shell script. Returns `None` if it cannot be spelled for this place.
pub fn spelled_for(call: &Call, advice: &str) -> Option<String> {
    // In the sentence itself a space follows each comma. Any other comma is in the code.
    if call.quoting.splits_at_commas && advice.split(',').skip(1).any(|rest| !rest.starts_with(' '))
    {
        return None;
    }
    let expansions =
        u32::from(call.quoting.language == Language::Make) + u32::from(call.is_expanded_again);
    let advice = advice.replace('$', &"$".repeat(2usize.pow(expansions)));
    Some(match call.quoting.language {
        Language::Shell | Language::Make => advice,
        // Brackets are m4's quotes. These quadrigraphs stand for them at any depth of quoting.
        Language::Autoconf => advice.replace('[', "@<:@").replace(']', "@:>@"),
    })
}

#[test]
fn advice_goes_through_what_the_call_goes_through() {
    use Language::*;
    for (language, source, advice, expected) in [
        (Shell, "expr 1", "Use [$a], or {1,}", Some("Use [$a], or {1,}")),
        (Make, "\texpr 1", "Use [$a], or {1,}", Some("Use [$$a], or {1,}")),
        (Make, "define a\nn=$$$$(expr 1)\nendef", "$?", Some("$$$$?")),
        (Make, "\t: $$$$a\n\texpr 1", "$?", Some("$$?")),
        (Make, "A = $(if 1,$(shell expr 1))", "{1,}", Some("{1,}")),
        (Make, "A = $(if 1,`expr 1`)", "{1,}", None),
        (Make, "A = $(if 1,`expr 1`)", "This, or that", Some("This, or that")),
        (Autoconf, "A_B([expr 1])", "[$a]{1,}", Some("@<:@$a@:>@{1,}")),
        (Autoconf, "A_B([a], expr 1)", "{1,}", None),
    ] {
        let call = &super::scan(source.as_bytes(), language).calls[0];
        assert_eq!(spelled_for(call, advice).as_deref(), expected, "{source}");
    }
}
