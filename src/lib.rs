//! Linear programs in textbook notation, solved exactly and proved.
//!
//! ```
//! use exact_lp::lp;
//!
//! let model = lp! {
//!     max 20x1 + 30x2;
//!     x1 + x2 <= 4;
//!     wood: 2x1 + 4x2 <= 10;
//!
//!     assert objective == 90; // proved while compiling
//! };
//! let plan = model.solve()?;
//! assert_eq!(plan.x1, 3);
//! assert_eq!(plan.duals().wood, 5);
//! # Ok::<(), exact_lp::SolveError>(())
//! ```
//!
//! Every number is a [`Rational`], and every answer has passed an exact verifier.
//!
//! | To | Start at |
//! |---|---|
//! | Write a model, with numbers or over Rust data | [`lp!`], then [`TypedModel`] |
//! | Build one with calls, or add to one | [`Model`], [`constraint!`], [`expr!`] |
//! | Say `or`, `implies`, `abs` or `piecewise` | [`Constraint`], [`Expr`] |
//! | Read an optimum, or the proof that there is none | [`Solution`], [`SolveError`] |
//! | Ask what if, or why it is infeasible | [`Sensitivity`], [`Conflict`] |
//! | Set limits, or start warm | [`Options`] |
//! | Stop an integer search early, or list its points | [`Model::search`], [`Model::solutions`] |
//! | Prove an integer optimum to others | [`Model::certify`] |
//! | Read and write LP and MPS files | [`formats`] |
//! | Show tableaux, vertices and plots | [`steps`], [`geometry`], [`Plot`] |
//! | Show branch and bound, cuts, the central path and more | [`methods`] |
//! | Set and mark exercises | [`homework`] |
//!
//! The manual is in the package's `docs` folder.
//!
//! | Cargo feature | Adds |
//! |---|---|
//! | `files` | [`formats`] |
//! | `teaching` | [`steps`], [`methods`], [`homework`], [`geometry`], [`Plot`] and the documents of a model |
//! | `gzip` | Reading gzipped model files |
//! | `serde` | `Serialize` and `Deserialize` for [`Rational`], [`Model`] and [`formats::Answer`] |
//! | `rust_decimal`, or `decimal` | `rust_decimal::Decimal` as data, and conversions with [`Rational`] |
//! | `interior` | The interior-point method, as `Method::Interior` and as a choice of [`Method::Auto`] |
//! | `web` | JavaScript's clock for time limits, in a module built with wasm-bindgen |

#![cfg_attr(
    not(all(feature = "files", feature = "teaching")),
    allow(rustdoc::broken_intra_doc_links)
)]

pub use lp_core::*;

// Named again so that rustc can say which feature they need.
#[cfg(feature = "files")]
#[doc(inline)]
pub use lp_core::formats;
#[cfg(feature = "teaching")]
#[doc(inline)]
pub use lp_core::{Plot, geometry, homework, methods, steps};

/// A value for each member of a family.
///
/// ```
/// let sizes = ["small", "large"];
/// let plan = exact_lp::lp! {
///     var make[size in sizes, day in 0..2] <= size.len() + day;
///     max sum(make[size, day] for size in sizes, day in 0..2);
/// }
/// .solve()?;
/// assert_eq!(plan.make[("small", 1)], 6);
/// assert_eq!(plan.make.get(("huge", 1)), None);
/// for ((size, day), amount) in &plan.make {
///     println!("day {day}: {amount} {size}");
/// }
/// # Ok::<(), exact_lp::SolveError>(())
/// ```
#[doc(inline)]
pub use lp_core::Family;

/// A model from [`lp!`], with a handle for each of its names.
///
/// ```
/// let mut model = exact_lp::lp! { max 20x1 + 30x2; x1 + x2 <= 4; wood: 2x1 + 4x2 <= 10; };
/// model.set_rhs(model.rows().wood, 12)?;
/// assert_eq!(model.solve()?.x2, 2);
/// # Ok::<(), exact_lp::SolveError>(())
/// ```
#[doc(inline)]
pub use lp_core::TypedModel;

