//! How the command and the playground set out a model that they have read.

use super::{Options, Order};
use crate::model::Model;

/// The order of the variables, and what becomes of rows such as `x1 >= 0`. The default changes nothing.
#[derive(Clone, Copy, Debug, Default)]
pub struct Presentation {
    order: Order,
    drops_sign_rows: bool,
}

impl Presentation {
    /// A text in the notation is set out as in a textbook, and any other file as it was written.
    #[cfg(feature = "files")]
    #[must_use]
    pub fn usual_for(format: crate::formats::Format) -> Self {
        match format {
            crate::formats::Format::Notation => {
                Self { order: Order::Natural, drops_sign_rows: true }
            }
            _ => Self::default(),
        }
    }

    /// With whatever the user chose instead.
    #[must_use]
    pub fn unless(self, order: Option<Order>, drops_sign_rows: Option<bool>) -> Self {
        Self {
            order: order.unwrap_or(self.order),
            drops_sign_rows: drops_sign_rows.unwrap_or(self.drops_sign_rows),
        }
    }

    /// The options of a run that is set out so.
    pub fn options(self) -> Options {
        Options::new().order(self.order).drop_sign_rows(self.drops_sign_rows)
    }

    /// The model in this order, with all its rows.
    #[must_use]
    pub fn ordered(self, model: &Model) -> Model {
        model.in_order(self.order)
    }

    /// The model as it is set out.
    #[must_use]
    pub fn apply(self, model: &Model) -> Model {
        let model = self.ordered(model);
        if self.drops_sign_rows { model.without_sign_rows() } else { model }
    }
}
