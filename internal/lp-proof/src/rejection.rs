//! How the verifier says no.

use std::borrow::Cow;

use crate::problem::Place;

/// The condition that an answer fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Condition {
    /// The answer must be about this model's variables and rows.
    Format,
    /// The point must meet every bound and row.
    Feasibility,
    /// Integer variables must have integer values.
    Integrality,
    /// Duals and reduced costs must have signs that the limits allow.
    DualFeasibility,
    /// A dual or reduced cost other than zero needs a binding limit.
    ComplementarySlackness,
    /// A proof of infeasibility must end in a contradiction.
    Contradiction,
    /// A ray must stay feasible and improve the objective.
    Ray,
    /// A stated objective or reduced cost must follow from the point and the duals.
    Consistency,
    /// The claim comes with no evidence that can be checked.
    Unchecked,
}

/// Why a claim is not accepted. Whoever knows the names turns it into a message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection(Box<Fault>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Fault {
    condition: Condition,
    /// The subject of the sentence that `text` ends, if the fault has a place.
    place: Option<Place>,
    text: String,
}

impl Rejection {
    #[cold]
    pub(crate) fn new(condition: Condition, place: Option<Place>, text: String) -> Self {
        Self(Box::new(Fault { condition, place, text }))
    }

    /// The condition that fails.
    pub fn condition(&self) -> Condition {
        self.0.condition
    }

    /// The reason as a sentence, in which the variable or row at fault has the given `name`.
    pub fn message<'a>(&self, name: &dyn Fn(Place) -> Cow<'a, str>) -> String {
        let Fault { place, text, .. } = &*self.0;
        match *place {
            None => text.clone(),
            Some(place @ Place::Variable(_)) => format!("variable `{}` {text}", name(place)),
            Some(place @ Place::Row(_)) => format!("row `{}` {text}", name(place)),
        }
    }

    /// The same, where there are no names: variables and rows are numbered from 1.
    pub fn numbered_message(&self) -> String {
        self.message(&|(Place::Variable(at) | Place::Row(at))| format!("#{}", at + 1).into())
    }
}

/// A solver's own finding that it has gone wrong.
impl From<&str> for Rejection {
    fn from(text: &str) -> Self {
        Self::new(Condition::Unchecked, None, text.into())
    }
}
