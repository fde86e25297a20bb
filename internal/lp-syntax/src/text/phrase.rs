//! A domain after its variables, as in `x, y integer` or `x ∈ {0, 1}`.

use super::names::Names;
use super::word::{domain, is_any, is_relation};
use crate::ast::Domain;
use crate::token::{Delimiter, Token};

/// What the last words of a clause say of the variables before them.
#[derive(Default)]
pub struct Phrase {
    /// How many tokens come before it.
    pub start: usize,
    pub domains: Vec<Domain>,
    pub is_non_negative: bool,
}

/// The items of `x, y[1] and z`, if the tokens are such a list.
pub fn list(mut tokens: &[Token]) -> Option<Vec<&[Token]>> {
    let mut items = Vec::new();
    loop {
        tokens.first()?.ident()?;
        let has_key = tokens.get(1).is_some_and(|key| key.inside(Delimiter::Bracket).is_some());
        let (item, rest) = tokens.split_at(1 + usize::from(has_key));
        items.push(item);
        tokens = match rest {
            [] => return Some(items),
            [comma, and, rest @ ..]
                if comma.is(',') && is_any(and, &["and"]) && !rest.is_empty() =>
            {
                rest
            }
            [joint, rest @ ..] if joint.is(',') || is_any(joint, &["and"]) => rest,
            _ => return None,
        };
    }
}

pub fn is_list(tokens: &[Token]) -> bool {
    list(tokens).is_some()
}

fn is_number(token: &Token, digit: &str) -> bool {
    token.literal().is_some_and(|text| text.trim_end_matches('.') == digit)
}

impl Phrase {
    /// The phrase that ends a clause. Before it stands a list, a bound on one, or nothing.
    pub fn ending(clause: &[Token], names: &Names) -> Option<Self> {
        let phrase = Self::set(clause).or_else(|| Self::words(clause))?;
        let (subject, words) = clause.split_at(phrase.start);
        let is_meant = match subject.last() {
            None => true,
            // `x <= 2 free` is a product if `free` is a variable.
            Some(last) if last.literal().is_some() => {
                subject.iter().any(is_relation)
                    && words[0].ident().is_some()
                    && !names.has(&words[0])
            }
            Some(_) => is_list(subject),
        };
        is_meant.then_some(phrase)
    }

    fn set(clause: &[Token]) -> Option<Self> {
        let (subject, domains, is_non_negative) = match clause {
            [subject @ .., equals, zero, or, one]
                if equals.is('=')
                    && is_number(zero, "0")
                    && is_any(or, &["or"])
                    && is_number(one, "1") =>
            {
                (subject, vec![Domain::Binary], false)
            }
            [subject @ .., member, set] if is_any(member, &["in"]) => match set
                .inside(Delimiter::Brace)
            {
                Some([zero, comma, one])
                    if is_number(zero, "0") && comma.is(',') && is_number(one, "1") =>
                {
                    (subject, vec![Domain::Binary], false)
                }
                _ => match set.ident()? {
                    "ℤ" | "Z" => (subject, vec![Domain::Integer, Domain::Free], false),
                    "ℝ" | "R" => (subject, vec![Domain::Free], false),
                    "ℤ_plus" | "Z_plus" | "ℕ0" | "N0" => (subject, vec![Domain::Integer], true),
                    "ℝ_plus" | "R_plus" => (subject, Vec::new(), true),
                    _ => return None,
                },
            },
            _ => return None,
        };
        is_list(subject).then_some(Self { start: subject.len(), domains, is_non_negative })
    }

    fn words(clause: &[Token]) -> Option<Self> {
        let mut rest = match clause {
            [rest @ .., within, sign] if is_any(within, &["in"]) && is_any(sign, &["sign"]) => rest,
            [rest @ .., dash, valued] if dash.is('-') && is_any(valued, &["valued"]) => rest,
            [rest @ .., noun] if is_any(noun, &["variable", "variables", "valued", "only"]) => rest,
            _ => clause,
        };
        let mut phrase = Self::default();
        // Two at most, as in `non-negative integers`.
        for _ in 0..2 {
            rest = match rest {
                [rest @ .., word] if let Some(domain) = domain(word) => {
                    phrase.domains.push(domain);
                    rest
                }
                [rest @ .., whole, noun]
                    if is_any(whole, &["whole"]) && is_any(noun, &["number", "numbers"]) =>
                {
                    phrase.domains.push(Domain::Integer);
                    rest
                }
                [rest @ .., word] if is_any(word, &["nonnegative"]) => {
                    phrase.is_non_negative = true;
                    rest
                }
                [rest @ .., non, dash, negative]
                    if is_any(non, &["non"]) && dash.is('-') && is_any(negative, &["negative"]) =>
                {
                    phrase.is_non_negative = true;
                    rest
                }
                _ => break,
            };
        }
        phrase.start = match rest {
            [_, .., verb, article] if is_any(verb, &["is"]) && is_any(article, &["a", "an"]) => {
                rest.len() - 2
            }
            [_, .., must, be] if is_any(must, &["must"]) && is_any(be, &["be"]) => rest.len() - 2,
            [.., last, verb] if last.punct().is_none() && is_any(verb, &["is", "are"]) => {
                rest.len() - 1
            }
            _ => rest.len(),
        };
        (phrase.is_non_negative || !phrase.domains.is_empty()).then_some(phrase)
    }
}
