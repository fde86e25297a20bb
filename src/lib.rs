//! Linear programs in textbook notation, solved exactly and proved.

pub use lp_core::*;

/// Compiles and runs the examples in each page of the manual.
#[cfg(doctest)]
mod manual {
    macro_rules! pages {
        ($($page:ident)*) => {$(
            #[doc = include_str!(concat!("../docs/", stringify!($page), ".md"))]
            mod $page {}
        )*};
    }

    // One page a line.
    pages! {}
}
