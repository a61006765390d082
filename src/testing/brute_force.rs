//! POSIX's rule, stated as plainly as possible: list every way to match, and take the best.
//! It shares no code with the product, and reads only patterns that are well-formed.

use std::cell::Cell;
use std::ops::Range;
use std::prelude::rust_2021::*;

enum Part {
    One(Box<dyn Fn(char) -> bool>),
    Anchor(char),
    Reference(usize),
    Group(usize, Box<Part>),
    Repeat { body: Box<Part>, min: usize, max: usize, groups: Range<usize> },
    Sequence(Vec<Part>),
    Choice(Vec<Part>),
}

/// One way to match. Of two ways, the one with the greater `rank` is preferred.
#[derive(Clone, Default)]
struct Way {
    at: usize,
    groups: [Option<(usize, usize)>; 10],
    rank: Vec<isize>,
}

impl Way {
    fn ranked(&self, rank: isize) -> Self {
        Self { rank: [&self.rank[..], &[rank]].concat(), ..*self }
    }
}

/// The end of a match and the span of its first group, in characters.
pub type Spans = (usize, Option<Range<usize>>);

/// The pattern has too many ways to list, or has syntax that is not read here.
#[derive(Debug)]
pub struct GaveUp;

/// The best match, if there is one.
pub fn best(text: &str, pattern: &str) -> Result<Option<Spans>, GaveUp> {
    let root = Reader { rest: pattern, groups: 0 }.choice().ok_or(GaveUp)?;
    let lister = Lister { text: text.chars().collect(), fuel: Cell::new(20_000) };
    let ways = lister.ways(&root, &Way::default()).ok_or(GaveUp)?;
    let best = ways.into_iter().max_by(|a, b| a.rank.cmp(&b.rank));
    Ok(best.map(|way| (way.at, way.groups[1].map(|(start, end)| start..end))))
}

/// What `expr TEXT : PATTERN` prints, or `None` if there are too many ways to list.
pub fn answer(text: &str, pattern: &str) -> Option<String> {
    let mut reader = Reader { rest: pattern, groups: 0 };
    reader.choice()?;
    Some(match (reader.groups, best(text, pattern).ok()?) {
        (0, best) => best.map_or(0, |(end, _)| end).to_string(),
        (_, Some((_, Some(group)))) => text.chars().take(group.end).skip(group.start).collect(),
        _ => String::new(),
    })
}

struct Lister {
    text: Vec<char>,
    fuel: Cell<usize>,
}

impl Lister {
    fn ways(&self, part: &Part, before: &Way) -> Option<Vec<Way>> {
        self.fuel.set(self.fuel.get().checked_sub(1 + before.rank.len() / 64)?);
        // A part's length outranks all that happens inside it and after it.
        let (start, slot, from) = (before.at, before.rank.len(), before.ranked(0));
        let rest = &self.text[start..];
        let advance =
            |length: Option<usize>| length.map(|length| Way { at: start + length, ..from.clone() });
        let mut ways: Vec<Way> = Vec::new();
        match part {
            Part::One(accepts) => {
                ways.extend(advance(rest.first().filter(|&&next| accepts(next)).map(|_| 1)))
            }
            Part::Anchor(kind) => ways.extend(advance(self.holds(*kind, start).then_some(0))),
            Part::Reference(group) => {
                let wanted = from.groups[*group].map(|(start, end)| &self.text[start..end]);
                ways.extend(advance(
                    wanted.filter(|wanted| rest.starts_with(wanted)).map(<[char]>::len),
                ));
            }
            Part::Group(group, body) => {
                ways = self.ways(body, &from)?;
                for way in ways.iter_mut().filter(|_| *group <= 9) {
                    way.groups[*group] = Some((start, way.at));
                }
            }
            Part::Sequence(parts) => {
                ways.push(from);
                for part in parts {
                    ways = ways
                        .iter()
                        .map(|way| self.ways(part, way))
                        .collect::<Option<Vec<_>>>()?
                        .concat();
                }
            }
            Part::Choice(branches) => {
                for (index, branch) in branches.iter().enumerate() {
                    ways.extend(self.ways(branch, &from.ranked(-(index as isize)))?);
                }
            }
            Part::Repeat { body, min, max, groups } => {
                let mut unfinished = vec![(0, from)];
                while let Some((done, way)) = unfinished.pop() {
                    if done >= *min {
                        ways.push(way.ranked(0));
                    }
                    let mut fresh = way.ranked(1);
                    groups
                        .clone()
                        .filter(|&group| group <= 9)
                        .for_each(|group| fresh.groups[group] = None);
                    for mut round in if done < *max { self.ways(body, &fresh)? } else { Vec::new() }
                    {
                        if round.at > way.at || done < *min {
                            unfinished.push((done + 1, round));
                        } else {
                            // An unneeded empty round is the last, and beats stopping only as the
                            // sole one.
                            round.rank[way.rank.len()] = if done == 0 { 1 } else { -1 };
                            ways.push(round);
                        }
                    }
                }
            }
        }
        ways.iter_mut().for_each(|way| way.rank[slot] = (way.at - start) as isize);
        Some(ways)
    }

