//! Several statements in one, as in `x ≥ 0, y ≥ 0` or `x1, …, x4 ≥ 0 and integer`, written out as
//! the grammar has them.

use std::mem;

use lp_closed::{Diagnostic, Result, Span, Spanned};

use super::margin::refuse_name_in_margin;
use super::names::Names;
use super::phrase::{Phrase, is_list, list};
use super::word::{
    STATEMENTS, before, has_logic, ident, is_any, is_relation, is_sense, is_sign_row, keyword,
};
use crate::token::{Spacing, Token, TokenKind, snippet};

/// Gathers the tokens that the parser reads.
pub struct Writer<'a> {
    pub tokens: Vec<Token>,
    has_semicolons: bool,
    names: &'a Names<'a>,
    /// Where the last clause is in `tokens`, if it has a list that a bare `integer` could speak of.
    subject: Option<(usize, usize)>,
    /// Whether a bare `integer` could as well speak of the clause or the signs before that one.
    has_rival: bool,
    /// Whether the last statement was such as `x, y ≥ 0`.
    follows_signs: bool,
    /// How many more tokens may be written than were read, which keeps the work linear.
    allowance: usize,
}

fn punct(mark: char, spacing: Spacing, span: Span) -> Token {
    Token { kind: TokenKind::Punct(mark, spacing), span }
}

/// The side of a comparison that is a list of names.
fn listed_side(clause: &[Token]) -> Option<&[Token]> {
    clause.split(|token| is_relation(token) || token.is(':')).rfind(|side| is_list(side))
}

impl<'a> Writer<'a> {
    pub fn new(count: usize, has_semicolons: bool, names: &'a Names<'a>) -> Self {
        let (tokens, allowance) = (Vec::with_capacity(count), 100_000 + 3 * count);
        Self {
            tokens,
            has_semicolons,
            names,
            subject: None,
            has_rival: false,
            follows_signs: false,
            allowance,
        }
    }

    /// Notes a statement about signs or domains that is not written here.
    pub fn skip_statement(&mut self) {
        (self.subject, self.follows_signs) = (None, true);
    }

    pub fn statement(&mut self, mut statement: Vec<Token>) -> Result<()> {
        let has_joints = statement.iter().any(|token| token.is(',') || token.is_ident("and"));
        if has_joints {
            refuse_comma_in_number(&statement)?;
            statement = self.fill_in_dots(statement)?;
        }
        let follows_signs = mem::replace(&mut self.follows_signs, is_sign_row(&statement));
        let is_keyword = |word: &Token| {
            is_sense(word)
                || is_any(word, STATEMENTS)
                || matches!(word.ident(), Some("free" | "int" | "bin"))
        };
        let is_own_kind = is_keyword(&statement[0])
            && statement.get(1).is_some_and(|next| next.punct().is_none());
        let may_have_clauses = has_joints || Phrase::ending(&statement, self.names).is_some();
        if is_own_kind
            || !may_have_clauses
            || has_logic(&statement)
            || statement.iter().any(|token| token.is_ident("for"))
        {
            self.subject = None;
            self.tokens.append(&mut statement);
            self.end();
            return Ok(());
        }
        let (mut start, mut count, mut relations) = (0, 0, 0);
        for at in 0..=statement.len() {
            let (clause, rest) = (&statement[start.min(at)..at], &statement[at..]);
            if rest.is_empty() || self.ends_clause(clause, relations, rest) {
                self.clause(clause, &mut count)?;
                let is_doubled =
                    matches!(rest, [comma, and, _, ..] if comma.is(',') && and.is_ident("and"));
                (start, relations) = (at + 1 + usize::from(is_doubled), 0);
            } else if is_relation(&rest[0]) && !clause.last().is_some_and(is_relation) {
                relations += 1;
            }
        }
        if count > 0 {
            self.has_rival = count > 1 || follows_signs;
        }
        Ok(())
    }

    fn end(&mut self) {
        let end = self.tokens.last().map_or(0, |last| last.span.end);
        self.tokens.push(punct(';', Spacing::Alone, Span { start: end, end }));
    }

