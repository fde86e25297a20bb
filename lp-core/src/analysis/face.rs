//! All the optima of a model, and all its optimal duals, each as the feasible region of a model.

use std::cmp::Ordering;

use lp_revised::{Basis, Status};
use lp_vec::CollectVec;

use crate::answer::{Optimum, SolveError};
use crate::control::{Halt, Monitor};
use crate::model::{Interval, Model, ModelData, Sense, Stamp};
use crate::number::{Fraction, Rational, Term, Vector};

/// A region that is known to hold a point, with one such point.
#[derive(Clone, Debug)]
pub(crate) struct Face {
    pub model: Model,
    pub point: Vector,
    /// The basis of `point`, if it is known.
    pub basis: Option<Basis>,
}

/// How far a linear function goes on a face.
pub(super) enum Extreme {
    At {
        point: Vector,
        value: Rational,
    },
    /// It is unbounded along `ray` from `point`.
    Unbounded {
        point: Vector,
        ray: Vector,
    },
}

/// Which of its limits a value is at.
#[derive(Clone, Copy)]
pub(super) struct Binding {
    pub lower: bool,
    pub upper: bool,
}

impl Binding {
    pub fn of(value: &Fraction, limits: &Interval) -> Self {
        let is_at =
            |end: &Option<Rational>| end.as_ref().is_some_and(|end| value.compare(end).is_eq());
        Self { lower: is_at(&limits.lower), upper: is_at(&limits.upper) }
    }

    /// The changes that the binding limits allow.
    pub fn directions(self) -> Interval {
        Interval {
            lower: self.lower.then_some(Rational::ZERO),
            upper: self.upper.then_some(Rational::ZERO),
        }
    }

    /// The dual values that complementary slackness allows.
    fn dual_signs(self, sense: Sense) -> Interval {
        let (negative, positive) = if sense == Sense::Maximize {
            (self.lower, self.upper)
        } else {
            (self.upper, self.lower)
        };
        Self { lower: !negative, upper: !positive }.directions()
    }
}

/// Closes `limits` onto the end that a dual value of this sign needs to bind.
fn close(limits: &mut Interval, sense: Sense, sign: Ordering) {
    match if sense == Sense::Maximize { sign } else { sign.reverse() } {
        Ordering::Greater => limits.lower = limits.upper.clone(),
        Ordering::Less => limits.upper = limits.lower.clone(),
        Ordering::Equal => {}
    }
}

pub(super) fn unit(index: usize) -> [Term; 1] {
    [Term { index, coefficient: Rational::ONE }]
}

impl Face {
    /// The optimal points: by complementary slackness, those that bind wherever the optimum has a
    /// dual value. For a model with integers or logic, the objective becomes a row instead.
    pub fn of_optima(model: &Model, optimum: &Optimum) -> Self {
        let mut face = Self {
            model: model.clone(),
            point: optimum.point().values().clone(),
            basis: optimum.basis.clone(),
        };
        let (original, stamp) = (model.data(), face.model.stamp);
        let data = face.model.data_mut();
        if let (Ok(duals), None) = (optimum.duals(), &optimum.rewritten) {
            let dual_sums =
                duals.combine_rows(original.variables.len(), &|row| &original.rows[row].terms);
            for (variable, sum) in data.variables.iter_mut().zip(&dual_sums) {
                close(&mut variable.bounds, original.sense, sum.compare(&variable.cost).reverse());
            }
            for (index, row) in data.rows.iter_mut().enumerate() {
                close(&mut row.sides, original.sense, duals.sign(index));
            }
        } else {
            let costs = original.costs().filter(|(_, cost)| !cost.is_zero());
            let terms =
                costs.map(|(index, cost)| Term { index, coefficient: cost.clone() }).collect_vec();
            let mut level = Interval::exactly(optimum.point().objective() - &original.constant);
            let calls = std::mem::take(&mut data.logic.objective);
            // No point is better, and one side keeps a convex function convex.
            if !calls.is_empty() {
                *(if data.sense == Sense::Minimize {
                    &mut level.lower
                } else {
                    &mut level.upper
                }) = None;
            }
            data.push_row(terms, level, stamp);
            data.attach_calls(calls);
            data.row_names.push_numbered();
            face.basis = None;
        }
        face
    }

    /// The optimal duals, one variable a row: those that are complementary to the optimal point.
    pub fn of_duals(model: &ModelData, optimum: &Optimum) -> Result<Self, SolveError> {
        optimum.duals()?;
        // The duals of the helper rows come after the model's own.
        if let Some(rewritten) = &optimum.rewritten {
            return Self::of_duals(rewritten.rewriting.plain.data(), &rewritten.optimum);
        }
        let (point, values) = (optimum.duals()?.clone(), optimum.point().values());
        let (mut data, stamp) = (ModelData::default(), Stamp::fresh());
        for row in &model.rows {
            data.push_variable(
                Binding::of(&values.row_product(&row.terms), &row.sides).dual_signs(model.sense),
                stamp,
            );
            data.variable_names.push_numbered();
        }
        let columns = model.columns(|row, term| (row, &term.coefficient));
        for (index, variable) in model.variables.iter().enumerate() {
            let term = |&(index, a): &(usize, &Rational)| Term { index, coefficient: a.clone() };
            let column = columns.line(index).iter().map(term).collect_vec();
            // The reduced cost is `c - a·y`, so `a·y - c` takes the opposite signs.
            let Binding { lower, upper } = Binding::of(&values.entry(index), &variable.bounds);
            let sides = Binding { lower: upper, upper: lower }
                .dual_signs(model.sense)
                .shifted(&variable.cost);
            data.push_row(column, sides, stamp);
            data.row_names.push_numbered();
        }
        Ok(Self { model: Model::from_data(data, stamp), point, basis: None })
    }

