//! From rustc's tokens to the grammar's, and back to the originals with their spans and hygiene.

use lp_syntax::ast::{Ast, LOGIC_WORDS};
use lp_syntax::token::{Delimiter, MAX_DEPTH, Spacing, Token, TokenKind, nested_too_deep};
use lp_syntax::{Diagnostic, escape_if_variable};
use proc_macro2::{Group, Punct, Span, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};

/// The macro's input. A position in one of the grammar's spans is an index into it.
#[derive(Default)]
pub struct SourceMap {
    trees: Vec<TokenTree>,
    /// Each word of logic that touches a `(`.
    calls: Vec<lp_syntax::Span>,
}

impl SourceMap {
    /// Converts a stream, reading each token's text once, since each question put to rustc is slow.
    pub fn convert(&mut self, stream: TokenStream) -> Result<Vec<Token>, Diagnostic> {
        let mut tokens = self.convert_at(stream, 0)?;
        escape_if_variable(&mut tokens);
        Ok(tokens)
    }

    /// The syntax tree of a model in tokens that this has converted.
    pub fn parse<'a>(&self, tokens: &'a [Token], diagnostics: &mut Vec<Diagnostic>) -> Ast<'a> {
        let mut ast = lp_syntax::parse(tokens, diagnostics);
        ast.calls.clone_from(&self.calls);
        ast
    }

    fn convert_at(&mut self, stream: TokenStream, depth: usize) -> Result<Vec<Token>, Diagnostic> {
        let mut tokens = Vec::new();
        for tree in stream {
            let kind = match &tree {
                TokenTree::Ident(ident) => TokenKind::Ident(ident.to_string().into()),
                TokenTree::Literal(literal) => TokenKind::Literal(literal.to_string().into()),
                TokenTree::Punct(punct) => TokenKind::Punct(
                    punct.as_char(),
                    match punct.spacing() {
                        proc_macro2::Spacing::Joint => Spacing::Joint,
                        proc_macro2::Spacing::Alone => Spacing::Alone,
                    },
                ),
                TokenTree::Group(group) if depth == MAX_DEPTH => {
                    // A bracket is no token of its own, so another carries its span.
                    let mut bracket = Punct::new('.', proc_macro2::Spacing::Alone);
                    bracket.set_span(group.span_open());
                    return Err(nested_too_deep(self.register(bracket.into())));
                }
                TokenTree::Group(group) => {
                    let mut inner = self.convert_at(group.stream(), depth + 1)?;
                    let delimiter = match group.delimiter() {
                        proc_macro2::Delimiter::Parenthesis => Delimiter::Parenthesis,
                        proc_macro2::Delimiter::Bracket => Delimiter::Bracket,
                        proc_macro2::Delimiter::Brace => Delimiter::Brace,
                        proc_macro2::Delimiter::None if inner.len() > 1 => Delimiter::Invisible,
                        // `macro_rules!` wraps even a single token, which needs no grouping.
                        proc_macro2::Delimiter::None => {
                            tokens.append(&mut inner);
                            continue;
                        }
                    };
                    if let Some(word) = tokens.last()
                        && delimiter == Delimiter::Parenthesis
                        && self.is_called(word, group)
                    {
                        self.calls.push(word.span);
                    }
                    TokenKind::Group(delimiter, inner.into())
                }
            };
            tokens.push(Token { kind, span: self.register(tree) });
        }
        Ok(tokens)
    }

    /// Whether `word` is one of logic, with no space between it and `arguments`.
    fn is_called(&self, word: &Token, arguments: &Group) -> bool {
        let Some(text) = word.ident().filter(|text| LOGIC_WORDS.contains(text)) else {
            return false;
        };
        // Outside the compiler, as in this crate's tests, a span has no place.
        proc_macro::is_available() && {
            let (word, open) = (self.span(word).unwrap(), arguments.span_open().unwrap());
            word.line() == open.line() && word.column() + text.len() == open.column()
        }
    }

    fn register(&mut self, tree: TokenTree) -> lp_syntax::Span {
        let start = self.trees.len();
        self.trees.push(tree);
        lp_syntax::Span { start, end: start + 1 }
    }

    /// The token as rustc gave it.
    pub fn tree(&self, token: &Token) -> &TokenTree {
        &self.trees[token.span.start]
    }

    /// The tokens as rustc gave them, for `quote!`.
    pub fn verbatim<'a>(&'a self, tokens: &'a [Token]) -> Verbatim<'a> {
        Verbatim { map: self, tokens }
    }

    /// Rustc's span for a token.
    pub fn span(&self, token: &Token) -> Span {
        self.tree(token).span()
    }

    /// Rustc's spans for the first and last tokens of `span`, which stable Rust cannot join.
    pub fn ends(&self, span: lp_syntax::Span) -> (Span, Span) {
        (self.trees[span.start].span(), self.trees[span.end - 1].span())
    }
}

/// Some of the user's own Rust.
pub struct Verbatim<'a> {
    map: &'a SourceMap,
    tokens: &'a [Token],
}

impl ToTokens for Verbatim<'_> {
    fn to_tokens(&self, stream: &mut TokenStream) {
        for token in self.tokens {
            stream.append(self.map.tree(token).clone());
        }
    }
}