    fn holds(&self, anchor: char, at: usize) -> bool {
        let (after, before) =
            (at > 0 && is_word(self.text[at - 1]), self.text.get(at).is_some_and(|&c| is_word(c)));
        match anchor {
            '`' => at == 0,
            '\'' => at == self.text.len(),
            '<' => !after && before,
            '>' => after && !before,
            'b' => after != before,
            _ => after == before,
        }
    }
}

fn is_word(character: char) -> bool {
    character == '_' || character.is_alphanumeric()
}

pub fn class(name: &str) -> Option<fn(char) -> bool> {
    Some(match name {
        "alnum" => char::is_alphanumeric,
        "alpha" => char::is_alphabetic,
        "digit" => |character| character.is_ascii_digit(),
        "lower" => char::is_lowercase,
        "upper" => char::is_uppercase,
        "space" => char::is_whitespace,
        _ => return None,
    })
}

struct Reader<'a> {
    rest: &'a str,
    groups: usize,
}

impl<'a> Reader<'a> {
    fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn next(&mut self) -> Option<char> {
        self.rest.chars().next().inspect(|next| self.rest = &self.rest[next.len_utf8()..])
    }

    fn until(&mut self, end: &str) -> Option<&'a str> {
        self.rest.split_once(end).inspect(|(_, rest)| self.rest = rest).map(|(before, _)| before)
    }

    fn ends_branch(&self) -> bool {
        self.rest.is_empty() || self.rest.starts_with(r"\)") || self.rest.starts_with(r"\|")
    }

    fn choice(&mut self) -> Option<Part> {
        let mut branches = Vec::new();
        while branches.is_empty() || self.eat(r"\|") {
            let mut parts = Vec::new();
            while !self.ends_branch() {
                parts.push(self.repeated(parts.is_empty())?);
            }
            branches.push(Part::Sequence(parts));
        }
        Some(Part::Choice(branches))
    }

    fn repeated(&mut self, is_first: bool) -> Option<Part> {
        let first_group = self.groups + 1;
        let mut part = self.atom(is_first)?;
        while !matches!(part, Part::Anchor(_)) {
            let simple = [("*", 0, usize::MAX), (r"\+", 1, usize::MAX), (r"\?", 0, 1)];
            let (min, max) =
                if let Some((_, min, max)) = simple.into_iter().find(|(name, ..)| self.eat(name)) {
                    (min, max)
                } else if self.eat(r"\{") {
                    let counts = self.until(r"\}")?.replace('\\', "");
                    let (min, max) = counts.split_once(',').unwrap_or((&counts, &counts));
                    (min.parse().unwrap_or(0), max.parse().unwrap_or(usize::MAX))
                } else {
                    break;
                };
            part = Part::Repeat {
                body: Box::new(part),
                min,
                max,
                groups: first_group..self.groups + 1,
            };
        }
        Some(part)
    }

    fn atom(&mut self, is_first: bool) -> Option<Part> {
        let literal = |wanted: char| Part::One(Box::new(move |character| character == wanted));
        Some(match self.next()? {
            '.' => Part::One(Box::new(|_| true)),
            '^' if is_first => Part::Anchor('`'),
            '$' if self.ends_branch() => Part::Anchor('\''),
            '[' => self.bracket()?,
            '\\' => match self.next()? {
                '(' => {
                    self.groups += 1;
                    let group = Part::Group(self.groups, Box::new(self.choice()?));
                    self.eat(r"\)").then_some(group)?
                }
                digit @ '1'..='9' => Part::Reference(digit as usize - '0' as usize),
                anchor @ ('`' | '\'' | '<' | '>' | 'b' | 'B') => Part::Anchor(anchor),
                letter @ ('w' | 'W') => Part::One(Box::new(move |c| is_word(c) == (letter == 'w'))),
                letter @ ('s' | 'S') => {
                    Part::One(Box::new(move |c| c.is_whitespace() == (letter == 's')))
                }
                other => literal(other),
            },
            other => literal(other),
        })
    }

    fn bracket(&mut self) -> Option<Part> {
        let negated = self.eat("^");
        let mut tests: Vec<Box<dyn Fn(char) -> bool>> = Vec::new();
        while tests.is_empty() || !self.eat("]") {
            if self.eat("[:") {
                tests.push(Box::new(class(self.until(":]")?)?));
                continue;
            }
            let low = self.element()?;
            let high =
                if !self.rest.starts_with("-]") && self.eat("-") { self.element()? } else { low };
            tests.push(Box::new(move |character| (low..=high).contains(&character)));
        }
        Some(Part::One(Box::new(move |character| {
            tests.iter().any(|test| test(character)) != negated
        })))
    }

    fn element(&mut self) -> Option<char> {
        match [("[.", ".]"), ("[=", "=]")].into_iter().find(|(open, _)| self.eat(open)) {
            Some((_, close)) => self.until(close)?.parse().ok(),
            None => self.next(),
        }
    }
}
