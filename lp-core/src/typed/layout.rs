//! How `lp!` arranges a model's variables and rows into fields.

use std::fmt::{self, Debug, Formatter};
use std::sync::Arc;

use lp_vec::CollectVec;

use super::Family;
use super::definitions::Named;
use super::keys::Keys;
use crate::model::Expr;
use crate::number::Rational;

/// Implemented by a type that `lp!` makes for each model, which holds its families' keys.
pub trait Layout: Clone {
    /// A struct with a field for each variable or family.
    type Variables<T>;
    /// A struct with a field for each row or family.
    type Rows<T>;

    /// Whether the model has no `int` or `bin` variable, and its logic needs none.
    const CONTINUOUS: bool;

    /// Fills each field in turn.
    fn variables<T>(&self, fields: &mut Fields<T>) -> Self::Variables<T>;

    /// Fills each field in turn.
    fn rows<T>(&self, fields: &mut Fields<T>) -> Self::Rows<T>;
}

/// The layout of a model that has duals.
#[diagnostic::on_unimplemented(
    message = "a model with `int` or `bin` variables, or with logic that may need them, has no duals, reduced costs or ranges",
    label = "this solves an integer model",
    note = "ask its linear relaxation instead: `model.relaxation().solve()`",
    note = "if only data shows that a function is used convexly, ask by row: `plan.dual(row)`"
)]
pub trait ContinuousLayout: Layout {}

/// The layout of a model's linear relaxation: the same fields, with duals.
#[derive(Clone, Debug)]
pub struct Relaxed<L>(pub(super) L);

impl<L: Layout> Layout for Relaxed<L> {
    type Variables<T> = L::Variables<T>;
    type Rows<T> = L::Rows<T>;

    const CONTINUOUS: bool = true;

    fn variables<T>(&self, fields: &mut Fields<T>) -> L::Variables<T> {
        self.0.variables(fields)
    }

    fn rows<T>(&self, fields: &mut Fields<T>) -> L::Rows<T> {
        self.0.rows(fields)
    }
}

impl<L: Layout> ContinuousLayout for Relaxed<L> {}

/// Hands out the item for each position in turn.
pub struct Fields<'a, T> {
    item: &'a dyn Fn(usize) -> T,
    next: usize,
    /// The value of each `let`, if the items are a point's values.
    pub(super) named_value: Option<&'a dyn Fn(usize) -> Rational>,
    /// The expression of each `let`, if the items are handles.
    pub(super) named_expression: Option<&'a dyn Fn(usize) -> Expr>,
}

impl<'a, T> Fields<'a, T> {
    pub(super) fn new(item: &'a dyn Fn(usize) -> T) -> Self {
        Self { item, next: 0, named_value: None, named_expression: None }
    }

    /// The fields of the `let`s, which these two fill.
    pub fn named<V, E>(
        &self,
        values: impl FnOnce(&mut Fields<Rational>) -> V,
        expressions: impl FnOnce(&mut Fields<Expr>) -> E,
    ) -> Named<V, E> {
        Named {
            values: values(&mut Fields::new(self.named_value.unwrap_or(&|_| Rational::ZERO))),
            expressions: expressions(&mut Fields::new(
                self.named_expression.unwrap_or(&|_| Expr::new()),
            )),
            is_point: self.named_value.is_some(),
        }
    }

    /// The item for a single variable or row.
    pub fn one(&mut self) -> T {
        self.next += 1;
        (self.item)(self.next - 1)
    }

    /// The items for a family.
    pub fn family<K>(&mut self, keys: &Arc<Keys<K>>) -> Family<K, T> {
        let first = self.next;
        self.next += keys.list.len();
        Family { keys: Arc::clone(keys), items: (first..self.next).map(self.item).collect_vec() }
    }
}

impl<T> Debug for Fields<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fields").field("next", &self.next).finish_non_exhaustive()
    }
}

/// Prints the type of a `const` header under `{:?}`.
pub fn debug_constant(
    f: &mut Formatter<'_>,
    name: &str,
    fields: &[&str],
    values: &[&dyn Debug],
) -> fmt::Result {
    let mut debug = f.debug_struct(name);
    for (field, value) in fields.iter().zip(values) {
        debug.field(field, value);
    }
    debug.finish()
}
