//! What a plot shows, decided exactly.

use crate::answer::{SolveError, Unboundedness};
use crate::geometry::{Budget, MAX_PLOT_LINES, Polyhedron, Restriction, Source};
use crate::geometry::{dot, make_primitive, restrictions};
use crate::model::{Model, ModelError, ModelErrorKind, Numerals};
use crate::number::Rational;
use crate::steps::Steps;

pub(super) type Point = [Rational; 2];

pub(super) fn point(coordinates: &[Rational]) -> Point {
    [coordinates[0].clone(), coordinates[1].clone()]
}

pub(super) enum Ending {
    Optimal { value: Rational, face: Polyhedron },
    Unbounded { start: Point, ray: Point },
    Infeasible,
}

impl Ending {
    fn along(proof: &Unboundedness) -> Self {
        let mut ray = point(proof.ray().as_slice());
        make_primitive(&mut ray);
        Self::Unbounded { start: point(proof.point().values().as_slice()), ray }
    }
}

pub(super) struct Scene<'a> {
    pub model: &'a Model,
    pub numerals: Numerals,
    pub restrictions: Vec<Restriction>,
    pub region: Polyhedron,
    /// The basic solutions: where two boundary lines cross, and every equation holds.
    pub crossings: Vec<Point>,
    /// The constant, then the two costs.
    pub objective: Vec<Rational>,
    /// That of the relaxation, for an integer model.
    pub ending: Ending,
    /// One point for each step.
    pub path: Vec<Point>,
    /// The optimum of an integer model, if the search finds one within the limit on work.
    pub integer_optimum: Option<Point>,
}

impl<'a> Scene<'a> {
    /// The scene without a path.
    pub fn new(model: &'a Model) -> Result<Self, SolveError> {
        let mut budget = Budget::new("draw the plot");
        let count = model.checked()?.variables.len();
        if count != 2 {
            let message = format!(
                "a plot needs exactly 2 variables, and this model has {count}; its simplex steps \
                 can be shown for any number"
            );
            return Err(ModelError::new(ModelErrorKind::Unsupported, message).into());
        }
        let relaxation = model.relaxation();
        let data = budget.admit(&relaxation)?;
        let restrictions = restrictions(data);
        budget.allow(restrictions.len(), MAX_PLOT_LINES, "lines")?;
        let mut objective = vec![data.constant.clone()];
        objective.extend(data.costs().map(|(_, cost)| cost.clone()));
        // Each number is used once for each crossing, and a few hundred times for the frame.
        let numbers = restrictions.iter().flat_map(|line| &line.form).chain(&objective);
        let uses = (restrictions.len().pow(2) / 2 + 300) as u64;
        budget.spend(uses.saturating_mul(numbers.map(Rational::work).sum()))?;

        let ending = match budget.solve(&relaxation) {
            Ok(optimum) => Ending::Optimal {
                value: optimum.point().objective().clone(),
                face: relaxation.optimal_face()?,
            },
            Err(SolveError::Unbounded(proof)) => Ending::along(&proof),
            Err(SolveError::Infeasible(_)) => Ending::Infeasible,
            Err(other) => return Err(other),
        };
        let search = model.has_integers().then(|| budget.solve(model).ok()).flatten();
        Ok(Self {
            numerals: Numerals::of(model.data()),
            model,
            region: relaxation.region()?,
            crossings: crossings(&restrictions),
            restrictions,
            objective,
            ending,
            path: Vec::new(),
            integer_optimum: search.map(|optimum| [optimum.value(0), optimum.value(1)]),
        })
    }

    /// Takes the path of a run, and its ray, which starts where the path ends.
    pub fn follow(&mut self, steps: &Steps) {
        self.path = steps.iter().map(|step| point(step.point().as_slice())).collect();
        if let Err(SolveError::Unbounded(proof)) = steps.result() {
            self.ending = Ending::along(&proof);
        }
    }

    pub fn is_feasible(&self, point: &Point) -> bool {
        self.restrictions.iter().all(|restriction| restriction.holds_at(point))
    }

    pub fn has_objective(&self) -> bool {
        self.objective[1..].iter().any(|cost| !cost.is_zero())
    }

    pub fn value(&self, point: &Point) -> Rational {
        dot(&self.objective[1..], point) + &self.objective[0]
    }

    /// The line on which the objective has this value.
    pub fn level(&self, value: &Rational) -> Restriction {
        let mut form = self.objective.clone();
        form[0] -= value;
        Restriction { form, is_equation: true, source: Source::Derived }
    }

    /// The optimal vertices. There are none if all points are as good, or a whole line is optimal.
    pub fn optima(&self) -> Vec<Point> {
        match &self.ending {
            Ending::Optimal { face, .. } if self.has_objective() && face.lines().is_empty() => {
                face.vertices().iter().map(|vertex| point(vertex)).collect()
            }
            _ => Vec::new(),
        }
    }
}

fn crossings(lines: &[Restriction]) -> Vec<Point> {
    let mut points = Vec::new();
    for (index, first) in lines.iter().enumerate() {
        for second in &lines[..index] {
            let (p, q) = (&first.form, &second.form);
            let minor = |i: usize, j: usize| &p[i] * &q[j] - &p[j] * &q[i];
            let Some(factor) = Rational::ONE.checked_div(&minor(1, 2)) else { continue };
            let point = [minor(2, 0) * &factor, minor(0, 1) * &factor];
            let is_basic = lines.iter().all(|line| !line.is_equation || line.holds_at(&point));
            if is_basic && !points.contains(&point) {
                points.push(point);
            }
        }
    }
    points
}
