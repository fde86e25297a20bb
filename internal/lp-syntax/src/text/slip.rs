//! Slips whose cause shows only in a text's layout. Their errors replace those of the grammar.

use lp_closed::{Diagnostic, Span, Spanned};

use super::character::is_line_end;
use super::word::{INFIX, STATEMENTS, has_logic, is_any, is_relation, is_sense, is_sign, is_whole};
use crate::token::{Token, TokenKind, snippet};

/// The error for `x 1` at `place`, which is how a copied subscript often arrives.
pub fn parted_subscript(tokens: &[Token], place: Span, text: &str) -> Option<Diagnostic> {
    let at = tokens.iter().position(|token| place.start < token.span.end)?;
    if let TokenKind::Group(_, inner) = &tokens[at].kind {
        return parted_subscript(inner, place, text);
    }
    tokens[at.saturating_sub(1)..].windows(2).take(2).find_map(|pair| {
        let word = pair[0].ident().or(pair[0].literal())?;
        let name = word.trim_start_matches(|c: char| !c.is_alphabetic());
        let is_symbol = name.chars().count() == 1 && is_whole(&pair[1]);
        (is_symbol && !breaks_line(&pair[0], &pair[1], text)).then(|| {
            let number = snippet(&pair[1..]);
            Diagnostic::new(
                pair,
                format!("`{name} {number}` could be a name with a subscript, or a product"),
                format!("write `{name}{number}` without the space, or a product with `*`"),
            )
        })
    })
}

fn breaks_line(last: &Token, next: &Token, text: &str) -> bool {
    text.get(last.span.end..next.span.start).is_some_and(|gap| gap.contains(is_line_end))
}

/// Where two rows on two lines were taken for a chain, says that the `;` between them is missing.
pub fn blame_missing_semicolons(tokens: &[Token], text: &str, diagnostics: &mut Vec<Diagnostic>) {
    let run_together: Vec<_> = tokens
        .split(|token| token.is(';'))
        .filter_map(|statement| Some((statement.to_span()?, end_of_first_row(statement, text)?)))
        .collect();
    for diagnostic in diagnostics.iter_mut().filter(|diagnostic| !diagnostic.is_limit) {
        let Some(place) = diagnostic.span else { continue };
        let at = run_together.partition_point(|(statement, _)| statement.end <= place.start);
        if let Some(&(statement, last)) = run_together.get(at)
            && statement.start <= place.start
        {
            *diagnostic = Diagnostic::new(
                last,
                "a `;` is missing at the end of this line",
                "end every statement with `;`, or else give each a line and none a `;`",
            );
        }
    }
    diagnostics.dedup();
}

/// The last token of a line that is a whole row, if another row follows it.
fn end_of_first_row<'t>(statement: &'t [Token], text: &str) -> Option<&'t Token> {
    let first = statement.iter().position(is_relation)?;
    let last = statement.iter().rposition(is_relation)?;
    let is_row = !is_sense(&statement[0]) && !is_any(&statement[0], STATEMENTS);
    if !is_row || has_logic(statement) || statement.iter().any(|word| is_any(word, &["if"])) {
        return None;
    }
    let is_operand = |token: &Token| token.punct().is_none() && !is_any(token, INFIX);
    let is_number =
        |token: &Token| token.literal().is_some_and(|text| !text.contains(char::is_alphabetic));
    let pair = statement[first..last].windows(2).find(|pair| {
        // After a variable, a sign more likely goes on with the middle of a chain.
        let starts_row = is_operand(&pair[1]) || (is_sign(&pair[1]) && is_number(&pair[0]));
        is_operand(&pair[0]) && starts_row && breaks_line(&pair[0], &pair[1], text)
    })?;
    Some(&pair[0])
}
