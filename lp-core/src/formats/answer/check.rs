//! Checking a saved answer: names become positions, and the verifier does the rest.

use std::collections::HashMap;
use std::fmt::{self, Display, Formatter};

use lp_formats::quoted;
use lp_proof::logic::verify_ray;

use super::{Answer, Claims, Entries, ListedPoint, ProofKind, Status};
use crate::answer::Optimum;
use crate::formats::subject;
use crate::logic::Rewriting;
use crate::model::{Model, ModelData, Names};
use crate::number::{Lazy, Rational, Vector};
use crate::verify::{Certificate, Condition, FeasiblePoint, Refutation, Verdict, VerifyError};
use crate::verify::{fail, verify, verify_integrality, verify_point};

/// `objective_float` may have passed through a program that prints only nine digits.
const FLOAT_TOLERANCE: f64 = 1e-8;

/// An [`Answer`]'s verdict is proved. It prints what was checked, and what else the answer states.
#[derive(Clone, Debug)]
pub struct Verified {
    verdict: String,
    checked: Vec<&'static str>,
    unchecked: Vec<String>,
}

impl Verified {
    /// The keys that the verdict does not rest on and that were not checked, such as `rhs_ranges`.
    pub fn unchecked(&self) -> impl ExactSizeIterator<Item = &str> {
        self.unchecked.iter().map(String::as_str)
    }
}

impl Display for Verified {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "verified: {}", self.verdict)?;
        self.checked.iter().try_for_each(|what| write!(f, "\n  checked: {what}"))?;
        if !self.unchecked.is_empty() {
            let keys: Vec<String> = self.unchecked().map(quoted).collect();
            write!(f, "\n  not checked: {}", keys.join(", "))?;
        }
        Ok(())
    }
}

impl Answer {
    /// Checks the answer's evidence against a model, in exact arithmetic and without solving.
    ///
    /// `Ok` means that the status is proved. A status that comes with no evidence, as after an
    /// integer search, a gap or a limit, is an error with [`Condition::Unchecked`]; its message says which
    /// parts of the answer did pass.
    pub fn verify(&self, model: &Model) -> Result<Verified, VerifyError> {
        model.check().or_else(|error| fail(Condition::Format, error.to_string()))?;
        let is_relaxed = self.is_relaxed() && (model.has_integers() || !model.is_convex());
        let mut model = if is_relaxed { model.relaxation() } else { model.clone() };
        model.check().or_else(|error| fail(Condition::Format, error.to_string()))?;
        let is_snapped = self.is_snapped() && model.snap() > 0;
        let subject = subject(is_relaxed, is_snapped);
        let convex = model.has_logic().then(|| Rewriting::of_convex(&model)).flatten();
        let mut check =
            Check { claims: &self.claims, model: model.data(), convex, passed: Vec::new() };
        check.ranges_name_the_model()?;
        check.listing()?;
        let (verdict, used): (_, &[&str]) = match self.status {
            Status::Optimal => (
                format!("has the optimum {}", check.optimal()?.brief()),
                &["objective", "objective_float", "variables", "duals", "reduced_costs"],
            ),
            Status::Infeasible => ("is infeasible".into(), &["proof", check.infeasible()?]),
            Status::Unbounded => {
                check.unbounded()?;
                ("is unbounded".into(), &["objective", "objective_float", "variables", "ray"])
            }
            Status::Limit => return check.limit(),
            Status::WithinGap => return check.within_gap(),
        };
        let stated = self.claims.stated_keys().filter(|key| !used.contains(key));
        let unchecked = stated.map(String::from).collect();
        Ok(Verified { verdict: format!("{subject} {verdict}"), checked: check.passed, unchecked })
    }
}

impl Claims {
    fn stated_keys(&self) -> impl Iterator<Item = &str> {
        macro_rules! stated {
            ($($key:ident)*) => { [$(self.$key.as_ref().map(|_| stringify!($key))),*] };
        }
        let known = stated!(limit objective objective_float bound variables duals reduced_costs ray
            proof farkas variable row unique rhs_ranges cost_ranges conflict solutions);
        let certified = (self.certified == Some(true)).then_some("certified");
        known
            .into_iter()
            .flatten()
            .chain(certified)
            .chain(self.unknown_keys.iter().map(String::as_str))
    }
}