    /// Whether the comma or `and` that starts `rest` ends a clause with so many comparisons.
    fn ends_clause(&self, clause: &[Token], relations: usize, rest: &[Token]) -> bool {
        let is_and = rest[0].is_ident("and");
        if !is_and && !rest[0].is(',') || clause.last().is_none_or(|last| last.punct().is_some()) {
            return false;
        } else if relations == 0 {
            return Phrase::ending(clause, self.names).is_some();
        }
        let is_joint = |token: &Token| token.is(',') || token.is_ident("and");
        let next = rest[1..].split(is_joint).next().unwrap_or_default();
        if Phrase::ending(next, self.names)
            .is_some_and(|phrase| phrase.start > 0 || !self.names.has(&next[0]))
        {
            return true;
        } else if is_and {
            return !self.has_semicolons;
        }
        // In `0 <= x, y <= 5` and `5 >= x, y`, the comma is a list's.
        let follows_name = clause.last().is_some_and(|last| last.literal().is_none());
        let is_in_list = matches!(clause, [.., comma, _] | [.., comma, _, _] if comma.is(','));
        if !follows_name || relations > 1 {
            return true;
        } else if is_in_list {
            return false;
        }
        let start = clause.iter().rposition(is_relation).map_or(0, |at| at + 1);
        let end = rest.iter().position(is_relation).unwrap_or(rest.len());
        let way = clause.iter().find(|token| is_relation(token)).and_then(Token::punct);
        let goes_same_way =
            rest.get(end).is_none_or(|next| next.punct() == way && way != Some('='));
        let left = &clause[..clause.iter().position(is_relation).unwrap_or(0)];
        let is_data = |token: &Token| match token.literal() {
            Some(text) => !text.contains(char::is_alphabetic),
            None => token.ident().is_none_or(|word| word == "inf" || self.names.is_defined(token)),
        };
        let is_chain = end == rest.len()
            || left.rsplit(|token| token.is(':')).next().unwrap_or(left).iter().all(is_data);
        !(is_list(&clause[start..]) && is_list(&rest[1..end]) && goes_same_way && is_chain)
    }

    /// `count` is how many clauses of this statement have had variables of their own.
    fn clause(&mut self, clause: &[Token], count: &mut usize) -> Result<()> {
        refuse_name_in_margin(clause, self.names)?;
        let phrase = Phrase::ending(clause, self.names);
        let (subject, words) =
            clause.split_at(phrase.as_ref().map_or(clause.len(), |phrase| phrase.start));
        let is_bare_list = phrase.is_some() && is_list(subject);
        *count += usize::from(!subject.is_empty());
        let variables = if is_bare_list {
            subject.to_vec()
        } else if subject.is_empty() {
            let (start, end) = self.subject.unwrap_or_default();
            listed_side(&self.tokens[start..end]).unwrap_or_default().to_vec()
        } else {
            let start = self.tokens.len();
            match subject {
                // `x and y >= 0`
                [names @ .., above, equals, zero]
                    if !self.has_semicolons
                        && above.is('>')
                        && equals.is('=')
                        && zero.literal().is_some()
                        && is_list(names) =>
                {
                    self.list(names)?;
                    self.tokens.extend_from_slice(&subject[names.len()..]);
                }
                _ => self.tokens.extend_from_slice(subject),
            }
            self.subject = Some((start, self.tokens.len()));
            self.end();
            listed_side(subject).unwrap_or_default().to_vec()
        };
        let Some(phrase) = phrase else { return Ok(()) };
        let is_clear =
            is_bare_list || *count == 1 || (*count == 0 && variables.len() > 2 && !self.has_rival);
        if variables.is_empty() || !is_clear {
            let words = snippet(words);
            return Err(Diagnostic::new(
                clause,
                format!("it is unclear which variables are `{words}`"),
                format!("list them in a statement of its own: `x, y {words}`"),
            ));
        }
        let span = words.to_span().unwrap_or(variables[0].span);
        for domain in phrase.domains {
            self.tokens.push(ident(keyword(domain), before(&variables[0])));
            self.end_list(&variables)?;
            self.end();
        }
        if phrase.is_non_negative {
            self.end_list(&variables)?;
            let zero = Token { kind: TokenKind::Literal("0".into()), span };
            self.tokens.extend([
                punct('>', Spacing::Joint, span),
                punct('=', Spacing::Alone, span),
                zero,
            ]);
            self.end();
        }
        Ok(())
    }