/// A linear program in textbook notation, or over Rust data.
///
/// It gives a [`TypedModel`], whose [`Solution`] has a field for each variable and row. With a
/// `model` or `const` header it declares items instead.
///
/// ```
/// let stock = 10;
/// let model = exact_lp::lp! {
///     max 20x1 + 30x2;
///     x1 + x2 <= 4;
///     wood: 2x1 + 4x2 <= {stock};
/// };
/// let plan = model.solve()?;
/// assert_eq!(plan.objective(), 90);
/// assert_eq!(plan.x1, 3);
/// assert_eq!(plan.duals().wood, 5);
/// # Ok::<(), exact_lp::SolveError>(())
/// ```
///
/// | To write | Example |
/// |---|---|
/// | An objective | `max 3x + 2y;` `min cost = x/3 - 1/2 y;` |
/// | Constraints | `x + y <= 4;` `wood: 1 <= 2(x + y) <= 5;` `x, y >= 1;` |
/// | Domains; a variable is otherwise at least 0 | `free x;` `int y;` `bin z;` |
/// | A Rust value | `{price} * x <= {stock};` |
/// | A proof while compiling | `assert objective == 90;` `assert x <= 3;` `assert unique;` `assert certified;` |
/// | Declared variables, which make other names Rust | `var a, b;` `var x[i in 0..n] int, <= cap[i];` |
/// | Families and sums | `cap[t in 1..n]: sum(w[i] * x[i, t] for i in 0..m) <= 9;` |
/// | Keys from structs, and bare ranges | `var buy[f.name for f in &foods];` `var x[0..n, 0..m] bin;` |
/// | A named expression, which is also a field | `let profit = 3x + 2y;` |
/// | Conditions on data | `if t > 0 { stock[t - 1] } else { opening }` `x <= 5 if limited;` |
/// | Logic and functions | `x > 0 implies open;` `x = 0 or x >= 20;` `min abs(x - y);` |
/// | Data in the model, which lets families be proved | `let cap = {"a": 3, "b": 5};` `assert x[p] <= cap[p] for p in cap;` |
/// | A type that can be stored | `pub model Workshop(stock: u32);` |
/// | An optimum found while compiling | `pub const PLAN: Plan;` |
///
/// The whole language is in `docs/language.md`, `docs/data.md`, `docs/closed.md` and `docs/logic.md`.
#[macro_export]
macro_rules! lp {
    ($($model:tt)*) => {
        $crate::__private::lp! { @[$crate] $($model)* }
    };
}

/// A row or a condition in the notation of [`lp!`], for [`Model::add_row`].
///
/// Every name is Rust. A number is data, and a [`Var`] or an [`Expr`], or a reference to one, stands
/// as a term. Bad data is reported by the call that takes the [`Constraint`].
///
/// ```
/// use exact_lp::{constraint, lp};
///
/// let mut model = lp! { var x[0..3] int, <= 4; max sum(x[i] for i in 0..3); };
/// let (vars, weight) = (model.vars(), [2, 3, 4]);
/// model.add_row("load", constraint!(sum(weight[i] * vars.x[i] for i in 0..3) <= 17))?;
/// model.add_row("either", constraint!(vars.x[0] = 0 or vars.x[1] = 0))?;
/// assert_eq!(model.solve()?.objective(), 6);
/// # Ok::<(), exact_lp::SolveError>(())
/// ```
#[macro_export]
macro_rules! constraint {
    ($($row:tt)*) => {
        $crate::__private::constraint! { @[$crate] $($row)* }
    };
}

/// An [`Expr`] in the notation of [`lp!`]. Every name is Rust, as in [`constraint!`].
///
/// ```
/// use exact_lp::{Model, constraint, expr};
///
/// let mut model = Model::new();
/// let (x, y, price) = (model.add_var("x")?, model.add_var("y")?, 2.5);
/// let cost = expr!(price * x + 1/3 y);
/// model.add_row("budget", constraint!(cost <= 10))?;
/// model.maximize(expr!(min(x, y)))?;
/// assert_eq!(model.solve()?.objective().to_string(), "60/17");
/// # Ok::<(), exact_lp::SolveError>(())
/// ```
#[macro_export]
macro_rules! expr {
    ($($terms:tt)*) => {
        $crate::__private::expr! { @[$crate] $($terms)* }
    };
}

/// What the macros expand to and call. It is not part of the interface, and may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use lp_core::__private::*;
    pub use lp_macros::{constraint, expr, lp};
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

    #[doc = include_str!("../README.md")]
    mod readme {}
    #[doc = include_str!("../docs/start-rust.md")]
    mod start_rust {}
    #[doc = include_str!("../docs/start-testing.md")]
    mod start_testing {}

    pages! {
        answers
        certificates
        closed
        conflicts
        data
        editing
        files
        forms
        geometry
        homework
        integers
        language
        logic
        methods
        notation
        plots
        steps
    }
}
