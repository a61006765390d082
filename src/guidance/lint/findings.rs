//! The kinds of use that were found, each once, and the words for them.

use super::outcome::Effect;
use crate::dialect::Dialect;
use crate::report::{SafeText, Topic, safe};
use alloc::vec::Vec;
use core::fmt::Display;

/// One kind of use in a call that other systems read differently.
#[derive(Clone)]
pub struct Finding {
    pub topic: Topic,
    kind: SafeText,
    /// Each checked system's name, and what happens there if the finding concerns it.
    /// Empty for a mistake, which is one on every system.
    effects: Vec<(&'static str, Option<Effect>)>,
}

pub const UNSPECIFIED: &str = "unspecified";
pub const IMPLEMENTATION_DEFINED: &str = "open to the implementation";

impl Finding {
    /// A name for the kind of use. It holds none of the call's data.
    pub fn kind(&self) -> Vec<u8> {
        self.kind.to_bytes()
    }

    /// Whether the call was run, and did something else on another system.
    pub fn is_observed(&self) -> bool {
        self.effects
            .iter()
            .any(|(_, effect)| matches!(effect, Some(Effect::OfCall(_) | Effect::Prints(_))))
    }

    /// Leaves out what the call prints elsewhere, which may be its data.
    pub fn hide_data(&mut self) {
        for (_, effect) in &mut self.effects {
            if let Some(printed @ Effect::Prints(_)) = effect {
                *printed = Effect::OfCall("prints something else");
            }
        }
    }

    /// Says what happens on which systems, as in
    /// "\+ is not portable: it is plain text on AIX; this call is an error on FreeBSD."
    pub fn statement(&self) -> SafeText {
        let kind = &self.kind;
        let mut groups: Vec<(&Effect, Vec<&str>)> = Vec::new();
        for (title, effect) in &self.effects {
            let Some(effect) = effect else { continue };
            match groups.iter_mut().find(|(known, _)| *known == effect) {
                Some((_, titles)) => titles.push(title),
                None => groups.push((effect, [*title].into())),
            }
        }
        if groups.is_empty() {
            return safe!("{kind}.");
        }
        let (mut of_use, mut of_call, mut left_open) = (Vec::new(), Vec::new(), None);
        for (effect, titles) in &groups {
            match effect {
                Effect::OfUse(verb) => of_use.push(safe!("{verb} on {}", list(titles))),
                Effect::LeftOpen(how) => {
                    left_open = Some(safe!("{} leaves it {how}", list(titles)))
                }
                Effect::Prints(line) => of_call.push(safe!("prints {line} on {}", list(titles))),
                Effect::OfCall(verb) => of_call.push(safe!("{verb} on {}", list(titles))),
            }
        }
        let clauses = [("it", of_use), ("this call", of_call)]
            .into_iter()
            .filter(|(_, verbs)| !verbs.is_empty())
            .map(|(subject, verbs)| safe!("{subject} {}", SafeText::joined(verbs, ", and ")))
            .chain(left_open);
        safe!("{kind} is not portable: {}.", SafeText::joined(clauses, "; "))
    }
}

/// "A, B and C".
fn list(titles: &[&str]) -> SafeText {
    match titles {
        [most @ .., last] if !most.is_empty() => safe!("{} and {last}", most.join(", ")),
        _ => safe!("{}", titles.join(", ")),
    }
}

pub struct Findings<'a> {
    pub checked: &'a [&'static Dialect],
    pub found: Vec<Finding>,
    /// Whether something was found that no other spelling of the call mends.
    pub rule_out_offer: bool,
}

impl<'a> Findings<'a> {
    pub fn new(checked: &'a [&'static Dialect]) -> Self {
        Self { checked, found: Vec::new(), rule_out_offer: false }
    }

    pub fn concern(&self, system: &Dialect) -> bool {
        let mut effects = self.found.iter().flat_map(|finding| &finding.effects);
        effects.any(|(title, effect)| *title == system.title && effect.is_some())
    }

    /// Records a use for the systems on which it has an `effect`.
    pub fn add(
        &mut self,
        topic: Topic,
        kind: &dyn Display,
        effect: impl Fn(&Dialect) -> Option<&'static str>,
    ) {
        let effects = self.checked.iter().map(|other| effect(other).map(Effect::OfUse));
        self.add_effects(topic, kind, effects.collect());
    }

    /// Records that POSIX leaves a use open, if the standard is checked. That takes the place of
    /// any effect that is added for it later.
    pub fn leave_open(&mut self, topic: Topic, kind: &dyn Display, how: &'static str) {
        let effects =
            self.checked.iter().map(|other| other.is_standard.then_some(Effect::LeftOpen(how)));
        self.add_effects(topic, kind, effects.collect());
    }

    /// `effects` has one entry for each checked system. The callers take closures by value because
    /// each `dyn Fn` is a table of pointers, which the loader has to fill in at every start.
    fn add_effects(&mut self, topic: Topic, kind: &dyn Display, effects: Vec<Option<Effect>>) {
        if effects.iter().all(Option::is_none) {
            return;
        }
        let checked = self.checked;
        let finding = self.entry(topic, kind);
        finding.effects.resize(checked.len(), ("", None));
        for ((known, other), effect) in finding.effects.iter_mut().zip(checked).zip(effects) {
            *known = (other.title, known.1.take().or(effect));
        }
    }

    /// Records a use that has one and the same effect on each system that it affects.
    pub fn add_where(
        &mut self,
        topic: Topic,
        kind: &dyn Display,
        effect: &'static str,
        is_affected: impl Fn(&Dialect) -> bool,
    ) {
        self.add(topic, kind, |other| if is_affected(other) { Some(effect) } else { None });
    }

    /// Records a mistake. No spelling mends one, so the call then gets no offer.
    pub fn add_mistake(&mut self, topic: Topic, kind: &dyn Display) {
        self.entry(topic, kind);
        self.rule_out_offer = true;
    }

    fn entry(&mut self, topic: Topic, kind: &dyn Display) -> &mut Finding {
        let kind = safe!("{kind}");
        let index =
            self.found.iter().position(|finding| finding.kind == kind).unwrap_or_else(|| {
                self.found.push(Finding { topic, kind, effects: Vec::new() });
                self.found.len() - 1
            });
        &mut self.found[index]
    }

    /// Records what the call did on a system, in each finding that concerns that system.
    pub fn observe(&mut self, system: &Dialect, what: &Effect) {
        for (title, effect) in self.found.iter_mut().flat_map(|finding| &mut finding.effects) {
            if *title == system.title && !matches!(effect, None | Some(Effect::LeftOpen(_))) {
                *effect = Some(what.clone());
            }
        }
    }

    pub fn want_offer(&self) -> bool {
        !self.found.is_empty() && !self.rule_out_offer
    }
}

#[test]
fn a_call_with_a_mistake_gets_no_offer() {
    use crate::{guidance::script::Language::Shell, testing::examples::offer};
    assert!(offer(r#"expr match "$v" 'v\(.*\)' \< b"#, Shell).is_some());
    assert_eq!(offer(r#"expr match "$v" 'v\(.*\)' \< 4.9"#, Shell), None);
}
