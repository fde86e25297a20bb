//! The words that repeat a statement over subscripts, such as `for all j` or `j = 1, …, 4`.

use super::names::Names;
use super::word::is_any;
use crate::token::{Delimiter, Token};

/// The letters that a page uses for subscripts.
const LETTERS: [char; 4] = ['i', 'j', 'k', 't'];

/// A name's stem and the letters after it: `x` and `ij` of `x_ij`.
pub fn split(name: &str) -> (&str, &str) {
    let stem = name.trim_end_matches(|c| c == '_' || LETTERS.contains(&c));
    let first = name.chars().next().map_or(0, char::len_utf8);
    let at = name[stem.len()..].find('_').map_or(stem.len(), |line| stem.len() + line);
    name.split_at(at.max(first))
}

fn letter(token: &Token) -> Option<char> {
    let word = token.ident().filter(|word| word.len() == 1)?;
    word.chars().next().filter(|letter| LETTERS.contains(letter))
}

fn is_filler(token: &Token) -> bool {
    token.is(',') || is_any(token, &["for", "all", "each", "every", "and"])
}

/// The values that some letters take.
#[derive(Default)]
struct Range {
    letters: String,
    /// The first and last of each run, in rising order. Without any, every value is meant.
    runs: Vec<(u32, u32)>,
}

/// Which subscripts a statement is about.
#[derive(Default)]
pub struct Subscripts {
    ranges: Vec<Range>,
    /// Whether the words leave open which are meant, as `j = 1, …, p` does.
    pub is_vague: bool,
    /// Whether a letter takes several values, so that the words are no statement of their own.
    pub has_list: bool,
}

impl Subscripts {
    /// Parts a statement into what it says and the subscripts that it says that of.
    pub fn ending<'t>(statement: &'t [Token], names: &Names) -> Option<(&'t [Token], Self)> {
        if let [body @ .., group] = statement
            && let Some(words) = group.inside(Delimiter::Parenthesis)
        {
            let has_comma = body.last()?.is(',');
            return Some((&body[..body.len() - usize::from(has_comma)], Self::of(words, names)?));
        }
        // An ordinary row ends this search at its comparison.
        let may_belong =
            |token: &&Token| token.punct().is_none_or(|mark| matches!(mark, ',' | '.' | '='));
        let earliest = statement.len() - statement.iter().rev().take_while(may_belong).count();
        let mut start = (earliest.max(1)..statement.len())
            .find(|&at| letter(&statement[at]).is_some() && !statement[at - 1].is('='))?;
        while start > 1 && is_filler(&statement[start - 1]) {
            start -= 1;
        }
        let (body, words) = statement.split_at(start);
        let subscripts = Self::of(words, names)?;
        // `profit ≥ 0, t = 5` is two statements.
        let is_announced = words.iter().any(|word| is_any(word, &["for", "all", "each", "every"]));
        (subscripts.has_list || is_announced).then_some((body, subscripts))
    }

    /// Whether a line is only such as `j = 1, …, 4`.
    pub fn fill(line: &[Token], names: &Names) -> bool {
        letter(&line[0]).is_some() && Self::of(line, names).is_some_and(|found| found.has_list)
    }

    fn of(words: &[Token], names: &Names) -> Option<Self> {
        let mut found = Self::default();
        let mut rest = words;
        loop {
            let mut range = Range::default();
            while let [word, after @ ..] = rest
                && (is_filler(word) || letter(word).is_some())
            {
                range.letters.extend(letter(word));
                rest = after;
            }
            if range.letters.is_empty() || range.letters.len() + found.ranges.len() > LETTERS.len()
            {
                return None;
            }
            match rest {
                [equals, values @ ..] if equals.is('=') => {
                    rest = found.values(values, &mut range, names)?;
                }
                [member, set, after @ ..] if member.is_ident("in") => {
                    let values = set.inside(Delimiter::Brace)?;
                    found.values(values, &mut range, names).filter(|rest| rest.is_empty())?;
                    rest = found.has_list.then_some(after)?;
                }
                _ => {}
            }
            found.ranges.push(range);
            if rest.iter().all(|stop| stop.is(',') || stop.is('.')) {
                return Some(found);
            }
        }
    }

    /// Reads `1, 2, …, n` into `range`, and returns what follows.
    fn values<'t>(
        &mut self,
        mut rest: &'t [Token],
        range: &mut Range,
        names: &Names,
    ) -> Option<&'t [Token]> {
        let (mut dots, mut is_adjacent) = (0, true);
        while let [word, after @ ..] = rest {
            let is_symbol = word.ident().is_some_and(|word| word.len() == 1)
                && !after.first().is_some_and(|next| next.is('='));
            if word.is('.') || word.is_ident("to") {
                dots += if word.is('.') { 1 } else { 2 };
            } else if let Some(number) = word.literal() {
                let number: u32 = number.trim_end_matches('.').parse().ok()?;
                if let Some((_, last)) = range.runs.last_mut() {
                    // `1, 3, …, 9` goes in steps.
                    self.is_vague |= number <= *last || (dots > 1 && !is_adjacent);
                    self.has_list = true;
                    is_adjacent = dots > 1 || last.checked_add(1) == Some(number);
                    if is_adjacent {
                        *last = number;
                    }
                }
                if range.runs.is_empty() || !is_adjacent {
                    range.runs.push((number, number));
                }
                dots = 0;
            } else if dots > 1 && is_symbol {
                // `n` counts the variables, and `m` the rows of a table of them.
                let is_count = is_any(word, &["n"])
                    || (is_any(word, &["m"]) && (!after.is_empty() || !self.ranges.is_empty()));
                self.is_vague |= !is_count || names.has(word);
                rest = after;
                break;
            } else if !word.is(',') && !word.is_ident("and") {
                break;
            }
            rest = after;
        }
        let (_, last) = range.runs.last_mut()?;
        if dots > 1 {
            *last = u32::MAX;
            self.is_vague |= !is_adjacent;
            self.has_list = true;
        }
        Some(rest)
    }

    /// Whether each letter that the words name is among these.
    pub fn are_among(&self, letters: &str) -> bool {
        self.ranges.iter().flat_map(|range| range.letters.chars()).all(|own| letters.contains(own))
    }

    /// Whether the words name one of these letters.
    pub fn name_any(&self, letters: &str) -> bool {
        self.ranges.iter().flat_map(|range| range.letters.chars()).any(|own| letters.contains(own))
    }

    /// Whether `digits`, such as `12` or `1_2`, are values of `letters`, if that can be told.
    pub fn include(&self, letters: &str, digits: &str) -> Option<bool> {
        if self.ranges.iter().all(|range| range.runs.is_empty()) {
            return Some(true);
        }
        let letters = letters.replace('_', "");
        let mut values: Vec<_> = digits.split('_').filter(|value| !value.is_empty()).collect();
        if let [joined] = values[..]
            && letters.len() > 1
        {
            values = joined.split_inclusive(|_| true).collect();
        }
        if self.is_vague || values.len() != letters.len() {
            return None;
        }
        let mut is_included = true;
        for (letter, value) in letters.chars().zip(values) {
            let value: u32 = value.parse().ok()?;
            for Range { runs, .. } in self.ranges.iter().filter(|own| own.letters.contains(letter))
            {
                let run = runs.get(runs.partition_point(|&(_, last)| last < value));
                is_included &= runs.is_empty() || run.is_some_and(|&(first, _)| first <= value);
            }
        }
        Some(is_included)
    }
}
