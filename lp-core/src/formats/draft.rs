//! A model while it is being read: what both readers need to know about its variables.

use std::collections::HashMap;

use super::ReadError;
use super::error::quoted;
use super::source::Source;
use crate::model::{Interval, Model, ModelData, Stamp};

/// Where a variable's bounds were last set, if they were.
#[derive(Clone, Copy, Default)]
pub(super) struct Stated<'a> {
    pub lower: Option<&'a str>,
    pub upper: Option<&'a str>,
}

pub(super) struct Draft<'a> {
    pub data: ModelData,
    pub stamp: Stamp,
    /// One for each variable.
    pub stated: Vec<Stated<'a>>,
    positions: HashMap<&'a str, usize>,
}

impl<'a> Draft<'a> {
    pub fn new() -> Self {
        let (data, stamp) = (ModelData::default(), Stamp::fresh());
        Self { data, stamp, stated: Vec::new(), positions: HashMap::new() }
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.positions.get(name).copied()
    }

    /// Adds a variable that [`find`](Self::find) does not know.
    pub fn declare(&mut self, source: &mut Source<'a>, name: &'a str) -> Result<usize, ReadError> {
        source.check_name(name)?;
        let index = self.data.push_variable(Interval::NON_NEGATIVE, self.stamp);
        self.data.variable_names.push(name);
        self.stated.push(Stated::default());
        self.positions.insert(name, index);
        Ok(index)
    }

    /// The model. Crossed bounds make it infeasible, which is worth a warning but is no error.
    pub fn finish(self, source: &mut Source<'a>) -> Model {
        for (index, (variable, stated)) in self.data.variables.iter().zip(self.stated).enumerate() {
            let Some(at) = stated.upper.or(stated.lower) else { continue };
            if variable.bounds.is_crossed() {
                source.warn("crossed bounds", at, &|| {
                    let name = quoted(&self.data.variable_names.get(index));
                    let advice = match stated.lower {
                        None => "; the lower bound stays 0 unless one is given, such as `-inf`",
                        Some(_) => "",
                    };
                    format!(
                        "the lower bound of {name} is above its upper bound, so the model is \
                         infeasible{advice}"
                    )
                });
            }
        }
        Model::from_data(self.data, self.stamp)
    }
}
