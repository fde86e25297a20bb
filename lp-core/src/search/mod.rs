//! Answers other than one proved optimum: the best point so far, and every point in order.

mod listing;
mod region;

pub use listing::{Solutions, solutions_after, solutions_of_shape};

use crate::answer::{Best, Limit, Point, Shape, SolveError, Standing};
use crate::control::{Monitor, Options};
use crate::model::Model;
use crate::solve::{Reached, Record, checked_shape};

impl Model {
    /// The best verified point at which the solve stops: at an optimum, within the
    /// [gap](Options::gap), or at a limit. It is an error only if the model has no finite optimum,
    /// no point was found in time, or the request is invalid.
    ///
    /// ```
    /// # use lp_core::{Model, Options};
    /// let mut model = Model::new();
    /// let x = model.add_var("x")?;
    /// model.set_integer(x, true)?;
    /// model.maximize(x)?;
    /// model.add_row("stock", (2 * x).at_most(201))?;
    ///
    /// let best = model.search(&Options::new().gap(0.05).start([(x, 98)]))?;
    /// assert!(best[x] >= 98 && best.bound().unwrap() >= 100);
    /// # Ok::<(), lp_core::SolveError>(())
    /// ```
    pub fn search(&self, options: &Options) -> Result<Best, SolveError> {
        search_shape(self, options)
    }
}

/// Searches a model of any type.
pub fn search_shape<S: Shape>(shape: &S, options: &Options) -> Result<Best<S>, SolveError> {
    search_drafting(shape, options, None)
}

/// The same. An integer search is a certified one if there is a place for its `record`.
pub(crate) fn search_drafting<S: Shape>(
    shape: &S,
    options: &Options,
    record: Option<&mut Option<Record>>,
) -> Result<Best<S>, SolveError> {
    let model = checked_shape(shape)?;
    let (point, standing, notes) =
        match model.run(options, options.checked_gap()?, record, &mut Monitor::new(options)) {
            Ok((Reached::Optimum(optimum), notes)) => {
                (optimum.point().clone(), Standing::Optimal(optimum), notes)
            }
            Ok((Reached::WithinGap { best, bound }, notes)) => {
                (best, Standing::WithinGap { bound }, notes)
            }
            Err(SolveError::Limit(Limit { kind, best: Some(best), bound, notes, .. })) => {
                (best.point, Standing::Limit { kind, bound }, notes)
            }
            // A limit may come before the solver has looked at the start.
            Err(SolveError::Limit(limit)) => match options.hints.feasible_point(model)? {
                Some(point) => {
                    (point, Standing::Limit { kind: limit.kind, bound: limit.bound }, Vec::new())
                }
                None => return Err(SolveError::Limit(limit)),
            },
            Err(error) => return Err(error),
        };
    let basis = match &standing {
        Standing::Optimal(optimum) => optimum.basis.clone(),
        _ => None,
    };
    let point = Point::new(shape.clone(), point).with_basis(basis);
    Ok(Best { point, standing, is_bound_certified: false, notes })
}
