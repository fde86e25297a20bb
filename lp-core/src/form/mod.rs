//! The standard, canonical and dual forms of a model, each with its way back.

mod layout;

pub(crate) use layout::{Equation, Layout, Origin, Substitution};
