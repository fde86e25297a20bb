//! One iteration: predict, correct, and step as far as is safe.

use super::{Iterate, Path};
use crate::meter::{Failure, Meter};

/// A product within this factor of the target needs no correcting.
const CENTRAL_FACTOR: f64 = 10.0;

/// A step goes at least this share of the way to the boundary.
const LEAST_SHARE: f64 = 0.9;

/// How far a direction can be followed before something in it reaches zero.
#[derive(Clone, Copy)]
struct Reach {
    length: f64,
    blocker: Option<usize>,
}

impl Reach {
    fn new(values: &[f64], changes: &[f64]) -> Self {
        // Beyond this, a whole step is safely inside.
        let mut reach = Self { length: 1.0 / LEAST_SHARE, blocker: None };
        for (at, (value, change)) in values.iter().zip(changes).enumerate() {
            if value + reach.length * change < 0.0 {
                reach = Self { length: -value / change, blocker: Some(at) };
            }
        }
        reach
    }
}

/// The reach of the gaps, and of the multipliers.
fn reaches(point: &Iterate, direction: &Iterate) -> [Reach; 2] {
    [
        Reach::new(&point.gaps, &direction.gaps),
        Reach::new(&point.multipliers, &direction.multipliers),
    ]
}

fn lengths(reaches: [Reach; 2]) -> [f64; 2] {
    reaches.map(|reach| reach.length.min(1.0))
}

/// The products `g z` after a primal and a dual step of these lengths.
fn products<'a>(
    point: &'a Iterate,
    direction: &'a Iterate,
    [primal, dual]: [f64; 2],
) -> impl Iterator<Item = f64> + 'a {
    let gaps = point.gaps.iter().zip(&direction.gaps);
    let multipliers = point.multipliers.iter().zip(&direction.multipliers);
    gaps.zip(multipliers).map(move |((g, dg), (z, dz))| (g + primal * dg) * (z + dual * dz))
}

fn mean_product(point: &Iterate, direction: &Iterate, lengths: [f64; 2]) -> f64 {
    products(point, direction, lengths).sum::<f64>() / point.gaps.len().max(1) as f64
}

impl Path<'_> {
    pub(super) fn iterate(&mut self, meter: &mut Meter) -> Result<(), Failure> {
        let complementarity = self.point.complementarity();
        self.factorise(complementarity, meter)?;
        let (target, trust) = self.predict(complementarity, meter)?;
        let mut reach = self.correct(target, trust, meter)?;
        for _ in 0..self.most_correctors {
            let Some(longer) = self.recentre(target, lengths(reach), meter)? else { break };
            reach = longer;
        }
        self.step(reach);
        meter.spend(12 * self.targets.len())
    }

    /// Aims straight at the optimum. The further that gets, the lower is the complementarity to aim
    /// at, which is returned with the weight that the predictor's second-order term deserves.
    fn predict(&mut self, complementarity: f64, meter: &mut Meter) -> Result<(f64, f64), Failure> {
        self.targets.clear();
        self.targets
            .extend(self.point.gaps.iter().zip(&self.point.multipliers).map(|(g, z)| -g * z));
        self.solve(false, meter)?;
        let lengths = lengths(reaches(&self.point, &self.trial));
        let share = mean_product(&self.point, &self.trial, lengths) / complementarity;
        // The term is that of a whole step, and misleads if only a very short one is possible.
        let trust = (10.0 * (lengths[0] * lengths[1]).sqrt()).min(1.0);
        Ok((complementarity * share.powi(3).clamp(1e-6, 1.0), trust))
    }

    /// Aims at the path, allowing for the predictor's second-order term.
    fn correct(
        &mut self,
        target: f64,
        trust: f64,
        meter: &mut Meter,
    ) -> Result<[Reach; 2], Failure> {
        let predictor = self.trial.gaps.iter().zip(&self.trial.multipliers);
        for (change, (dg, dz)) in self.targets.iter_mut().zip(predictor) {
            *change += target - trust * dg * dz;
        }
        self.solve(true, meter)?;
        std::mem::swap(&mut self.direction, &mut self.trial);
        Ok(reaches(&self.point, &self.direction))
    }

    /// Corrects the products that would stray furthest in a longer step, if that lengthens the step.
    fn recentre(
        &mut self,
        target: f64,
        before: [f64; 2],
        meter: &mut Meter,
    ) -> Result<Option<[Reach; 2]>, Failure> {
        if before[0].min(before[1]) > LEAST_SHARE {
            return Ok(None);
        }
        let hoped = before.map(|length| (1.5 * length + 0.1).min(1.0));
        let (least, most) = (target / CENTRAL_FACTOR, target * CENTRAL_FACTOR);
        for (change, product) in
            self.targets.iter_mut().zip(products(&self.point, &self.direction, hoped))
        {
            *change += (least - product).max(0.0) + (most - product).min(0.0).max(-most);
        }
        self.solve(false, meter)?;
        meter.spend(4 * self.targets.len())?;
        let reach = reaches(&self.point, &self.trial);
        let after = lengths(reach);
        if after[0] * after[1] < 1.02 * before[0] * before[1] {
            return Ok(None);
        }
        std::mem::swap(&mut self.direction, &mut self.trial);
        Ok(Some(reach))
    }

    /// Stops short of the boundary by enough that the blocking product stays near the others.
    fn step(&mut self, reach: [Reach; 2]) {
        let (point, direction) = (&mut self.point, &self.direction);
        let whole = lengths(reach);
        let wanted = 0.1 * mean_product(point, direction, whole);
        let pairs = [(&point.gaps, &direction.gaps), (&point.multipliers, &direction.multipliers)];
        let [primal, dual] = [0, 1].map(|side| {
            let Some(at) = reach[side].blocker else { return 1.0 };
            let ((own, _), (other, change)) = (pairs[side], pairs[1 - side]);
            let partner = other[at] + whole[1 - side] * change[at];
            let kept = wanted / (partner.abs() * own[at] + f64::MIN_POSITIVE);
            let share = (1.0 - kept).clamp(LEAST_SHARE, 1.0 - 1e-6);
            (share * reach[side].length).min(1.0)
        });
        for (values, changes, length) in [
            (&mut point.values, &direction.values, primal),
            (&mut point.gaps, &direction.gaps, primal),
            (&mut point.duals, &direction.duals, dual),
            (&mut point.multipliers, &direction.multipliers, dual),
        ] {
            values.iter_mut().zip(changes).for_each(|(value, change)| *value += length * change);
        }
    }
}
