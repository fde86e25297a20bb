//! Handles to variables and rows, and finding either by handle or by name.

use std::borrow::Cow;
use std::sync::atomic::{AtomicU32, Ordering};

use super::{Model, ModelData, ModelError, ModelErrorKind, Names};

/// Tells which model value added a variable or row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Stamp(u32);

impl Stamp {
    pub fn fresh() -> Self {
        static NEXT: AtomicU32 = AtomicU32::new(0);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

/// The stamps of a model's variables or rows. They come in runs, and most models have only one.
#[derive(Clone, Debug, Default)]
pub(super) struct Stamps {
    /// Each stamp with the position after its run.
    earlier: Vec<(Stamp, usize)>,
    last: Option<(Stamp, usize)>,
}

impl Stamps {
    pub fn extend(&mut self, stamp: Stamp, count: usize) {
        let start = self.last.map_or(0, |(_, end)| end);
        if let Some(run) = self.last.replace((stamp, start + count))
            && run.0 != stamp
        {
            self.earlier.push(run);
        }
    }

    fn get(&self, position: usize) -> Option<Stamp> {
        let run = self.earlier.partition_point(|&(_, end)| end <= position);
        let (stamp, end) = self.earlier.get(run).copied().or(self.last)?;
        (position < end).then_some(stamp)
    }
}

/// A handle to a variable. With numbers it makes an [`Expr`](super::Expr), as in `2 * x + y`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Var {
    pub(crate) index: usize,
    pub(crate) stamp: Stamp,
}

/// A handle to a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Row {
    pub(crate) index: usize,
    stamp: Stamp,
}

impl ModelData {
    pub fn var_handle(&self, index: usize) -> Var {
        Var { index, stamp: self.variable_stamps.get(index).expect("the variable exists") }
    }

    #[inline]
    pub fn position_of(&self, variable: Var) -> Result<usize, ModelError> {
        match self.variable_stamps.get(variable.index) {
            Some(stamp) if stamp == variable.stamp => Ok(variable.index),
            _ => Err(List::Variables.foreign()),
        }
    }

    pub fn row_handle(&self, index: usize) -> Row {
        Row { index, stamp: self.row_stamps.get(index).expect("the row exists") }
    }
}

pub(crate) mod sealed {
    use super::{Model, ModelError};

    /// A key that is kept until there is a model to look it up in.
    #[derive(Clone, Debug)]
    pub enum OwnedKey<H> {
        Handle(H),
        Name(String),
    }

    /// Which of a model's two lists a handle points into.
    #[derive(Clone, Copy, Debug)]
    pub enum List {
        Variables,
        Rows,
    }

    pub trait Handle {
        const LIST: List;
    }

    pub trait Key<H> {
        fn position(&self, model: &Model) -> Result<usize, ModelError>;
        fn owned(&self) -> OwnedKey<H>;
    }
}

use sealed::List;
pub(crate) use sealed::OwnedKey;

impl<H: Handle + Key<H>> OwnedKey<H> {
    pub(crate) fn position_in(&self, model: &Model) -> Result<usize, ModelError> {
        match self {
            Self::Handle(handle) => handle.position(model),
            Self::Name(name) => H::LIST.find(model, name),
        }
    }
}

impl List {
    pub(crate) fn names(self, model: &ModelData) -> &Names {
        match self {
            Self::Variables => &model.variable_names,
            Self::Rows => &model.row_names,
        }
    }

    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Variables => "variable",
            Self::Rows => "row",
        }
    }

    fn find(self, model: &Model, name: &str) -> Result<usize, ModelError> {
        self.names(model.data()).find(name).ok_or_else(|| {
            let message = format!("the model has no {} named `{name}`", self.noun());
            ModelError::new(ModelErrorKind::UnknownKey, message)
        })
    }

    fn foreign(self) -> ModelError {
        let message = format!(
            "a {} handle belongs to another model, or was added after this one was cloned or \
             solved; take the handle from this model",
            self.noun()
        );
        ModelError::new(ModelErrorKind::ForeignHandle, message)
    }
}

/// [`Var`] or [`Row`]. This trait is sealed.
pub trait Handle: sealed::Handle + Copy {}

/// Picks out a variable (`Key<Var>`) or a row (`Key<Row>`): its handle or its name. This trait is
/// sealed.
#[diagnostic::on_unimplemented(message = "`{Self}` is neither a `{H}` handle nor a name")]
pub trait Key<H: Handle>: sealed::Key<H> {}

impl<H: Handle, K: sealed::Key<H> + ?Sized> Key<H> for K {}

macro_rules! handle {
    ($Handle:ident, $list:ident, $field:ident) => {
        impl Handle for $Handle {}

        impl sealed::Handle for $Handle {
            const LIST: List = List::$list;
        }

        impl sealed::Key<Self> for $Handle {
            fn position(&self, model: &Model) -> Result<usize, ModelError> {
                match model.data().$field.get(self.index) {
                    Some(stamp) if stamp == self.stamp => Ok(self.index),
                    _ => Err(List::$list.foreign()),
                }
            }

            fn owned(&self) -> OwnedKey<Self> {
                OwnedKey::Handle(*self)
            }
        }
    };
}

handle!(Var, Variables, variable_stamps);
handle!(Row, Rows, row_stamps);

macro_rules! name {
    ($($Name:ty),*) => {$(
        impl<H: Handle> sealed::Key<H> for $Name {
            fn position(&self, model: &Model) -> Result<usize, ModelError> {
                H::LIST.find(model, self)
            }

            fn owned(&self) -> OwnedKey<H> {
                OwnedKey::Name(self.to_string())
            }
        }
    )*};
}

name!(str, String, Cow<'_, str>);

impl<H, K: sealed::Key<H> + ?Sized> sealed::Key<H> for &K {
    fn position(&self, model: &Model) -> Result<usize, ModelError> {
        K::position(self, model)
    }

    fn owned(&self) -> OwnedKey<H> {
        K::owned(self)
    }
}
