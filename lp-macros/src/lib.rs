//! The `lp!` macro behind `exact-lp`.
