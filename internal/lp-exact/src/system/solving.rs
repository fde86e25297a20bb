//! The course of one solve: lifting over one denominator, unless block by block is the shorter way.

use lp_number::Rational;
use lp_vec::CollectVec;
use num_bigint::BigInt;

use super::blocks::Blocks;
use super::factors::{Factors, Orientation};
use super::lifting::Lifting;
use super::modulus::DIGIT_BITS;
use super::numerators::Quotients;
use super::reconstruct::{next_try, reconstruct, reconstruction_work};
use super::{SHORT_DIGITS, Solved, System, product_cost, short_common_denominator};
use crate::monitor::{Halt, Monitor};
use crate::parallel;

/// Most solutions show within so many steps, before there is any gain in sharing work.
const FIRST_STEPS: usize = 12;

/// What it costs to start a thread and wait for it.
const THREAD_WORK: u64 = 10_000;

/// A solve that has begun.
pub(crate) enum Begun<'s> {
    Done(Solved),
    Unfinished(Box<Unfinished<'s>>),
}

pub(crate) struct Unfinished<'s> {
    system: &'s System,
    orientation: Orientation,
    b: Vec<Rational>,
    /// The multiple of the scaled right side that is lifted.
    multiple: Rational,
    lifting: Lifting<'s>,
    /// The steps that the blocks explain, once that has been asked.
    explained_steps: Option<usize>,
}

impl System {
    /// Begins to solve `A x = b` or `Aᵀ x = b`, and finishes if the solution is short.
    pub fn begin(
        &self,
        orientation: Orientation,
        b: Vec<Rational>,
        monitor: &mut Monitor,
    ) -> Result<Begun<'_>, Halt> {
        if b.iter().all(Rational::is_zero) {
            return Ok(Begun::Done(Solved::Shared((vec![BigInt::ZERO; b.len()], 1.into()))));
        }
        let factors = self.factors(orientation);
        monitor.spend(6 * factors.step_work())?;
        let mut scaled = vec![Rational::ZERO; b.len()];
        for ((value, scale), &step) in b.iter().zip(&self.row_scales).zip(&factors.row_steps) {
            scaled[step] =
                if orientation == Orientation::Plain { value * scale } else { value.clone() };
            monitor.poll(value.work() + scale.work())?;
        }
        let mut multiple = Rational::ONE;
        if let Some(short) = short_common_denominator(&scaled, monitor)? {
            multiple = short;
        } else {
            let blocks = Blocks::new(&self.rows, orientation, factors, &b);
            if !blocks.is_single() {
                return by_blocks(&blocks, factors, monitor).map(Begun::Done);
            }
            for value in &scaled {
                multiple.cover_denominator(value);
                monitor.poll(multiple.work())?;
            }
        }
        for value in &mut scaled {
            *value = value.times_multiple(&multiple);
            monitor.spend(1 + value.bits() / 64)?;
            monitor.poll(multiple.work())?;
        }
        let lifting = Lifting::new(factors, scaled, monitor)?;
        let mut solve =
            Unfinished { system: self, orientation, b, multiple, lifting, explained_steps: None };
        Ok(match solve.lifting.run(FIRST_STEPS, monitor)? {
            Some(lifted) => Begun::Done(solve.unscaled(lifted, monitor)?),
            None => Begun::Unfinished(Box::new(solve)),
        })
    }
}

fn by_blocks(blocks: &Blocks, factors: &Factors, monitor: &mut Monitor) -> Result<Solved, Halt> {
    let by_step = blocks.solve(monitor)?;
    Ok(Solved::Separate(
        factors.column_steps.iter().map(|&step| by_step[step].clone()).collect_vec(),
    ))
}

impl Begun<'_> {
    pub fn finish(self, monitor: &mut Monitor) -> Result<Solved, Halt> {
        let mut solve = match self {
            Self::Done(solved) => return Ok(solved),
            Self::Unfinished(solve) => solve,
        };
        let mut lifted = solve.lifting.run(2 * SHORT_DIGITS, monitor)?;
        if lifted.is_none() {
            let most_steps = solve.explained_steps();
            lifted = solve.lifting.run(most_steps, monitor)?;
        }
        match lifted {
            Some(lifted) => solve.unscaled(lifted, monitor),
            None => by_blocks(&solve.blocks(), solve.lifting.matrix, monitor),
        }
    }
}

impl Unfinished<'_> {
    fn blocks(&self) -> Blocks {
        Blocks::new(&self.system.rows, self.orientation, self.lifting.matrix, &self.b)
    }

    /// Numerators and denominators that one chain of blocks explains end well before so many steps.
    fn explained_steps(&mut self) -> usize {
        let steps = self.explained_steps.unwrap_or_else(|| match self.blocks() {
            blocks if blocks.is_single() => usize::MAX,
            blocks => (6 * blocks.depth_in_bits() / u64::from(DIGIT_BITS)) as usize,
        });
        *self.explained_steps.insert(steps)
    }

    /// From the solution of the system that was lifted to that of the one that was given.
    fn unscaled(&self, lifted: Quotients, monitor: &mut Monitor) -> Result<Solved, Halt> {
        let ((mut by_step, denominator), steps) = (lifted, &self.lifting.matrix.column_steps);
        let mut numerators =
            steps.iter().map(|&step| std::mem::take(&mut by_step[step])).collect_vec();
        if self.orientation == Orientation::Transposed {
            for (numerator, scale) in numerators.iter_mut().zip(&self.system.row_scales) {
                if *scale != Rational::ONE {
                    let scale = scale.parts().0;
                    *numerator *= &*scale;
                    monitor.poll(product_cost(numerator, &scale))?;
                }
            }
        }
        Ok(Solved::Shared((numerators, denominator * &*self.multiple.parts().0)))
    }

    /// Lifts `A x = b` here and `Aᵀy = c` in `dual` side by side, until the denominator of `cᵀx` shows.
    /// That takes half the steps that either needs alone, and is most of the denominator of each.
    pub fn share_denominator(
        &mut self,
        dual: &mut Self,
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        let (matrix, mut steps) =
            (self.lifting.matrix, self.lifting.next_try.max(dual.lifting.next_try));
        loop {
            let lift = |solve: &mut Self, monitor: &mut Monitor| {
                if steps <= SHORT_DIGITS || 2 * steps <= solve.explained_steps() {
                    solve.lifting.lift_to(steps, monitor)?;
                }
                Ok(())
            };
            if (steps - self.lifting.steps) as u64 * matrix.step_work() < 2 * THREAD_WORK {
                lift(self, monitor)?;
                lift(dual, monitor)?;
            } else {
                parallel::side_by_side(
                    &mut |monitor| lift(self, monitor),
                    &mut |monitor| lift(dual, monitor),
                    monitor,
                )?;
            }
            if self.lifting.steps.min(dual.lifting.steps) < steps {
                return Ok(());
            }
            let digits = self.lifting.objective_digits(&dual.lifting, monitor)?;
            if let Some(guess) = reconstruct(&digits, matrix.modulus, monitor)? {
                self.lifting.expect_factor(guess.denominator.clone());
                dual.lifting.expect_factor(guess.denominator);
                return Ok(());
            }
            let products = (steps * matrix.size() / 8) as u64;
            let try_work = THREAD_WORK + products + reconstruction_work(2 * steps);
            steps = next_try(steps, try_work, matrix.step_work());
        }
    }
}
