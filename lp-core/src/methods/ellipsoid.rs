//! The ellipsoid method with central cuts and a sliding objective (Shor, 1977; Khachiyan, 1979).

use std::f64::consts::TAU;

use super::flat::{Flat, float_dot, length, slack};
use super::vertex::{self, Rounded};
use super::{Conclusion, MAX_ELLIPSOIDS, admit, refusal, require_continuous};
use crate::answer::SolveError;
use crate::geometry::round_step;
use crate::model::{Model, ModelError, ModelErrorKind};
use crate::number::Rational;
use crate::steps::StepsError;

/// The run ends once the gap is this share of the objective's half-range over the first ellipsoid.
const GAP: f64 = 1e-4;

/// A centre on a row's boundary may seem this far outside it, through rounding alone.
const ROUNDING: f64 = 1e-14;

/// The first ellipsoid is a ball unless one side of the box is this many times another.
const ROUND_ENOUGH: u8 = 8;

/// What is done at an ellipsoid's centre.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EllipsoidCut {
    /// The centre breaks this restriction, and by more than any other.
    Limit(usize),
    /// The centre is feasible.
    Objective,
}

/// Why there is no ellipsoid after the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EllipsoidEnd {
    /// None of its points is much better than the best feasible centre.
    Narrow,
    /// All of it breaks the restriction that its centre does.
    Outside,
    /// The limit on steps, or that of floating point.
    Limit,
}

/// One ellipsoid of a run, in floating point.
#[derive(Clone, Debug)]
pub struct Ellipsoid {
    point: Vec<f64>,
    axes: Vec<Vec<f64>>,
    volume: f64,
    pub(crate) cut: EllipsoidCut,
    /// The most that any of its points gains on the best feasible centre so far.
    pub(crate) gap: f64,
}

impl Ellipsoid {
    /// Its centre: the value of each variable, in the model's order.
    #[must_use]
    pub fn point(&self) -> &[f64] {
        &self.point
    }

    /// Conjugate semi-axes: it is the centre plus each `Σ vᵢ axesᵢ` with `Σ vᵢ² <= 1`.
    #[doc(hidden)]
    #[must_use]
    pub fn axes(&self) -> &[Vec<f64>] {
        &self.axes
    }

    /// Its volume, in those variables that no equation was solved for.
    #[must_use]
    pub fn volume(&self) -> f64 {
        self.volume
    }
}

/// A run of the ellipsoid method. It prints as text.
///
/// ```
/// # use lp_core::Model;
/// let mut model = Model::new();
/// let (x, y) = (model.add_var("x")?, model.add_var("y")?);
/// model.maximize(2 * x + y)?;
/// model.add_row("", (x + y).at_most(4))?;
///
/// let run = model.ellipsoid()?;
/// assert!(run.iterates().windows(2).all(|pair| pair[1].volume() < pair[0].volume()));
/// assert_eq!(run.result()?.objective(), 8);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct EllipsoidMethod {
    pub(crate) conclusion: Conclusion,
    pub(crate) flat: Flat,
    /// The first ellipsoid's semi-axis along each coordinate.
    pub(crate) radii: Vec<Rational>,
    iterates: Vec<Ellipsoid>,
    /// The ellipsoid with the best feasible centre.
    pub(crate) best: Option<usize>,
    pub(crate) end: EllipsoidEnd,
    pub(crate) rounded: Rounded,
}

impl Model {
    /// Records the ellipsoid method on a continuous model. See [`methods`](crate::methods) for the
    /// limits.
    pub fn ellipsoid(&self) -> Result<EllipsoidMethod, StepsError> {
        require_continuous(self, "ellipsoid")?;
        run(self).map_err(refusal)
    }
}

impl EllipsoidMethod {
    /// The ellipsoids in order, of which there is at least one.
    #[must_use]
    pub fn iterates(&self) -> &[Ellipsoid] {
        &self.iterates
    }

    /// Each volume over the one before.
    pub(crate) fn shrinkage(&self) -> f64 {
        let size = self.flat.dimension();
        let (along, across) = scales(size);
        (1..size).fold(along, |product, _| product * across)
    }
}

