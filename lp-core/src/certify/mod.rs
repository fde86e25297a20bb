//! Solving with a VIPR certificate, which is checked against the model and against the answer.

mod pipe;

use std::io::Write;

use lp_mip::{Certificate, Ending, Interrupted, Settings};
use lp_proof::vipr::Proved;

use crate::answer::{Best, Optimum, Point, Shape, SolveError, Standing};
use crate::control::{Halt, Monitor, Options};
use crate::model::{Model, ModelData, Sense};
use crate::number::Rational;
use crate::search::search_drafting;
use crate::solve::Record;
use crate::verify::{Refutation, Verdict};

impl Model {
    /// [Searches](Self::search), and writes a VIPR certificate of the result that anyone can check.
    ///
    /// It proves an optimum, [infeasibility](SolveError::Infeasible), or the bound at a gap or a
    /// limit. For an unbounded model nothing is written. The limits in `options` stop the search;
    /// writing and checking come after it. The end of the text is held back until all of it has
    /// passed the checker, so `output` never gets the whole of a faulty certificate.
    ///
    /// ```
    /// # use lp_core::{Model, Options};
    /// let mut model = Model::new();
    /// let x = model.add_var("x")?;
    /// model.set_integer(x, true)?;
    /// model.maximize(x)?;
    /// model.add_row("stock", (2 * x).at_most(7))?;
    ///
    /// let mut certificate = Vec::new();
    /// let best = model.certify(&Options::new(), &mut certificate)?;
    /// assert!(best.is_optimal() && best[x] == 3 && certificate.ends_with(b"\n"));
    /// # Ok::<(), lp_core::SolveError>(())
    /// ```
    pub fn certify(&self, options: &Options, mut output: impl Write) -> Result<Best, SolveError> {
        certify_shape(self, options, &mut output)
    }
}

/// Certifies a model of any type.
pub fn certify_shape<S: Shape>(
    shape: &S,
    options: &Options,
    output: &mut dyn Write,
) -> Result<Best<S>, SolveError> {
    let (mut result, draft) = Draft::search(shape, options);
    draft.map_or(Ok(()), |draft| draft.deliver(&mut result, output))?;
    result
}

/// A certificate that is yet to be written and checked.
#[derive(Debug)]
pub struct Draft {
    model: Model,
    claim: Claim,
    record: Option<Record>,
}

impl Draft {
    /// Searches so that the result can be certified. Only a result that is an optimum,
    /// infeasibility, a gap or a limit has a draft.
    pub fn search<S: Shape>(
        shape: &S,
        options: &Options,
    ) -> (Result<Best<S>, SolveError>, Option<Self>) {
        let mut record = None;
        let result = search_drafting(shape, options, Some(&mut record));
        let model = shape.as_ref().clone();
        let draft = Claim::of(&result).map(|claim| Self { model, claim, record });
        (result, draft)
    }

    /// Writes and checks it, and then marks the result that it came with as certified.
    pub fn deliver<S: Shape>(
        self,
        result: &mut Result<Best<S>, SolveError>,
        output: &mut dyn Write,
    ) -> Result<(), SolveError> {
        let Record { plain, certificate } = match self.record {
            Some(record) => record,
            // A limit may come while logic is rewritten, before there is a search.
            None => Record { plain: self.model.linearized()?, certificate: None },
        };
        let certificate = certificate.or_else(|| Certificate::linear(plain.data(), None));
        let proved =
            self.claim.check(plain.data(), certificate, output, &mut Monitor::default())?;
        Ok(mark(result, &proved)?)
    }
}

/// Builds and checks a certificate that the model has this optimum, or else is infeasible, all within
/// the monitor's budget.
pub(crate) fn confirm(
    model: &ModelData,
    optimum: Option<Rational>,
    monitor: &mut Monitor,
) -> Result<(), SolveError> {
    let settings = Settings { is_certified: true, ..Settings::default() };
    let outcome = lp_mip::search(model, &settings, monitor);
    if let Ending::Interrupted(Interrupted { halt, .. }) = outcome.ending {
        return Err(model.explain_halt(halt).into());
    }
    let claim = optimum.map_or(Claim::Infeasible, Claim::Optimum);
    claim.check(model, outcome.certificate, &mut std::io::sink(), monitor).map(drop)
}