struct Check<'a> {
    claims: &'a Claims,
    model: &'a ModelData,
    /// The rewriting, if the model has functions and uses each convexly.
    convex: Option<Rewriting>,
    passed: Vec<&'static str>,
}

/// The position of each name under `key`, which must be known and stated once.
fn positions<T>(
    key: &str,
    entries: &Option<Entries<T>>,
    names: &Names,
) -> Result<Vec<usize>, VerifyError> {
    let mut is_stated = vec![false; names.len()];
    let mut positions = Vec::new();
    for (name, _) in entries.iter().flat_map(|entries| &entries.0) {
        let at = position(key, name, names)?;
        if std::mem::replace(&mut is_stated[at], true) {
            return fail(Condition::Format, format!("`{key}` names {} twice", quoted(name)));
        }
        positions.push(at);
    }
    Ok(positions)
}

fn position(key: &str, name: &str, names: &Names) -> Result<usize, VerifyError> {
    names.find(name).map(Ok).unwrap_or_else(|| {
        let name = quoted(name);
        fail(Condition::Format, format!("`{key}` names {name}, which is unknown in this model"))
    })
}

/// One value for each name, 0 unless it is stated.
fn vector(
    key: &str,
    entries: &Option<Entries<Lazy>>,
    names: &Names,
) -> Result<Vector, VerifyError> {
    let mut values = vec![Lazy::from(Rational::ZERO); names.len()];
    let stated = entries.iter().flat_map(|entries| &entries.0);
    for (at, (_, value)) in positions(key, entries, names)?.into_iter().zip(stated) {
        values[at] = value.clone();
    }
    Ok(Vector::from_lazy(&values))
}

fn inconsistent(what: &str, stated: &dyn Display, actual: &Lazy) -> Result<(), VerifyError> {
    fail(Condition::Consistency, format!("{what} is stated as {stated}, but is {}", actual.brief()))
}

/// Evidence that is left out counts as zeros, which would puzzle whoever forgot it.
fn note_absence<T>(
    error: VerifyError,
    key: &str,
    evidence: &Option<Entries<Lazy>>,
) -> Result<T, VerifyError> {
    match evidence {
        Some(_) => Err(error),
        None => fail(
            error.condition(),
            format!("{error} (the answer has no `{key}`, which means zeros)"),
        ),
    }
}