    pub(super) fn extreme(
        &mut self,
        sense: Sense,
        terms: &[Term],
        monitor: &mut Monitor,
    ) -> Result<Extreme, SolveError> {
        self.model.data_mut().set_objective(sense, terms, Rational::ZERO);
        self.optimise(monitor)
    }

    /// How far the model's own objective goes.
    pub(super) fn optimise(&self, monitor: &mut Monitor) -> Result<Extreme, SolveError> {
        match self.model.optimum(self.basis.as_ref(), monitor) {
            Ok(optimum) => {
                let point = optimum.point();
                Ok(Extreme::At { point: point.values().clone(), value: point.objective().clone() })
            }
            Err(SolveError::Unbounded(proof)) => {
                Ok(Extreme::Unbounded { point: proof.start.point.values().clone(), ray: proof.ray })
            }
            Err(SolveError::Infeasible(_)) => {
                Err(Halt::Unproved("a face lost the point it held".into()).into())
            }
            // A point or bound of this side question would mislead.
            Err(SolveError::Limit(limit)) => Err(Halt::Limit(limit.kind).into()),
            Err(other) => Err(other),
        }
    }

    /// The least or greatest value of a sum of terms, if it has one.
    pub(super) fn end(
        &mut self,
        sense: Sense,
        terms: &[Term],
        monitor: &mut Monitor,
    ) -> Result<Option<Rational>, SolveError> {
        Ok(match self.extreme(sense, terms, monitor)? {
            Extreme::At { value, .. } => Some(value),
            Extreme::Unbounded { .. } => None,
        })
    }

    /// The values that a sum of terms takes.
    pub(super) fn range(
        &mut self,
        terms: &[Term],
        monitor: &mut Monitor,
    ) -> Result<Interval, SolveError> {
        Ok(Interval {
            lower: self.end(Sense::Minimize, terms, monitor)?,
            upper: self.end(Sense::Maximize, terms, monitor)?,
        })
    }

    /// A point at which a sum of terms is outside `limits`, if there is one.
    pub(super) fn point_outside(
        &mut self,
        terms: &[Term],
        limits: &Interval,
        monitor: &mut Monitor,
    ) -> Result<Option<Vector>, SolveError> {
        if !limits.contains(&self.point.row_product(terms).reduce()) {
            return Ok(Some(self.point.clone()));
        }
        for (sense, limit) in [(Sense::Minimize, &limits.lower), (Sense::Maximize, &limits.upper)] {
            let Some(limit) = limit else { continue };
            match self.extreme(sense, terms, monitor)? {
                Extreme::At { value, .. } if limits.contains(&value) => {}
                Extreme::At { point, .. } => return Ok(Some(point)),
                Extreme::Unbounded { point, ray } => {
                    // An integer number of steps keeps the integer variables integer.
                    let to_limit = (limit - point.row_product(terms).reduce())
                        / ray.row_product(terms).reduce();
                    let steps = (to_limit.floor() + 1).max(Rational::ZERO);
                    let moved =
                        (0..point.len()).map(|index| point.get(index) + &steps * ray.get(index));
                    return Ok(Some(moved.collect_vec().into()));
                }
            }
        }
        Ok(None)
    }

    /// A second point, if there is one.
    ///
    /// The non-basic variables and rows decide a point, so only they are tried. Those at a limit can
    /// move only one way, and one solve of their summed distances tries them all.
    pub(super) fn other_point(
        &mut self,
        monitor: &mut Monitor,
    ) -> Result<Option<Vector>, SolveError> {
        self.other_point_among(self.point.len(), monitor)
    }

    /// A point that differs in the first `count` variables. Unless those are all, each is tried.
    pub(super) fn other_point_among(
        &mut self,
        count: usize,
        monitor: &mut Monitor,
    ) -> Result<Option<Vector>, SolveError> {
        let (model, basis) =
            (self.model.data(), self.basis.as_ref().filter(|_| count == self.point.len()));
        let (mut distances, mut loose) = (Vec::new(), Vec::new());
        let mut measure = |terms: &[Term], limits: &Interval| {
            let Binding { lower, upper } = Binding::of(&self.point.row_product(terms), limits);
            if lower != upper {
                let away = |term: &Term| Term {
                    index: term.index,
                    coefficient: &term.coefficient * if lower { 1 } else { -1 },
                };
                distances.extend(terms.iter().map(away));
            }
            lower || upper
        };
        for (index, variable) in model.variables[..count].iter().enumerate() {
            let is_basic = basis.is_some_and(|basis| basis.variables[index] == Status::Basic);
            if !is_basic && !measure(&unit(index), &variable.bounds) {
                loose.push(index);
            }
        }
        for (row, status) in model.rows.iter().zip(basis.iter().flat_map(|basis| &basis.rows)) {
            if *status != Status::Basic {
                measure(&row.terms, &row.sides);
            }
        }
        if !distances.is_empty() {
            let here = Interval::at_most(self.point.row_product(&distances).reduce());
            if let Some(other) = self.point_outside(&distances, &here, monitor)? {
                return Ok(Some(other));
            }
        }
        for index in loose {
            let here = Interval::exactly(self.point.get(index).clone());
            if let Some(other) = self.point_outside(&unit(index), &here, monitor)? {
                return Ok(Some(other));
            }
        }
        Ok(None)
    }
}
