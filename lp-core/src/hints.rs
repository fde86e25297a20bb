//! Where a solve may start: values that the user suggests, or an earlier answer.

use std::ops::Deref;

use lp_revised::Basis;
use lp_vec::CollectVec;

use crate::answer::{Point, Shape, Solution};
use crate::model::{Model, ModelError, OwnedKey, Var};
use crate::number::{Datum, Rational};
use crate::verify::{FeasiblePoint, verify_integrality, verify_point};

/// The hints in `Options`, as they were given. They meet their model only when it is solved.
#[derive(Clone, Default)]
pub(crate) struct Hints {
    pub earlier: Option<Point>,
    pub values: Vec<(OwnedKey<Var>, Datum)>,
}

/// The hints by position, for one model.
#[derive(Default)]
pub(crate) struct Start {
    /// In the order of the variables.
    pub values: Vec<(usize, Rational)>,
    pub basis: Option<Basis>,
    /// The numbers of variables and rows of the model that the basis is from.
    pub earlier_size: [usize; 2],
    /// Whether there was any hint, and whether `Options::start` gave one.
    pub is_given: bool,
    pub has_values: bool,
}

impl Hints {
    pub fn start(&self, model: &Model) -> Result<Start, ModelError> {
        let has_values = !self.values.is_empty();
        let mut start = Start { has_values, is_given: has_values, ..Start::default() };
        if let Some(earlier) = &self.earlier {
            (start.is_given, start.basis) = (true, earlier.basis.clone());
            start.earlier_size = [earlier.data().variables.len(), earlier.data().rows.len()];
        }
        if start.is_given && (model.has_integers() || !model.is_convex()) {
            let values = self.by_position(model)?.into_iter().enumerate();
            start.values = values.filter_map(|(at, value)| Some((at, value?))).collect_vec();
        } else {
            self.checked_values(model)?;
        }
        Ok(start)
    }

    /// The values from `Options::start`, by position.
    pub fn checked_values(&self, model: &Model) -> Result<Vec<(usize, Rational)>, ModelError> {
        let check = |(var, value): &(OwnedKey<Var>, Datum)| {
            let at = var.position_in(model)?;
            let what = format!("the value of `{}`", model.data().variable_names.get(at));
            Ok((at, value.clone().finite(&what)?))
        };
        let values: Result<_, ModelError> = self.values.iter().map(check).collect();
        values.map_err(|error| error.within("the start"))
    }

    /// The hint, if any, for each of the model's variables.
    pub fn by_position(&self, model: &Model) -> Result<Vec<Option<Rational>>, ModelError> {
        let names = &model.data().variable_names;
        let earlier_value = |at: usize| {
            let earlier = self.earlier.as_ref()?;
            let then = earlier.data().variable_names.find(&names.get(at))?;
            Some(earlier.point.values().get(then).clone())
        };
        let mut hints = (0..names.len()).map(earlier_value).collect_vec();
        for (at, value) in self.checked_values(model)? {
            hints[at] = Some(value);
        }
        Ok(hints)
    }

    /// The hints as they stand, if they are a whole point that the verifier accepts.
    pub fn feasible_point(&self, model: &Model) -> Result<Option<FeasiblePoint>, ModelError> {
        let values: Option<Vec<Rational>> = self.by_position(model)?.into_iter().collect();
        let point = values.and_then(|values| verify_point(model.data(), values.into()).ok());
        Ok(point.filter(|point| verify_integrality(model.data(), point).is_ok()))
    }
}

/// An answer to start from. `Route` only tells the implementations apart, so that an answer behind
/// any pointer is taken, as deref coercion would take it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an answer to start from",
    note = "pass a `Solution`, a `Best` or a `Point`, or give values to `Options::start`"
)]
pub trait Earlier<Route> {
    /// Its point, with its basis if it has one.
    fn to_point(&self) -> Point;
}

impl<S: Shape> Earlier<S> for Solution<S> {
    fn to_point(&self) -> Point {
        let point = Point::new(self.model().as_ref().clone(), self.optimum.point().clone());
        point.with_basis(self.optimum.basis.clone())
    }
}

impl<S: Shape> Earlier<S> for Point<S> {
    fn to_point(&self) -> Point {
        self.untyped()
    }
}

/// The route through a pointer.
#[derive(Debug)]
pub struct Behind<Route>(Route);

impl<Route, P: Deref<Target: Earlier<Route>>> Earlier<Behind<Route>> for P {
    fn to_point(&self) -> Point {
        P::Target::to_point(self)
    }
}
