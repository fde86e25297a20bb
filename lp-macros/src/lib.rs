//! The macros behind `exact-lp`.
//!
//! Most programs depend on `exact-lp`, which re-exports them with their manual. Used from here,
//! they need `lp-core` as a dependency too.

// A macro's crate cannot start to compile until all that it uses has finished, so the work is in a library.

use proc_macro::TokenStream;

/// A linear program in textbook notation. See `exact_lp::lp!` for the language.
#[proc_macro]
pub fn lp(input: TokenStream) -> TokenStream {
    lp_expand::model(input.into()).into()
}

/// A row or a condition over handles. See `exact_lp::constraint!`.
#[proc_macro]
pub fn constraint(input: TokenStream) -> TokenStream {
    lp_expand::constraint(input.into()).into()
}

/// An expression over handles. See `exact_lp::expr!`.
#[proc_macro]
pub fn expr(input: TokenStream) -> TokenStream {
    lp_expand::expression(input.into()).into()
}
