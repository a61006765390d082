//! Compiles a pattern, or some parts of it, to an NFA by Thompson's construction.
//!
//! In go nodes of the pattern's tree, and out comes a list of states. An interval is written out,
//! with one copy of its body for each round.
//!
//! A *tag* marks a place in the pattern. When the match passes that place, the position in the text
//! is recorded. So a tag at each end of a group tells where the group's text starts and ends.
//!
//! One kind of state is added to Thompson's. A *boundary* stands at the end of a part that POSIX
//! wants as long as it can be, and `simulation` prefers to cross it later. Every tag is on a
//! boundary. Only an NFA that is to find a group has boundaries.
//!
//! No NFA can match a back-reference exactly, so this one accepts more. A back-reference matches any
//! text, or else gets a *copy* of its group's body. A copy has no assertions, since `\(^a\)\1`
//! matches `aa`.

use crate::bre::pattern::{Assertion, Facts, Node, NodeId, Pattern, Repeat, UNBOUNDED};
use crate::bre::subject::Kind;
use crate::budget::{Budget, Exhausted};
use crate::cost;
use alloc::vec::Vec;

pub type StateId = u32;

pub const ACCEPT: StateId = 0;

/// The most states in all the copies for back-references. Past that, one matches any text.
const MOST_COPIED_STATES: u32 = 1024;
/// The same holds for a group that is nested deeper than this, as a copy adds to the recursion.
const DEEPEST_COPY: u16 = 16;

#[derive(Clone, Copy, Debug)]
pub enum State {
    Accept,
    Literal {
        code: u32,
        next: StateId,
    },
    Set {
        set: u32,
        next: StateId,
    },
    /// Any character or stray byte.
    Anything {
        next: StateId,
    },
    /// Goes on in both states, without reading a character.
    Fork(StateId, StateId),
    Assert {
        assertion: Assertion,
        next: StateId,
    },
    /// The end of a part that has to be as long as it can. A run reports the positions of the last
    /// two tagged boundaries that it crossed.
    Boundary {
        is_tagged: bool,
        next: StateId,
    },
}

impl State {
    /// Returns the next state, if this one reads a character at all.
    pub fn after_character(self) -> Option<StateId> {
        match self {
            Self::Literal { next, .. } | Self::Set { next, .. } | Self::Anything { next } => {
                Some(next)
            }
            _ => None,
        }
    }

    /// Returns the next state, if this one accepts a character of this kind.
    #[inline]
    pub fn over(self, kind: Kind) -> Option<StateId> {
        match self {
            Self::Literal { code, next } if kind.is(code) => Some(next),
            Self::Set { set, next } if kind.is_in(set) => Some(next),
            Self::Anything { next } => Some(next),
            _ => None,
        }
    }
}

/// It is exact only for texts up to the length that it was built for.
pub struct Nfa {
    pub states: Vec<State>,
    pub start: StateId,
    pub has_boundaries: bool,
}

/// Each way to build an NFA charges that work to the budget, and stops when that is used up.
impl Nfa {
    /// Matches what any of the `branches` matches. There has to be at least one.
    pub fn any_of(
        pattern: &Pattern,
        branches: &[NodeId],
        text_length: usize,
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        Self::build(pattern, text_length, budget, |compiler| compiler.choice(branches, ACCEPT))
    }

    /// Matches the whole pattern, with copies for its back-references.
    pub fn with_copies(
        pattern: &Pattern,
        text_length: usize,
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        Self::build(pattern, text_length, budget, |compiler| {
            compiler.room_for_copies = MOST_COPIED_STATES;
            compiler.node(pattern.root, ACCEPT)
        })
    }

    /// Matches `parts` in turn, and tags both ends of the one at index `wanted`.
    pub fn around_part(
        pattern: &Pattern,
        parts: &[NodeId],
        wanted: usize,
        text_length: usize,
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        Self::build(pattern, text_length, budget, |compiler| {
            let mut next = compiler.sequence(&parts[wanted + 1..], ACCEPT);
            for (index, &part) in parts[..=wanted].iter().enumerate().rev() {
                let is_tagged = index + 1 >= wanted;
                // A part of fixed width can end in only one place, so it needs no boundary to be
                // longest.
                if is_tagged || pattern.facts[part].width.is_none() {
                    next = compiler.push(State::Boundary { is_tagged, next });
                }
                next = compiler.node(part, next);
            }
            next
        })
    }

    /// Matches a repetition, and tags the end of each round. So the last two tags are the ends of
    /// the last round.
    pub fn around_rounds(
        pattern: &Pattern,
        repeat: Repeat,
        text_length: usize,
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        Self::build(pattern, text_length, budget, |compiler| compiler.repeat(repeat, true, ACCEPT))
    }