fn run(model: &Model) -> Result<EllipsoidMethod, SolveError> {
    let budget = &mut admit(model, "show the ellipsoid method")?;
    let verdict = budget.decide(model.data())?;
    let flat = Flat::new(model.data(), &verdict, budget)?;
    let radii = radii(&flat);
    let mut body = Body::first(&flat, &radii)?;
    let narrow = GAP * body.reach(&flat.costs);
    let (mut iterates, mut best) = (Vec::new(), None::<(usize, Vec<f64>)>);
    let end = loop {
        let depths = flat.sides.iter().map(|side| (-slack(&side.form, &body.centre), side));
        let broken = depths.filter(|(depth, _)| *depth > ROUNDING);
        let worst = broken.reduce(|worst, other| if other.0 > worst.0 { other } else { worst });
        let value = |at: &[f64]| float_dot(&flat.costs, at);
        if worst.is_none() && best.as_ref().is_none_or(|best| value(&body.centre) < value(&best.1))
        {
            best = Some((iterates.len(), body.centre.clone()));
        }
        let least = value(&body.centre) - body.reach(&flat.costs);
        let gap = best.as_ref().map_or(f64::INFINITY, |best| (value(&best.1) - least).max(0.0));
        iterates.push(Ellipsoid {
            point: flat.point(&body.centre),
            axes: body.axes.iter().map(|axis| flat.direction(axis)).collect(),
            volume: body.volume,
            cut: worst.map_or(EllipsoidCut::Objective, |at| EllipsoidCut::Limit(at.1.restriction)),
            gap,
        });
        let towards = match worst {
            _ if gap <= narrow => break EllipsoidEnd::Narrow,
            Some((depth, side)) if depth > body.reach(&side.form[1..]) + ROUNDING => {
                break EllipsoidEnd::Outside;
            }
            Some((_, side)) => side.form[1..].to_vec(),
            None => flat.costs.iter().map(|cost| -cost).collect(),
        };
        body.halve(&towards);
        if iterates.len() == MAX_ELLIPSOIDS || !body.is_sound() {
            break EllipsoidEnd::Limit;
        }
    };
    let (best, at) = best.unzip();
    let mut conclusion = Conclusion { model: model.clone(), verdict };
    let rounded = vertex::finish(&mut conclusion, &flat, at.as_deref(), budget)?;
    Ok(EllipsoidMethod { conclusion, flat, radii, iterates, best, end, rounded })
}

/// Round semi-axes that hold the whole box.
fn radii(flat: &Flat) -> Vec<Rational> {
    let halves: Vec<_> = flat.coordinates.iter().map(|at| at.half_width()).collect();
    let (Some(least), Some(most)) = (halves.iter().min(), halves.iter().max()) else {
        return Vec::new();
    };
    let root = |square: Rational, near: &Rational| {
        let (step, mut root) = (round_step(&(near / 10)), Rational::ZERO);
        while &root * &root < square {
            root += &step;
        }
        root
    };
    if *most <= least * ROUND_ENOUGH {
        return vec![root(halves.iter().map(|half| half * half).sum(), most); halves.len()];
    }
    halves.iter().map(|half| root(half * half * halves.len(), half)).collect()
}

/// What a cut multiplies the ellipsoid by, along its direction and across it.
fn scales(size: usize) -> (f64, f64) {
    let n = size as f64;
    (n / (n + 1.0), if size > 1 { n / (n * n - 1.0).sqrt() } else { 1.0 })
}

/// An ellipsoid in the flat's coordinates. Keeping its axes, rather than their products, means that
/// rounding cannot make its matrix indefinite.
struct Body {
    centre: Vec<f64>,
    axes: Vec<Vec<f64>>,
    volume: f64,
}

impl Body {
    fn first(flat: &Flat, radii: &[Rational]) -> Result<Self, ModelError> {
        let size = radii.len();
        let mut axes = vec![vec![0.0; size]; size];
        for (at, coordinate) in flat.coordinates.iter().enumerate() {
            axes[at][at] = (&radii[at] / coordinate.half_width()).to_f64();
        }
        let ball: f64 = (2..=size).rev().step_by(2).map(|n| TAU / n as f64).product();
        let volume =
            ball * [1.0, 2.0][size % 2] * radii.iter().map(Rational::to_f64).product::<f64>();
        if !volume.is_normal() {
            let message = "the first ellipsoid's volume is past the range of floating point; scale \
                           the model, or use the simplex method";
            return Err(ModelError::new(ModelErrorKind::TooLarge, message));
        }
        Ok(Self { centre: vec![0.0; size], axes, volume })
    }

    fn rates(&self, form: &[f64]) -> Vec<f64> {
        self.axes.iter().map(|axis| float_dot(axis, form)).collect()
    }

    /// The most that `form·u` differs from its value at the centre.
    fn reach(&self, form: &[f64]) -> f64 {
        length(&self.rates(form))
    }

    /// Becomes the least ellipsoid round the half where `form·u` is at least its value at the centre.
    fn halve(&mut self, form: &[f64]) {
        let (size, reach) = (self.centre.len(), self.reach(form));
        let unit: Vec<f64> = self.rates(form).iter().map(|rate| rate / reach).collect();
        let (along, across) = scales(size);
        for at in 0..size {
            // From the centre to the point of the ellipsoid where the form is greatest.
            let furthest: f64 = self.axes.iter().zip(&unit).map(|(axis, by)| axis[at] * by).sum();
            self.centre[at] += furthest / (size + 1) as f64;
            for (axis, by) in self.axes.iter_mut().zip(&unit) {
                axis[at] = across * axis[at] + (along - across) * furthest * by;
            }
            self.volume *= if at == 0 { along } else { across };
        }
    }

    fn is_sound(&self) -> bool {
        self.volume.is_normal() && self.axes.iter().all(|axis| length(axis) < 1e100)
    }
}