/// Lets what rested on the integer search rest on the certificate. Duals and Farkas multipliers stay.
fn mark<S: Shape>(result: &mut Result<Best<S>, SolveError>, proved: &Proved) -> Result<(), Halt> {
    match (result, proved.verdict()) {
        (Ok(Best { standing: Standing::Optimal(optimum), point, .. }), verdict) => {
            if let (Err(_), Some(Verdict::Optimal(verdict))) = (optimum.duals(), verdict) {
                *optimum = match &optimum.rewritten {
                    Some(rewritten) => rewritten.with_verdict(point.data(), verdict)?,
                    None => Optimum::new(verdict, None),
                };
                *point = Point::new(point.model.clone(), optimum.point().clone());
            }
        }
        (Ok(best), _) => best.is_bound_certified = true,
        (Err(SolveError::Limit(limit)), _) => limit.is_bound_certified = true,
        (Err(SolveError::Infeasible(proof)), Some(Verdict::Infeasible(verdict)))
            if matches!(proof.refutation(), Refutation::IntegerSearch) =>
        {
            proof.verdict = verdict;
        }
        (Err(_), _) => {}
    }
    Ok(())
}

/// What an answer says beyond its point, and so what its certificate must prove.
#[derive(Debug)]
enum Claim {
    Optimum(Rational),
    Infeasible,
    Bound(Option<Rational>),
}

impl Claim {
    fn of<S: Shape>(result: &Result<Best<S>, SolveError>) -> Option<Self> {
        match result {
            Ok(best) if best.is_optimal() => Some(Self::Optimum(best.objective())),
            Ok(best) => Some(Self::Bound(best.bound())),
            Err(SolveError::Limit(limit)) => Some(Self::Bound(limit.bound())),
            Err(SolveError::Infeasible(_)) => Some(Self::Infeasible),
            Err(_) => None,
        }
    }

    fn follows_from(&self, proved: &Proved) -> bool {
        match (self, proved.verdict(), proved.range()) {
            (Self::Optimum(optimum), Some(Verdict::Optimal(verdict)), _) => {
                verdict.point().objective() == optimum
            }
            (Self::Optimum(_), ..) | (Self::Infeasible, _, Some(_)) => false,
            (Self::Bound(Some(bound)), _, Some(range)) => match proved.sense() {
                Sense::Minimize => range.lower.as_ref().is_some_and(|lower| lower >= bound),
                Sense::Maximize => range.upper.as_ref().is_some_and(|upper| upper <= bound),
            },
            (Self::Bound(None), ..) | (_, _, None) => true,
        }
    }

    /// Writes the certificate, all of it only if it is sound, is for the model and proves this.
    fn check(
        &self,
        model: &ModelData,
        certificate: Option<Certificate>,
        output: &mut dyn Write,
        monitor: &mut Monitor,
    ) -> Result<Proved, SolveError> {
        let unproved = |reason: &str| SolveError::Unproved(reason.into());
        let certificate = certificate.ok_or_else(|| unproved("the search left no certificate"))?;
        let write = |text: &mut dyn Write| {
            certificate.write(&|place| model.name_of(place).into_owned(), text)
        };
        pipe::write_checked(write, output, |text| {
            let mut stop = None;
            let poll = &mut |work| monitor.spend(work).map_err(|halt| stop = Some(halt));
            let names = |place| model.name_of(place);
            let checked = lp_proof::vipr::check_for(model, Some(&names), text, poll);
            match (checked, stop) {
                (_, Some(halt)) => Err(halt.into()),
                (Ok(proved), _) if self.follows_from(&proved) => Ok(proved),
                (Ok(_), _) => Err(unproved("its certificate proves something else")),
                (Err(refusal), _) => Err(unproved(&format!("its certificate fails at {refusal}"))),
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_claim_follows_only_from_a_proof_that_is_as_strong() {
        let proved = |sense: &str, rest: &str| {
            let text = format!(
                "VER 1.0 VAR 1 x INT 0 OBJ {sense} 1 0 1 CON 2 2 low G 1 1 0 1 high L 3 1 0 1 {rest}"
            );
            lp_proof::vipr::check(&mut text.as_bytes(), &mut |_| Ok(())).unwrap()
        };
        let following = |proved: Proved| {
            let (optimum, bound) =
                (|at: i32| Claim::Optimum(at.into()), |at: i32| Claim::Bound(Some(at.into())));
            [optimum(1), optimum(2), Claim::Infeasible, bound(0), bound(1), bound(2), bound(3)]
                .map(|claim| u8::from(claim.follows_from(&proved)))
        };
        let (low, high) = ("DER 1 d G 1 OBJ { lin 1 0 1 } -1", "DER 1 d L 3 OBJ { lin 1 1 1 } -1");
        let optimum = proved("min", &format!("RTP range 1 1 SOL 1 s 1 0 1 {low}"));
        assert_eq!(following(optimum), [1, 0, 0, 1, 1, 0, 0]);
        let gap = proved("max", &format!("RTP range 2 3 SOL 1 s 1 0 2 {high}"));
        assert_eq!(following(gap), [0, 0, 0, 0, 0, 0, 1]);
        assert_eq!(following(proved("min", "RTP range -inf inf SOL 0 DER 0")), [0; 7]);
    }
}
