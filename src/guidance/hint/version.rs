//! Versions as people write them: `4.9`, `v1.10` or `5.15.0-91-generic`.

use super::examiner::Examiner;
use crate::integer::Numeral;
use crate::report::notation::is_version;
use crate::report::{SafeText, safe};
use crate::syntax::{Operator, Relation, Token};
use core::cmp::Ordering;

/// A call that compares two versions, or a version and an integer, and does nothing else.
pub struct Versions<'a> {
    /// The parts of the two sides that decide their order.
    sides: [&'a [u8]; 2],
    relation: Relation,
    order: Ordering,
}

/// Splits a version into its numbers with dots, and the number of its revision, which may be empty.
/// For `v12.2.0-3+b1` they are `12.2.0` and `3`. A word without dots, such as a date, is not split.
pub fn split(word: &[u8]) -> (&[u8], &[u8]) {
    let rest = word.strip_prefix(b"v").or(word.strip_prefix(b"V")).unwrap_or(word);
    let mut parts = rest.split(|byte| b"-+~_".contains(byte));
    let numbers = parts.next().unwrap_or_default();
    if !is_version(numbers) {
        return (rest, b"");
    }
    (numbers, parts.next().unwrap_or_default())
}

impl<'a> Versions<'a> {
    pub fn compared_in(examiner: &Examiner<'a>) -> Option<Self> {
        let &[left, _, right] = examiner.arguments else { return None };
        let Token::Infix(Operator::Compare(relation), _) = examiner.token(1)? else { return None };
        let [(left, left_revision), (right, right_revision)] = [left, right].map(split);
        if !is_version(left) && !is_version(right) {
            return None;
        }
        let has_revision = !left_revision.is_empty() || !right_revision.is_empty();
        let is_tied = fields(left)? == fields(right)?;
        let sides =
            if is_tied && has_revision { [left_revision, right_revision] } else { [left, right] };
        Some(Self { sides, relation, order: fields(sides[0])?.cmp(&fields(sides[1])?) })
    }

    pub fn truth(&self) -> bool {
        self.relation.holds(self.order)
    }

    /// A command that asks which side `sort` puts first. It cannot tell that two are equal.
    pub fn ordered_by_sort(&self, examiner: &Examiner) -> Option<SafeText> {
        let [left, right] =
            self.sides.map(|side| SafeText::visible(side, examiner.call.reporter.system));
        let test = match self.relation {
            _ if self.order.is_eq() => return None,
            Relation::Equal | Relation::NotEqual => return None,
            Relation::Less => safe!("!= {right}"),
            Relation::GreaterOrEqual => safe!("= {right}"),
            Relation::Greater => safe!("!= {left}"),
            Relation::LessOrEqual => safe!("= {left}"),
        };
        let [one, other] = self.sides.map(|side| side.split(|&byte| byte == b'.').count());
        let keys = SafeText::joined((1..=one.max(other)).map(|key| safe!("-k{key},{key}n")), " ");
        let earliest = safe!(r"printf '%s\n' {left} {right} | sort -t. {keys} | head -n 1");
        Some(safe!(r#"expr "$({earliest})" {test}"#))
    }
}

/// The numbers between the dots, and zeros after them. `None` if it has other fields, or too many.
fn fields(version: &[u8]) -> Option<[i64; 6]> {
    let mut fields = [0; 6];
    for (index, field) in version.split(|&byte| byte == b'.').enumerate() {
        let number = Numeral::parse(field).filter(|number| !number.negative)?;
        *fields.get_mut(index)? = number.to_i64()?;
    }
    Some(fields)
}
