//! Telling a remark from a factor, in the parentheses that end a line.

use lp_closed::{Diagnostic, Result};

use super::names::Names;
use super::word::{INFIX, domain, ident, is_any, is_function, is_relation, is_sign_row};
use crate::token::{Delimiter, Token, TokenKind, snippet};

/// What such parentheses hold.
pub enum Reading {
    /// Words, which are dropped.
    Remark,
    /// A part of the row, which is left to the grammar.
    Expression,
}

/// What a group holds, at any depth.
#[derive(Default)]
struct Contents {
    /// A name of the model.
    has_name: bool,
    /// Any other word, be it one letter.
    has_word: bool,
    /// Such a word that is too long to be a symbol.
    has_prose: bool,
    /// Such a word beside another or before a number, as in no expression.
    has_phrase: bool,
    has_number: bool,
    /// `2x` or `2 x`
    has_coefficient: bool,
    has_operator: bool,
    /// `x-ray` or `wheat/acre`, where one part is a name.
    has_joined_name: bool,
    /// A name or word before another or before a number, which the grammar refuses.
    has_gap: bool,
}

fn is_word(token: &Token) -> bool {
    token.ident().is_some() && !is_any(token, INFIX)
}

impl Contents {
    fn add(&mut self, tokens: &[Token], names: &Names) {
        let is_prose = |token: &Token| {
            let is_long = |word: &str| word.chars().take_while(|c| c.is_alphabetic()).count() > 1;
            is_word(token) && token.ident().is_some_and(is_long) && !names.is_name(token)
        };
        for (at, token) in tokens.iter().enumerate() {
            let (last, next) = (tokens[..at].last(), tokens.get(at + 1));
            let touching = last.zip(next).filter(|(last, next)| {
                last.span.end == token.span.start && token.span.end == next.span.start
            });
            match &token.kind {
                TokenKind::Ident(_) if !is_word(token) => self.has_word = true,
                TokenKind::Ident(_)
                    if last.and(next).is_some() && is_any(token, &["plus", "minus", "times"]) =>
                {
                    (self.has_operator, self.has_gap, self.has_phrase) = (true, true, true);
                }
                // `x 2`, for `x2`.
                TokenKind::Ident(letter)
                    if letter.len() == 1
                        && let Some(number) = next.and_then(Token::literal)
                        && names.is_name(&ident(&format!("{letter}{number}"), token.span)) =>
                {
                    (self.has_name, self.has_gap) = (true, true);
                }
                TokenKind::Ident(_)
                    if is_function(token)
                        && next
                            .is_some_and(|next| next.inside(Delimiter::Parenthesis).is_some()) =>
                {
                    self.has_operator = true;
                }
                TokenKind::Ident(_) => {
                    let is_name = names.is_name(token);
                    self.has_name |= is_name;
                    self.has_word |= !is_name;
                    self.has_prose |= is_prose(token);
                    self.has_coefficient |= is_name && last.and_then(Token::literal).is_some();
                    if let Some(next) =
                        next.filter(|next| is_word(next) || next.literal().is_some())
                    {
                        self.has_gap = true;
                        self.has_phrase |= is_prose(token) || is_prose(next);
                    }
                }
                TokenKind::Literal(_) => {
                    let is_term = names.is_name(token);
                    self.has_name |= is_term;
                    self.has_coefficient |= is_term;
                    self.has_number = true;
                }
                TokenKind::Punct('-' | '/', _)
                    if let Some((last, next)) = touching
                        && last.ident().is_some()
                        && next.ident().is_some() =>
                {
                    self.has_joined_name |= names.is_name(last) || names.is_name(next);
                }
                TokenKind::Punct('.', _) => {
                    self.has_operator |= touching.is_some_and(|(last, _)| names.is_name(last));
                }
                TokenKind::Punct(mark, _) => self.has_operator |= "+-*/^".contains(*mark),
                TokenKind::Group(_, inner) => {
                    // `2(x)`, and `½ x`, whose fraction is a group.
                    self.has_coefficient |= last.and_then(Token::literal).is_some();
                    self.add(inner, names);
                }
            }
        }
    }
}

