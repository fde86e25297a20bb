//! Parsing and checking a text.

use lp_syntax::Diagnostic;

use crate::lexer::lex;

/// The names of the model's variables, or else its diagnostics.
pub fn variables(text: &str) -> Result<Vec<String>, Vec<Diagnostic>> {
    let (tokens, mut diagnostics) = (lex(text), Vec::new());
    let ast = lp_syntax::parse(&tokens, &mut diagnostics);
    let program = lp_syntax::check(&ast, &mut diagnostics);
    let names = program.variables.into_iter().map(|variable| variable.field.name);
    if diagnostics.is_empty() { Ok(names.collect()) } else { Err(diagnostics) }
}

/// Requires one diagnostic, with these words in it.
#[track_caller]
pub fn refuses(text: &str, words: &str) {
    match &variables(text).unwrap_err()[..] {
        [only] => assert!(only.to_string().contains(words), "{only}"),
        several => panic!("{several:?}"),
    }
}
