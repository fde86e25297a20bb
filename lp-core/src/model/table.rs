//! One value for each variable, or for each row, of a model without a type of its own.

use std::borrow::Cow;
use std::fmt::{self, Debug, Formatter};
use std::marker::PhantomData;
use std::ops::Index;

use lp_vec::CollectVec;

use super::{Handle, Key, Model, ModelError};
use crate::number::Rational;

/// One value for each variable (`Table<Var>`) or each row (`Table<Row>`), in the model's order.
///
/// Indexing takes a handle or a name. It panics on one that the model lacks; [`get`](Self::get) does not.
///
/// ```
/// # use lp_core::Model;
/// let mut model = Model::new();
/// let x = model.add_var("x")?;
/// model.maximize(3 * x)?;
/// model.add_row("stock", x.at_most(2))?;
///
/// let plan = model.solve()?;
/// assert_eq!(plan[x], 2);
/// assert_eq!(plan.duals()?["stock"], 3);
/// for (name, slack) in plan.slacks().iter() {
///     println!("{name} has {slack} to spare");
/// }
/// # Ok::<(), lp_core::SolveError>(())
/// ```
#[derive(Clone)]
pub struct Table<H, T = Rational> {
    model: Model,
    items: Vec<T>,
    handle: PhantomData<H>,
}

impl<H: Handle, T> Table<H, T> {
    pub(crate) fn new(model: &Model, item: impl FnMut(usize) -> T) -> Self {
        let items = (0..H::LIST.names(model.data()).len()).map(item).collect_vec();
        Self { model: model.clone(), items, handle: PhantomData }
    }

    /// The value for a handle or name.
    pub fn get(&self, key: impl Key<H>) -> Result<&T, ModelError> {
        Ok(&self.items[key.position(&self.model)?])
    }

    /// Each name with its value.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Cow<'_, str>, &T)> {
        let names = H::LIST.names(self.model.data());
        self.items.iter().enumerate().map(|(index, item)| (names.get(index), item))
    }

    /// The values alone.
    #[must_use]
    pub fn as_slice(&self) -> &[T] {
        &self.items
    }
}

impl<H: Handle> Table<H> {
    /// Each name whose value is not 0, with that value.
    pub fn nonzero(&self) -> impl Iterator<Item = (Cow<'_, str>, &Rational)> {
        self.iter().filter(|(_, value)| !value.is_zero())
    }
}

impl<H: Handle, T, K: Key<H>> Index<K> for Table<H, T> {
    type Output = T;

    #[track_caller]
    fn index(&self, key: K) -> &T {
        match self.get(key) {
            Ok(item) => item,
            Err(error) => panic!("{error}"),
        }
    }
}

impl<H: Handle, T: Debug> Debug for Table<H, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}