    /// Writes the list of a domain, which the next clause may speak of too.
    fn end_list(&mut self, variables: &[Token]) -> Result<()> {
        let start = self.tokens.len();
        self.list(variables)?;
        self.subject = Some((start, self.tokens.len()));
        Ok(())
    }

    fn list(&mut self, variables: &[Token]) -> Result<()> {
        self.allow(variables.len(), variables)?;
        for (position, item) in list(variables).unwrap_or_default().into_iter().enumerate() {
            if position > 0 {
                self.tokens.push(punct(',', Spacing::Alone, before(&item[0])));
            }
            self.tokens.extend_from_slice(item);
        }
        Ok(())
    }

    fn allow(&mut self, count: usize, place: &[Token]) -> Result<()> {
        self.allowance = self.allowance.checked_sub(count).ok_or_else(|| {
            let problem =
                "with its lists written out, the text would be more than four times as long";
            Diagnostic::past_limit(place, problem, "declare a family: `var x[1..=1000] int`")
        })?;
        Ok(())
    }

    /// Writes `x1, …, x4` out, if the text has each of those names. Else the grammar refuses it.
    fn fill_in_dots(&mut self, statement: Vec<Token>) -> Result<Vec<Token>> {
        let (mut filled, mut at) = (Vec::new(), 0);
        if !statement.iter().any(|token| token.is_joint('.')) {
            return Ok(statement);
        }
        while at < statement.len() {
            filled.push(statement[at].clone());
            at += 1;
            let [comma, a, b, c, after @ ..] = &statement[at..] else { continue };
            if !comma.is(',') || ![a, b, c].iter().all(|dot| dot.is('.')) {
                continue;
            }
            let gap = usize::from(after.first().is_some_and(|next| next.is(',')));
            let (Some((stem, from)), Some((same, to))) =
                (numbered(&statement[at - 1]), after.get(gap).and_then(numbered))
            else {
                continue;
            };
            let earlier = at.checked_sub(3).and_then(|earlier| numbered(&statement[earlier]));
            if stem != same
                || from >= to
                || earlier.is_some_and(|(other, number)| other == stem && number + 1 != from)
            {
                continue;
            }
            let span = Span { start: a.span.start, end: c.span.end };
            let between = (from + 1..to).map(|number| ident(&format!("{stem}{number}"), span));
            let between: Vec<_> = between.take_while(|name| self.names.has(name)).collect();
            self.allow(2 * between.len(), &statement)?;
            if between.len() + 1 == (to - from) as usize {
                between.into_iter().for_each(|name| filled.extend([comma.clone(), name]));
                filled.push(comma.clone());
                at += 4 + gap;
            }
        }
        Ok(filled)
    }
}

/// The stem and the number of `x12`.
fn numbered(name: &Token) -> Option<(&str, u64)> {
    let name = name.ident()?;
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((stem, name[stem.len()..].parse::<u32>().ok()?.into()))
}

fn refuse_comma_in_number(statement: &[Token]) -> Result<()> {
    for three in statement.windows(3).filter(|three| three[1].is(',')) {
        if let (Some(whole), Some(rest)) = (three[0].literal(), three[2].literal())
            && whole.bytes().all(|byte| byte.is_ascii_digit())
            && three[0].span.end + 1 == three[2].span.start
            && !rest.starts_with('"')
        {
            return Err(Diagnostic::new(
                three,
                "a comma between digits could mark thousands, or decimals, or end a statement",
                format!(
                    "write `{whole}{rest}` or `{whole}.{rest}`, or put a space after the comma"
                ),
            ));
        }
    }
    Ok(())
}
