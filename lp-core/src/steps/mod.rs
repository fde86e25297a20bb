//! The simplex method step by step, as courses teach it.
//!
//! [`Model::steps`] records a run of the tableau code that `solve()` uses on small models. The
//! result is data, and also a document in any [`Notation`] and [`Format`].
//! [`Model::steps_by_hand`] lets the caller choose each pivot.

mod arrange;
mod conventions;
mod error;
mod manual;
mod options;
mod pivot;
pub(crate) mod presentation;
mod record;
mod recorder;
mod setting;
mod step;

use std::slice;

pub use crate::form::{Artificials, SlackNames};
pub use crate::tableau::Rule;
pub(crate) use arrange::{Arrangement, SignRow, sign_rows};
pub use conventions::{Detail, ObjectiveRow, Order};
pub use error::{StepsError, StepsErrorKind};
#[doc(inline)]
pub use lp_typeset::document::Format;
pub use manual::Manual;
pub use options::{Method, Notation, Options};
pub use pivot::{Candidate, Pivot};
pub(crate) use setting::Setting;
pub use step::Step;

use crate::answer::{Solution, SolveError};
use crate::form::Form;
use crate::linear::Outcome;
use crate::model::Model;

/// A recorded run, whose ending has been verified against the model. It prints as text tableaux.
///
/// ```
/// # use lp_core::Model;
/// use lp_core::steps::{Format, Notation};
///
/// let mut model = Model::new();
/// let (x, y) = (model.add_var("x")?, model.add_var("y")?);
/// model.maximize(2 * x + 3 * y)?;
/// model.add_row("", (x + 2 * y).at_most(4))?;
///
/// let steps = model.steps()?;
/// let pivots: Vec<String> = steps.pivots().map(|pivot| pivot.to_string()).collect();
/// assert_eq!(pivots, ["y replaces s1", "x replaces y"]);
/// assert_eq!(steps.result()?.objective(), 8);
/// assert!(steps.render(Notation::Dictionary, Format::Text).contains("z = 8 - y - 2 s1"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Steps {
    /// Never empty.
    steps: Vec<Step>,
    /// For the model as it is shown, and as it was given.
    pub(crate) outcome: Outcome,
    pub(crate) given_outcome: Outcome,
}

impl Model {
    /// Records the two-phase method under Dantzig's rule. A run that ends infeasible or unbounded
    /// is no error: see [`Steps::result`].
    ///
    /// The model must be continuous, with at most 60 rows and 150 columns in standard form. A run
    /// is refused once it passes 2,000 steps or about 64 MB of tableaux.
    pub fn steps(&self) -> Result<Steps, StepsError> {
        self.steps_with(&Options::new())
    }

    /// Records a run with a chosen method, rule, starting basis or first pivots.
    pub fn steps_with(&self, options: &Options) -> Result<Steps, StepsError> {
        record::to_the_end(self, options)
    }
}

impl Steps {
    /// The model that was solved.
    #[must_use]
    pub fn model(&self) -> &Model {
        self.setting().given()
    }

    /// The standard form that the tableaux hold.
    #[must_use]
    pub fn standard_form(&self) -> &Form {
        &self.setting().form
    }

    /// One step for each tableau, of which there is at least one.
    #[must_use]
    pub fn as_slice(&self) -> &[Step] {
        &self.steps
    }

    /// The steps in order.
    pub fn iter(&self) -> slice::Iter<'_, Step> {
        self.steps.iter()
    }

    /// The final tableau.
    #[must_use]
    pub fn last(&self) -> &Step {
        &self.steps[self.steps.len() - 1]
    }

    /// The pivots in order.
    pub fn pivots(&self) -> impl Iterator<Item = Pivot<'_>> {
        self.steps.iter().filter_map(Step::pivot)
    }

    /// What the run proved, as `solve()` would report it.
    pub fn result(&self) -> Result<Solution, SolveError> {
        Ok(Solution::new(self.model().clone(), self.model().conclude(self.given_outcome.clone())?))
    }

    pub(crate) fn setting(&self) -> &Setting {
        &self.last().setting
    }
}

impl<'a> IntoIterator for &'a Steps {
    type Item = &'a Step;
    type IntoIter = slice::Iter<'a, Step>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