    fn build(
        pattern: &Pattern,
        text_length: usize,
        budget: &mut Budget,
        compile: impl FnOnce(&mut Compiler) -> StateId,
    ) -> Result<Self, Exhausted> {
        let mut compiler = Compiler {
            pattern,
            text_length,
            states: [State::Accept].into(),
            nodes_compiled: 0,
            most_steps: budget.steps_left(),
            room_for_copies: 0,
            is_in_copy: false,
        };
        compiler.states.reserve(pattern.nodes.len() + 4);
        let start = compile(&mut compiler);
        budget.spend(compiler.steps())?;
        let has_boundaries =
            compiler.states.iter().any(|state| matches!(state, State::Boundary { .. }));
        Ok(Self { states: compiler.states, start, has_boundaries })
    }
}

/// Works from right to left: each method takes the state that follows and returns its own first.
struct Compiler<'a> {
    pattern: &'a Pattern<'a>,
    text_length: usize,
    states: Vec<State>,
    /// A node takes time even if it adds no state, as an empty group does.
    nodes_compiled: usize,
    most_steps: usize,
    /// How many more states the copies for back-references may have.
    room_for_copies: u32,
    is_in_copy: bool,
}

impl Compiler<'_> {
    fn push(&mut self, state: State) -> StateId {
        self.states.push(state);
        self.states.len() as StateId - 1
    }

    fn steps(&self) -> usize {
        cost::building_nfa(self.states.len(), self.nodes_compiled)
    }

    fn node(&mut self, id: NodeId, next: StateId) -> StateId {
        // The budget will refuse this NFA, so the rest of it need not be built.
        if self.steps() > self.most_steps {
            return next;
        }
        self.nodes_compiled += 1;
        match self.pattern.nodes[id] {
            Node::Literal(code) => self.push(State::Literal { code, next }),
            Node::Set(set) => self.push(State::Set { set, next }),
            Node::Assert(_) if self.is_in_copy => next,
            Node::Assert(assertion) => self.push(State::Assert { assertion, next }),
            Node::BackReference(group) => self.back_reference(group, next),
            Node::Group { body, .. } => self.node(body, next),
            Node::Repeat(repeat) => self.repeat(repeat, false, next),
            Node::Sequence(ref parts) => self.sequence(parts, next),
            Node::Choice(ref branches) => self.choice(branches, next),
        }
    }

    /// A copy holds no further copy, which bounds the recursion.
    #[cold]
    fn back_reference(&mut self, group: u32, next: StateId) -> StateId {
        let body = self.pattern.group_bodies[group as usize];
        let Facts { size, nesting, .. } = self.pattern.facts[body];
        if self.is_in_copy || size > self.room_for_copies || nesting > DEEPEST_COPY {
            return self.any_text(next);
        }
        self.room_for_copies -= size;
        self.is_in_copy = true;
        let copy = self.node(body, next);
        self.is_in_copy = false;
        copy
    }

    fn any_text(&mut self, next: StateId) -> StateId {
        let fork = self.states.len() as StateId + 1;
        let anything = self.push(State::Anything { next: fork });
        self.push(State::Fork(anything, next))
    }

    fn sequence(&mut self, parts: &[NodeId], next: StateId) -> StateId {
        parts.iter().rfold(next, |next, &part| self.node(part, next))
    }

    fn choice(&mut self, branches: &[NodeId], next: StateId) -> StateId {
        let mut entry = self.node(branches[0], next);
        for &branch in &branches[1..] {
            let other = self.node(branch, next);
            entry = self.push(State::Fork(entry, other));
        }
        entry
    }

    /// Compiles one round of a repetition, with a tag after it if that is asked for.
    fn round(&mut self, body: NodeId, is_tagged: bool, next: StateId) -> StateId {
        let end = if is_tagged { self.push(State::Boundary { is_tagged, next }) } else { next };
        self.node(body, end)
    }

    /// Compiles the optional rounds, as a loop or as a chain of copies, and then puts the required
    /// ones before them.
    fn repeat(
        &mut self,
        Repeat { body, min, max }: Repeat,
        is_tagged: bool,
        next: StateId,
    ) -> StateId {
        let mut entry = next;
        let mut required = min;
        // Each optional round has to read a character. So a maximum of at least the length of the
        // text cannot be passed, and a loop does as well as counting.
        if max == UNBOUNDED || (max > min && max as usize >= self.text_length) {
            // The fork and the round lead to each other, so the fork is filled in afterwards.
            let fork = self.push(State::Accept);
            let round = self.round(body, is_tagged, fork);
            self.states[fork as usize] = State::Fork(round, next);
            entry = if min == 0 { fork } else { round };
            required = min.saturating_sub(1);
        } else {
            // Each fork leaves the whole repetition, so that few states are live at once.
            for _ in min..max {
                let round = self.round(body, is_tagged, entry);
                entry = self.push(State::Fork(round, next));
            }
        }
        (0..required).fold(entry, |entry, _| self.round(body, is_tagged, entry))
    }
}
