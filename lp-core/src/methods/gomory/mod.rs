//! Gomory's cutting planes: a fractional row of the optimal tableau gives an inequality that every
//! whole point meets (Gomory, 1958 and 1960).

mod derive;
mod rewrite;

use super::{Conclusion, MAX_CUTS, admit, conclude_search, refusal};
use crate::form::{self, Layout};
use crate::geometry::terms;
use crate::model::{Interval, Model, Table, Var};
use crate::number::Rational;
use crate::steps::{Detail, Options, Order, Step, Steps, StepsError, StepsErrorKind};
use crate::verify::Verdict;
pub(crate) use derive::USUAL_CUTS;
use derive::{Column, Derivation, choose, columns};
pub(crate) use rewrite::Rewrite;
use rewrite::{push_row, rewritten};

/// One cut, which reads `terms <= rhs` in the model's variables.
#[derive(Clone, Debug)]
pub struct Cut {
    pub(crate) derivation: Derivation,
    pub(crate) source: Step,
    steps: Steps,
}

impl Cut {
    /// The coefficient of each variable.
    #[must_use]
    pub fn terms(&self) -> Table<Var> {
        Table::new(self.steps.model(), |variable| -&self.derivation.form[variable + 1])
    }

    /// The right side.
    #[must_use]
    pub fn rhs(&self) -> Rational {
        self.derivation.form[0].clone()
    }

    /// The point that it cuts off.
    #[must_use]
    pub fn point(&self) -> Table<Var> {
        self.source.point()
    }

    /// The dual simplex method, from the tableau with the cut as its last row.
    #[doc(hidden)]
    #[must_use]
    pub fn steps(&self) -> &Steps {
        &self.steps
    }
}

/// A pivot that makes a free variable basic, since no cut can be read while it is not.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub cuts_before: usize,
    pub variable: usize,
    pub steps: Steps,
}

/// A run of Gomory's method. It prints as text.
///
/// ```
/// # use lp_core::{Model, steps::Options};
/// let mut model = Model::new();
/// let x = model.add_var("x")?;
/// model.set_integer(x, true)?;
/// model.maximize(x)?;
/// model.add_row("", (2 * x).at_most(5))?;
///
/// let run = model.gomory(&Options::new())?;
/// let cut = &run.cuts()[0];
/// assert!(cut.terms()[x] == 1 && cut.rhs() == 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Gomory {
    pub(crate) conclusion: Conclusion,
    pub(crate) rewrites: Vec<Rewrite>,
    pub(crate) relaxation: Steps,
    /// If the relaxation is unbounded: the same without an objective, to find a whole point.
    pub(crate) feasibility: Option<Steps>,
    pub(crate) entries: Vec<Entry>,
    cuts: Vec<Cut>,
    is_complete: bool,
}

impl Model {
    /// Records Gomory's method. The `options` are those of the first relaxation; its rule and its
    /// conventions hold for the dual pivots too. Under [`Order::Natural`] the run is one of
    /// [`in_natural_order`](Self::in_natural_order). See [`methods`](crate::methods) for the limits.
    pub fn gomory(&self, options: &Options) -> Result<Gomory, StepsError> {
        let mut budget = admit(self, "show Gomory's cuts").map_err(refusal)?;
        if options.detail != Detail::Full {
            let message =
                "only the simplex method has handouts and worksheets; show Gomory's cuts in full";
            return Err(StepsError::new(StepsErrorKind::Invalid, message.into()));
        } else if options.order == Order::Natural {
            return self.in_natural_order().gomory(&options.clone().order(Order::Written));
        }
        let (mut model, rewrites) = rewritten(self, options.drops_sign_rows);
        // A cut may read like a sign, and must stay.
        let options =
            &options.clone().drop_sign_rows(options.drops_sign_rows && !self.has_integers());
        let relaxation = model.relaxation().steps_with(options)?;
        let mut feasibility = None;
        if self.has_integers() && matches!(relaxation.outcome.verdict, Verdict::Unbounded(_)) {
            model.data_mut().set_objective(self.sense(), &[], Rational::ZERO);
            feasibility = Some(resume(&model, options, relaxation.last().basis())?);
        }
        let last = feasibility.as_ref().unwrap_or(&relaxation).clone();
        let mut cutting = Cutting { model, options, last, entries: Vec::new(), cuts: Vec::new() };
        let is_complete = cutting.run()?;

        let Cutting { last, entries, cuts, .. } = cutting;
        let verdict = if !self.has_integers() {
            Ok(last.given_outcome.verdict)
        } else if is_complete {
            let relaxed = budget.decide(self.relaxation().data());
            relaxed.and_then(|relaxed| conclude_search(self.data(), &relaxed, last.optimum()))
        } else {
            budget.decide(self.data())
        };
        let conclusion = Conclusion { model: self.clone(), verdict: verdict.map_err(refusal)? };
        Ok(Gomory { conclusion, rewrites, relaxation, feasibility, entries, cuts, is_complete })
    }
}

