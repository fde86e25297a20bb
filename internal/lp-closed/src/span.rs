//! Places in the source.

/// A range of positions, in the front end's own unit: bytes for a text, or token numbers for a
/// macro. The grammar only copies spans and joins those of neighbouring tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    /// The first position.
    pub start: usize,
    /// One past the last position.
    pub end: usize,
}

/// Something that a diagnostic can point at.
pub trait Spanned {
    /// Where it stands. An empty slice of tokens stands nowhere.
    fn to_span(self) -> Option<Span>;
}

impl Spanned for Span {
    fn to_span(self) -> Option<Span> {
        Some(self)
    }
}

impl<Token: AsRef<Span>> Spanned for &Token {
    fn to_span(self) -> Option<Span> {
        Some(*self.as_ref())
    }
}

impl<Token: AsRef<Span>> Spanned for &[Token] {
    fn to_span(self) -> Option<Span> {
        Some(Span { start: self.first()?.as_ref().start, end: self.last()?.as_ref().end })
    }
}
