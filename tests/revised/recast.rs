//! Writing a model in another way that has the same answer.

use std::collections::HashMap;

use exact_lp::{Expr, Interval, Model, Rational, Sense};
use fastrand::Rng;

/// The ends of an interval times a factor, lower first.
fn scaled(limits: &Interval, factor: &Rational) -> [Option<Rational>; 2] {
    let [lower, upper] = [limits.lower(), limits.upper()].map(|end| end.map(|end| end * factor));
    if factor.is_negative() { [upper, lower] } else { [lower, upper] }
}

/// Shuffles and renames the variables and rows, and multiplies each by a `factor` other than 0.
pub fn recast(model: &Model, rng: &mut Rng, factor: &dyn Fn(&mut Rng) -> Rational) -> Model {
    let (mut variables, mut rows): (Vec<_>, Vec<_>) =
        (model.variables().collect(), model.constraints().collect());
    rng.shuffle(&mut variables);
    rng.shuffle(&mut rows);
    let (mut other, mut images) = (Model::new(), HashMap::new());
    for (position, old) in variables.iter().enumerate() {
        let (new, factor) = (other.add_var(format!("v{position}")).unwrap(), factor(rng));
        let [lower, upper] = scaled(&old.bounds(), &factor);
        other.set_bounds(new, f64::NEG_INFINITY, f64::INFINITY).unwrap();
        lower.into_iter().for_each(|bound| other.set_lower_bound(new, bound).unwrap());
        upper.into_iter().for_each(|bound| other.set_upper_bound(new, bound).unwrap());
        images.insert(old.handle(), (new, factor));
    }
    let image = |old, coefficient: Rational| images[&old].0 * (coefficient / &images[&old].1);
    for row in rows {
        let factor = factor(rng);
        let terms: Expr = row.terms().map(|(old, a)| image(old.handle(), a * &factor)).sum();
        let constraint = match scaled(&row.sides(), &factor) {
            [Some(lower), Some(upper)] => terms.between(lower, upper),
            [Some(lower), None] => terms.at_least(lower),
            [None, Some(upper)] => terms.at_most(upper),
            [None, None] => terms.at_most(f64::INFINITY),
        };
        other.add_row("", constraint).unwrap();
    }
    let costs: Expr = variables.iter().map(|old| image(old.handle(), old.cost())).sum();
    match model.sense() {
        Sense::Minimize => other.minimize(costs + model.objective_constant()).unwrap(),
        Sense::Maximize => other.maximize(costs + model.objective_constant()).unwrap(),
    }
    other
}

pub fn random_sign(rng: &mut Rng) -> Rational {
    if rng.bool() { Rational::ONE } else { -Rational::ONE }
}
