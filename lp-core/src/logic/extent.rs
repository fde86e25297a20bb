//! What a function or condition must remember until it meets a model: its handles and its size.

use crate::model::{ModelData, ModelError, ModelErrorKind, Var};

/// Evaluating, rewriting and printing all recurse, and this many levels fit a small stack.
const MOST_LEVELS: usize = 256;

/// An expression that is used twice in the next doubles at each level, though it takes no memory.
const MOST_TERMS: usize = 10_000_000;

#[derive(Clone, Debug, Default)]
pub(crate) struct Extent {
    /// Of the variables that one model value added, the last. A model that has it has the others.
    handles: Vec<Var>,
    pub(super) levels: usize,
    /// The terms, points and operators, if all were written out.
    pub(super) size: usize,
}

impl Extent {
    pub(super) fn mention(&mut self, variable: Var) {
        match self.handles.iter_mut().find(|known| known.stamp == variable.stamp) {
            Some(known) => known.index = known.index.max(variable.index),
            None => self.handles.push(variable),
        }
    }

    /// Takes in a part that stands beside the others.
    pub(super) fn join(&mut self, other: &Self) {
        for &variable in &other.handles {
            self.mention(variable);
        }
        self.levels = self.levels.max(other.levels);
        self.size = self.size.saturating_add(other.size);
    }

    /// The extent with a function or an operator around it.
    pub(super) fn nested(mut self) -> Result<Self, ModelError> {
        self.levels += 1;
        self.size = self.size.saturating_add(1);
        self.check_size().map(|()| self)
    }

    pub(super) fn check_size(&self) -> Result<(), ModelError> {
        let excess = if self.levels > MOST_LEVELS {
            format!("are nested more than {MOST_LEVELS} deep")
        } else if self.size > MOST_TERMS {
            format!("have more than {MOST_TERMS} terms when written out")
        } else {
            return Ok(());
        };
        let message = format!(
            "the conditions and functions {excess}; give an inner part a variable and a row of its own"
        );
        Err(ModelError::new(ModelErrorKind::TooLarge, message))
    }

    /// Checks that every variable is the model's.
    pub(super) fn check(&self, model: &ModelData) -> Result<(), ModelError> {
        self.check_size()?;
        self.handles.iter().try_for_each(|&variable| model.position_of(variable).map(drop))
    }
}