impl Check<'_> {
    fn ranges_name_the_model(&self) -> Result<(), VerifyError> {
        positions("rhs_ranges", &self.claims.rhs_ranges, &self.model.row_names)?;
        positions("cost_ranges", &self.claims.cost_ranges, &self.model.variable_names).map(drop)
    }

    fn values(&self) -> Result<Vector, VerifyError> {
        vector("variables", &self.claims.variables, &self.model.variable_names)
    }

    /// Checks that the point is feasible, integer where it must be, and as good as is stated.
    fn point(&mut self) -> Result<FeasiblePoint, VerifyError> {
        self.rest_of_point(verify_point(self.model, self.values()?)?)
    }

    /// What is left of [`point`](Self::point) once it is known to be feasible.
    fn rest_of_point(&mut self, point: FeasiblePoint) -> Result<FeasiblePoint, VerifyError> {
        self.passed.push(match self.model.logic.is_empty() {
            true => "the point meets every row and bound",
            false => "the point meets every statement as written, and every bound",
        });
        if self.model.has_integers() {
            verify_integrality(self.model, &point)?;
            self.passed.push("every integer variable is whole");
        }
        let objective = point.lazy_objective();
        if let Some(stated) = &self.claims.objective {
            if stated != objective {
                inconsistent("the objective at the point", &stated.brief(), objective)?;
            }
            self.passed.push("the point has the stated objective");
        }
        if let Some(stated) = self.claims.objective_float {
            let actual = objective.to_f64();
            if !actual.is_finite()
                || (stated - actual).abs() > FLOAT_TOLERANCE * actual.abs().max(1.0)
            {
                inconsistent("`objective_float`", &format!("{stated:?}"), objective)?;
            }
        }
        Ok(point)
    }

    fn cannot_check<T>(&self, claim: &str) -> Result<T, VerifyError> {
        let passed = self.passed.iter().map(|what| format!("\n  checked: {what}"));
        fail(Condition::Unchecked, format!("{claim}{}", passed.collect::<String>()))
    }

    /// That an answer calls itself certified is no evidence.
    fn rests_on_search<T>(&self, claim: &str) -> Result<T, VerifyError> {
        let reason = match self.claims.certified {
            Some(true) => "its certificate is a file of its own; verify that one",
            _ => "an integer search leaves no certificate unless it is asked for one",
        };
        self.cannot_check(&format!("{claim} was not checked, since {reason}"))
    }

    /// The rows that multipliers are about.
    fn plain(&self) -> &ModelData {
        self.convex.as_ref().map_or(self.model, |rewriting| rewriting.plain.data())
    }

    /// The multipliers of the model's rows, and then those of the helper rows.
    fn with_helpers(&self, own: Vector) -> Result<Vector, VerifyError> {
        let count = self.plain().rows.len() - own.len();
        let helpers = self.claims.helper_multipliers.clone().unwrap_or(vec![Rational::ZERO; count]);
        if helpers.len() != count {
            let found = helpers.len();
            let message =
                format!("`helper_multipliers` has {found} values; the model needs {count}");
            return fail(Condition::Format, message);
        }
        Ok(if count == 0 { own } else { [own.to_vec(), helpers].concat().into() })
    }

    fn optimal(&mut self) -> Result<Lazy, VerifyError> {
        let duals = vector("duals", &self.claims.duals, &self.model.row_names)?;
        // Without logic, one pass checks both the point and the duals.
        let (values, mut early) = (self.values()?, None);
        if self.model.logic.is_empty() {
            let certificate = Certificate::Optimal { values: values.clone(), duals: duals.clone() };
            early = Some(verify(self.model, certificate));
        }
        let point = self.rest_of_point(match &early {
            Some(Ok(Verdict::Optimal(verdict))) => verdict.point().clone(),
            Some(Err(error)) if error.condition() == Condition::Feasibility => {
                return Err(error.clone());
            }
            _ => verify_point(self.model, values)?,
        })?;
        if !self.model.logic.is_empty() && self.convex.is_none() {
            return self.rests_on_search("optimality");
        }
        let values = match &self.convex {
            Some(rewriting) => rewriting.lift(point.values().to_vec()).into(),
            None => point.values().clone(),
        };
        let certificate = Certificate::Optimal { values, duals: self.with_helpers(duals)? };
        let optimum = match early.unwrap_or_else(|| verify(self.plain(), certificate)) {
            Ok(Verdict::Optimal(verdict)) => Optimum::new(verdict, None),
            Err(error) if !self.model.has_integers() || self.claims.duals.is_some() => {
                return note_absence(error, "duals", &self.claims.duals);
            }
            _ => {
                return self.rests_on_search("optimality");
            }
        };
        self.passed.push("the duals are feasible and complementary, so no point is better");
        self.reduced_costs(&optimum)?;
        Ok(point.lazy_objective().clone())
    }

    fn reduced_costs(&mut self, optimum: &Optimum) -> Result<(), VerifyError> {
        let Some(Entries(stated)) = &self.claims.reduced_costs else { return Ok(()) };
        let names = &self.model.variable_names;
        let positions = positions("reduced_costs", &self.claims.reduced_costs, names)?;
        let actual = optimum.unreduced_costs(self.plain());
        let actual = actual.or_else(|error| fail(Condition::Unchecked, error.to_string()))?;
        for (at, (name, stated)) in positions.into_iter().zip(stated) {
            let actual = actual[at].to_lazy();
            if *stated != actual {
                let what = format!("the reduced cost of {}", quoted(name));
                inconsistent(&what, &stated.brief(), &actual)?;
            }
        }
        if !stated.is_empty() {
            self.passed.push("the stated reduced costs follow from the duals");
        }
        Ok(())
    }

    /// Gives the key that held the evidence.
    fn infeasible(&mut self) -> Result<&'static str, VerifyError> {
        let Self { claims, model, .. } = *self;
        let named = |key, name: &Option<String>, names| match name {
            Some(name) => position(key, name, names),
            None => fail(Condition::Format, format!("this proof needs the key `{key}`")),
        };
        let (key, refutation, passed) = match claims.proof.unwrap_or(ProofKind::Farkas) {
            ProofKind::Farkas => (
                "farkas",
                Refutation::Farkas(self.with_helpers(vector(
                    "farkas",
                    &claims.farkas,
                    &model.row_names,
                )?)?),
                "the multipliers add the rows up to an inequality that the bounds rule out",
            ),
            ProofKind::CrossedBounds => (
                "variable",
                Refutation::CrossedBounds(named(
                    "variable",
                    &claims.variable,
                    &model.variable_names,
                )?),
                "the variable's lower bound is above its upper",
            ),
            ProofKind::CrossedSides => (
                "row",
                Refutation::CrossedSides(named("row", &claims.row, &model.row_names)?),
                "the row's lower side is above its upper",
            ),
            ProofKind::IntegerSearch => {
                return self.rests_on_search("infeasibility");
            }
        };
        // Without a convex rewriting, a proof can use only the plain rows.
        let plain = self.plain();
        let linear_part = plain.logic.linear_part(plain);
        let verdict = lp_proof::verify(&linear_part, Certificate::Infeasible(refutation));
        verdict.map_err(|rejection| plain.explain(rejection)).or_else(|error| match key {
            "farkas" => note_absence(error, key, &claims.farkas),
            _ => Err(error),
        })?;
        self.passed.push(passed);
        Ok(key)
    }

    /// A rational ray is enough for an integer model too: some multiple of it is integer.
    fn unbounded(&mut self) -> Result<(), VerifyError> {
        let ray = vector("ray", &self.claims.ray, &self.model.variable_names)?;
        let (point, model) = (self.point()?, self.model);
        verify_ray(model, &model.logic, &point, &ray)
            .or_else(|rejection| note_absence(model.explain(rejection), "ray", &self.claims.ray))?;
        self.passed.push(match model.logic.is_empty() {
            true => "every step along the ray is feasible and improves the objective",
            false => "far along the ray, every step is feasible and improves the objective",
        });
        Ok(())
    }

    fn within_gap(&mut self) -> Result<Verified, VerifyError> {
        let point = self.point()?;
        let Some(bound) = &self.claims.bound else {
            return fail(Condition::Format, "the status `within_gap` needs the key `bound`".into());
        };
        if self.model.sense.orient(point.objective()) < self.model.sense.orient(bound) {
            let (bound, objective) = (bound.brief(), point.objective().brief());
            let message = format!("the bound is stated as {bound}, but the point has {objective}");
            return fail(Condition::Consistency, message);
        }
        self.rests_on_search("the bound")
    }

    /// Checks each listed point and their order. That none is missing has no evidence.
    fn listing(&mut self) -> Result<(), VerifyError> {
        let (model, mut numbers, mut last) = (self.model, HashMap::new(), None);
        for (listed, number) in self.claims.solutions.iter().flatten().zip(1..) {
            let fault = |condition, what: &dyn Display| {
                fail(condition, format!("in point {number} of `solutions`: {what}"))
            };
            let point = match self.listed_point(listed) {
                Ok(point) => point,
                Err(error) => return fault(error.condition(), &error),
            };
            let values = point.values().to_vec().into_iter().zip(&model.variables);
            let setting: Vec<_> =
                values.filter_map(|(value, x)| x.is_integer.then_some(value)).collect();
            if let Some(twin) = numbers.insert(setting, number) {
                let what = format!("the integer variables are as in point {twin}");
                return fault(Condition::Consistency, &what);
            }
            let objective = Some(model.sense.orient(point.objective()));
            if objective < last {
                return fault(Condition::Consistency, &"it is better than the point before it");
            }
            last = objective;
        }
        if last.is_some() {
            self.passed.push("the listed points are feasible, distinct and in order");
        }
        Ok(())
    }

    fn listed_point(&self, listed: &ListedPoint) -> Result<FeasiblePoint, VerifyError> {
        let values = vector("variables", &listed.variables, &self.model.variable_names)?;
        let point = verify_point(self.model, values)?;
        verify_integrality(self.model, &point)?;
        if listed.objective != *point.objective() {
            inconsistent("the objective", &listed.objective.brief(), point.lazy_objective())?;
        }
        Ok(point)
    }

    fn limit(&mut self) -> Result<Verified, VerifyError> {
        if self.claims.variables.is_some() {
            self.point()?;
        }
        self.cannot_check(match self.claims.bound {
            Some(_) => {
                "the solve stopped at a limit with no verdict, and its bound was not checked"
            }
            None => "the solve stopped at a limit, so there is no verdict to check",
        })
    }
}
