//! The flags that set a model out as a textbook would.

use clap::{Args, ValueEnum};
use lp_core::__private::Presentation;
use lp_core::steps;

#[derive(Args, Default, PartialEq)]
pub struct Arrange {
    /// The order of the variables; `natural` puts x2 after x1 and y after x [default: natural for the notation, else written; `convert` without `--form` leaves it as written]
    #[arg(long, help_heading = "Conventions")]
    order: Option<Order>,

    /// Leave out rows such as `x1 >= 0`, which otherwise start a Phase I [default for the notation, but in `convert` only with `--form`]
    #[arg(long, overrides_with = "keep_sign_rows", help_heading = "Conventions")]
    drop_sign_rows: bool,

    /// Keep such rows [default for LP and MPS, and in `convert` without `--form`]
    #[arg(long, help_heading = "Conventions")]
    keep_sign_rows: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Order {
    Written,
    Natural,
}

impl From<Order> for steps::Order {
    fn from(order: Order) -> Self {
        match order {
            Order::Written => Self::Written,
            Order::Natural => Self::Natural,
        }
    }
}

impl Arrange {
    /// What the flags ask for, and otherwise what is `usual` for the input.
    pub fn over(&self, usual: Presentation) -> Presentation {
        let is_chosen = self.drop_sign_rows || self.keep_sign_rows;
        usual.unless(self.order.map(Into::into), is_chosen.then_some(self.drop_sign_rows))
    }

    /// Whether `--drop-sign-rows` was given.
    pub fn asks_to_drop(&self) -> bool {
        self.drop_sign_rows
    }
}
