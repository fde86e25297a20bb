//! Linear programs in textbook notation, solved exactly and proved.

pub use lp_core::*;

/// A linear program in textbook notation.
#[macro_export]
macro_rules! lp {
    ($($model:tt)*) => {
        $crate::__private::lp! { @[$crate] $($model)* }
    };
}

/// What `lp!` expands to and calls. It is not part of the interface, and may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use lp_core::__private::*;
    pub use lp_macros::lp;
}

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
    pages! {
        conflicts
        integers
        course
        files
        geometry
        steps
    }
}
