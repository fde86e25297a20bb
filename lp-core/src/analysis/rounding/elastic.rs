//! The rows and bounds that hold long decimals, made elastic: they may be violated, at a cost.

use lp_vec::CollectVec;

use super::decimal::{LongDecimal, has_long_end, is_long, margins};
use crate::control::Monitor;
use crate::model::{Interval, Model, Sense};
use crate::number::{Rational, Term, Vector};

/// One side of a row, or one bound, as `terms <= limit`.
struct Inequality {
    terms: Vec<Term>,
    limit: Rational,
}

impl Inequality {
    fn violation(&self, point: &Vector) -> Rational {
        point.row_product(&self.terms).minus(&self.limit).max(Rational::ZERO)
    }

    /// The most that unrounding the data takes off the violation at a point. Each datum moves by
    /// itself, so `a x - b < Σ |xⱼ| Δaⱼ + Δb` is enough (Oettli and Prager, 1964).
    fn allowance(&self, point: &Vector) -> Rational {
        let [_, mut allowance] = margins(&self.limit);
        for term in self.terms.iter().filter(|term| point.sign(term.index).is_ne()) {
            let [below, above] = margins(&term.coefficient);
            let value = point.get(term.index);
            allowance += value.abs() * if value.is_positive() { below } else { above };
        }
        allowance
    }

    fn numbers(&self) -> impl Iterator<Item = &Rational> {
        self.terms.iter().map(|term| &term.coefficient).chain([&self.limit])
    }
}

/// A model that minimises the violations. Its methods give `None` at a limit, or if it has no point.
pub(super) struct Elastic {
    /// Its last variables are the violations, one for each inequality.
    pub model: Model,
    inequalities: Vec<Inequality>,
}

/// About what telling and measuring one long decimal costs, in units of work.
const DECIMAL_WORK: u64 = 200;

impl Elastic {
    pub fn new(original: &Model, monitor: &mut Monitor) -> Option<Self> {
        let (mut model, mut inequalities) = (original.clone(), Vec::new());
        let stamp = model.stamp;
        let data = model.data_mut();
        // Notes the inequalities, and gives the limits as wide as unrounding could make them.
        let mut loosen = |terms: &[Term], limits: &Interval| {
            let negated = |term: &Term| Term { index: term.index, coefficient: -&term.coefficient };
            inequalities.extend(limits.lower.iter().map(|lower| Inequality {
                terms: terms.iter().map(negated).collect_vec(),
                limit: -lower,
            }));
            inequalities.extend(
                limits
                    .upper
                    .iter()
                    .map(|upper| Inequality { terms: terms.to_vec(), limit: upper.clone() }),
            );
            Interval {
                lower: limits.lower.as_ref().map(|lower| lower - &margins(lower)[0]),
                upper: limits.upper.as_ref().map(|upper| upper + &margins(upper)[1]),
            }
        };
        for row in &mut data.rows {
            monitor.spend(10 + 10 * row.terms.len() as u64).ok()?;
            if has_long_end(&row.sides) || row.terms.iter().any(|term| is_long(&term.coefficient)) {
                let widest = loosen(&row.terms, &row.sides);
                if row.sides.is_crossed() && widest.lower >= widest.upper {
                    return None;
                }
                (row.terms, row.sides) = (Vec::new().into(), Interval::FREE.into());
            }
        }
        for (index, variable) in data.variables.iter_mut().enumerate() {
            monitor.spend(10).ok()?;
            if has_long_end(&variable.bounds) {
                monitor.spend(DECIMAL_WORK).ok()?;
                let unit = Term { index, coefficient: Rational::ONE };
                variable.bounds = loosen(&[unit], &variable.bounds).into();
            }
        }
        data.set_objective(Sense::Minimize, &[], Rational::ZERO);
        for Inequality { terms, limit } in &inequalities {
            let index = data.push_variable(Interval::NON_NEGATIVE, stamp);
            data.variables[index].cost = Rational::ONE;
            data.variable_names.push_numbered();
            let terms = [&terms[..], &[Term { index, coefficient: -Rational::ONE }]].concat();
            data.push_row(terms, Interval::at_most(limit.clone()), stamp);
            data.row_names.push_numbered();
        }
        Some(Self { model, inequalities })
    }

    /// The point of the elastic model or its relaxation with the least violation in all.
    pub fn nearest_point(
        &self,
        mut model: Model,
        allowances: Option<&[Rational]>,
        monitor: &mut Monitor,
    ) -> Option<Vector> {
        let violations = model.data_mut().variables.iter_mut().rev();
        for (violation, allowance) in violations.zip(allowances.unwrap_or_default().iter().rev()) {
            // A little less, since the allowances move with the point.
            violation.bounds.upper = Some(allowance * Rational::new(999, 1000));
        }
        Some(model.optimum(None, monitor).ok()?.point().values().clone())
    }

    pub fn violation(&self, point: &Vector) -> Rational {
        self.inequalities.iter().map(|inequality| inequality.violation(point)).sum()
    }

    pub fn allowances(&self, point: &Vector, monitor: &mut Monitor) -> Option<Vec<Rational>> {
        let work = DECIMAL_WORK + point.work().pow(2);
        let allowance = |inequality: &Inequality| {
            let used = inequality.terms.iter().filter(|term| point.sign(term.index).is_ne());
            monitor.spend(work * (1 + used.count() as u64)).ok()?;
            Some(inequality.allowance(point))
        };
        self.inequalities.iter().map(allowance).collect_some()
    }

    /// Whether a point of the elastic model is feasible for some data that rounds to the model's.
    pub fn is_within_rounding(&self, point: &Vector, monitor: &mut Monitor) -> Option<bool> {
        let allowances = self.allowances(point, monitor)?;
        let violations = self.inequalities.iter().map(|inequality| inequality.violation(point));
        Some(violations.zip(allowances).all(|(miss, allowance)| miss.is_zero() || miss < allowance))
    }

    /// The first decimal that snapping changes, with its fraction, or `Some(None)` if there is none.
    /// It counts the work of snapping them all.
    pub fn snappable(&self, monitor: &mut Monitor) -> Option<Option<[Rational; 2]>> {
        let mut example = None;
        for number in self.inequalities.iter().flat_map(Inequality::numbers) {
            monitor.spend(DECIMAL_WORK * number.work()).ok()?;
            if example.is_none() {
                let size = number.abs();
                let fraction = LongDecimal::of(&size).and_then(|long| long.fraction());
                example = fraction.map(|fraction| [size, fraction]);
            }
        }
        Some(example)
    }
}