impl Gomory {
    /// The cuts in order.
    #[must_use]
    pub fn cuts(&self) -> &[Cut] {
        &self.cuts
    }

    /// Whether the cuts settle the model. If they reached a limit, or no cut could be read from the
    /// last tableau, the solver did.
    #[must_use]
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// The run that the first cut is read from.
    pub(crate) fn start(&self) -> &Steps {
        self.feasibility.as_ref().unwrap_or(&self.relaxation)
    }
}

impl Steps {
    /// The last tableau's point, if that is optimal.
    pub(crate) fn optimum(&self) -> Option<Vec<Rational>> {
        matches!(self.outcome.verdict, Verdict::Optimal(_)).then(|| self.last().point.clone())
    }
}

/// The dual simplex method on the model's relaxation, from these basic columns.
fn resume(model: &Model, options: &Options, basis: Vec<&str>) -> Result<Steps, StepsError> {
    model.relaxation().steps_with(&options.resuming(&basis))
}

struct Cutting<'a> {
    /// With the cuts so far as its last rows.
    model: Model,
    options: &'a Options,
    last: Steps,
    entries: Vec<Entry>,
    cuts: Vec<Cut>,
}

impl Cutting<'_> {
    /// Cuts until the optimum is whole or there is none, and returns whether it got that far.
    fn run(&mut self) -> Result<bool, StepsError> {
        while self.model.has_integers() && matches!(self.last.outcome.verdict, Verdict::Optimal(_))
        {
            let (step, columns) = (self.last.last().clone(), columns(self.model.data()));
            let mut values = self.model.data().variables.iter().zip(&step.point);
            if values.all(|(variable, value)| !variable.is_integer || value.is_integer()) {
                break;
            } else if self.cuts.len() == MAX_CUTS {
                return Ok(false);
            }
            let progress = match choose(&step, &columns, self.cuts.len()) {
                Some(derivation) => self.add_cut(step, derivation).map(|()| true),
                None => self.enter_free_variable(&step, &columns),
            };
            match progress {
                Ok(true) => {}
                Err(error) if error.kind() != StepsErrorKind::Limit => return Err(error),
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    fn add_cut(&mut self, source: Step, derivation: Derivation) -> Result<(), StepsError> {
        let mut row = terms(&derivation.form);
        row.iter_mut().for_each(|term| term.coefficient = -&term.coefficient);
        let name = format!("cut{}", self.cuts.len() + 1);
        push_row(&mut self.model, &name, row, Interval::at_most(derivation.form[0].clone()));
        let (layout, slack_names) = (Layout::new(self.model.data()), self.options.slack_names);
        let standard = form::standard(&self.model, &layout, slack_names, self.model.sense());
        let slack = standard.model().data().variable_names.get(layout.width - 1);
        self.last = resume(&self.model, self.options, [source.basis(), vec![&slack]].concat())?;
        self.cuts.push(Cut { derivation, source, steps: self.last.clone() });
        Ok(())
    }

    /// Both halves of a free variable that is not basic have the reduced cost 0, so it can enter and
    /// leave the basis optimal. Returns whether a row limits any such variable.
    fn enter_free_variable(&mut self, step: &Step, columns: &[Column]) -> Result<bool, StepsError> {
        let tableau = &step.tableau;
        let is_half = |column: usize| columns[column].form.is_none();
        let other_half = |half: usize| {
            let is_other =
                |&at: &usize| at != half && columns[at].variable == columns[half].variable;
            (0..columns.len()).find(is_other).unwrap_or(half)
        };
        for entering in step.non_basic() {
            let Some(variable) = columns[entering].variable else { continue };
            if !is_half(entering) || tableau.basis.contains(&other_half(entering)) {
                continue;
            }
            let rows = step.rows.iter().filter(|&&row| !is_half(tableau.basis[row]));
            let ratios = rows.filter_map(|&row| Some((tableau.ratio(row, entering)?, row)));
            let Some((length, leaving)) = ratios.min() else { continue };
            let basic = |&row: &usize| match tableau.basis[row] {
                _ if row == leaving => step.name(entering),
                half if tableau.entry(row, entering) * &length > *tableau.rhs(row) => {
                    step.name(other_half(half))
                }
                column => step.name(column),
            };
            self.last = resume(&self.model, self.options, step.rows.iter().map(basic).collect())?;
            let (cuts_before, steps) = (self.cuts.len(), self.last.clone());
            self.entries.push(Entry { cuts_before, variable, steps });
            return Ok(true);
        }
        Ok(false)
    }
}