/// How to read `group`, which holds `inside` and stands apart at the end of `row`.
pub fn read(group: &Token, inside: &[Token], row: &[Token], names: &Names) -> Result<Reading> {
    if inside.is_empty() || inside.iter().any(|token| token.inside(Delimiter::Brace).is_some()) {
        return Ok(Reading::Expression);
    } else if let [tag] = inside
        && is_lettered_number(tag)
    {
        return if names.is_name(tag) { Err(or_factor(group)) } else { Ok(Reading::Remark) };
    }
    let mut found = Contents::default();
    found.add(inside, names);
    let shown = || snippet(std::slice::from_ref(group));
    let is_conditional = is_any(&inside[0], &["for", "if", "or", "else", "implies"])
        || (found.has_name && inside.iter().any(|word| is_any(word, &["if", "unless", "when"])));
    if is_conditional || matters(inside, row, names) {
        return Err(Diagnostic::new(
            group,
            format!("`{}` may say something of the model, which a remark cannot", shown()),
            "state it in the notation, as in `x, y integer` or `y free` on a line of its own; if it is only a remark, put `#` before it",
        ));
    }
    let calculates = found.has_operator
        || (found.has_joined_name && !found.has_phrase)
        || (found.has_coefficient && !found.has_prose);
    match (found.has_name, calculates) {
        (true, true) if found.has_gap => Err(Diagnostic::new(
            group,
            format!("`{}` calculates with the model's names, but lacks an operator", shown()),
            "write a product with `*`, as in `a * x`, and a name without a space, as in `x2`; for a remark, put `#` before it",
        )),
        (true, true) => Ok(Reading::Expression),
        (true, false) if found.has_prose => Ok(Reading::Remark),
        (true, false) => Err(or_factor(group)),
        // The grammar's checks report a name that is misspelt or never given a value.
        (false, true) if !found.has_phrase && (found.has_word || found.has_number) => {
            Ok(Reading::Expression)
        }
        (false, false) if found.has_number && !found.has_word => Ok(Reading::Expression),
        (false, _) => Ok(Reading::Remark),
    }
}

/// The error for a group that holds nothing but the model's names.
pub fn or_factor(group: &Token) -> Diagnostic {
    let shown = snippet(std::slice::from_ref(group));
    Diagnostic::new(
        group,
        format!("`{shown}` could be a remark or a factor"),
        format!(
            "write `# {shown}` at the end of the line for a remark, or `* {shown}` for a factor"
        ),
    )
}

/// `2a` or `4.1b`
fn is_lettered_number(tag: &Token) -> bool {
    let number = tag.literal().and_then(|text| text.strip_suffix(|c| matches!(c, 'a'..='h')));
    number.is_some_and(|number| number.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.'))
}

/// Whether words after `row` compare, or give variables other values than they have by default.
pub fn matters(inside: &[Token], row: &[Token], names: &Names) -> bool {
    const ALWAYS: &[&str] = &[
        "integrality",
        "boolean",
        "discrete",
        "indivisible",
        "nonpositive",
        "unsigned",
        "unbounded",
        "ℤ",
        "ℤ_plus",
        "ℕ",
        "ℕ0",
        "ℝ",
    ];
    const NEGATIONS: &[&str] = &["no", "non", "not", "never", "cannot", "can_prime", "without"];
    const DEFAULTS: &[&str] = &[
        "sign",
        "signs",
        "positive",
        "nonnegative",
        "nonnegativity",
        "restricted",
        "fractions",
        "fractional",
        "lower",
    ];
    const AMOUNTS: &[&str] = &["number", "numbers", "unit", "units", "values", "valued", "only"];
    let is_negative = |word: &Token| is_any(word, &["negative", "negativity"]);
    let is_digit = |token: &Token, digit, word| {
        token.literal() == Some(digit) || (is_any(token, &[word]) && !names.has(token))
    };
    let words: Vec<_> = inside.iter().filter(|token| !token.is('-') && !token.is('/')).collect();
    // `(whole milk)` names a row, but after `x ≥ 0` such words are about values.
    let is_about_values = is_sign_row(row) || words.iter().any(|word| is_any(word, AMOUNTS));
    let (mut negations, mut is_open, mut has_default, mut has_negative) = (0, false, false, false);
    for (at, &word) in words.iter().enumerate() {
        match words[at..] {
            _ if is_relation(word) => return true,
            [zero, one] | [zero, _, one]
                if at == 0 && is_digit(zero, "0", "zero") && is_digit(one, "1", "one") =>
            {
                return true;
            }
            [zero, or, one, ..]
                if is_digit(zero, "0", "zero")
                    && or.is_ident("or")
                    && is_digit(one, "1", "one") =>
            {
                return true;
            }
            _ if names.has(word) => {}
            _ if domain(word).is_some() || is_any(word, ALWAYS) => return true,
            [_, ref rest @ ..] if is_any(word, &["whole", "natural"]) => {
                if is_about_values || rest.is_empty() {
                    return true;
                }
            }
            [_, next, ..] if is_any(word, &["non"]) && is_negative(next) => {}
            _ if is_negative(word) && at > 0 && is_any(words[at - 1], &["non"]) => {
                has_default = true
            }
            _ => {
                negations += usize::from(is_any(word, NEGATIONS));
                is_open |= is_any(word, &["any", "either", "arbitrary"]);
                has_default |= is_any(word, DEFAULTS);
                has_negative |= is_negative(word);
            }
        }
    }
    // `(sign restriction)` and `(cannot be negative)` restate the default.
    (has_default && (negations > 0 || is_open)) || (has_negative && negations != 1)
}
