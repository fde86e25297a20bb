//! A printed model parses back to the same model.

use fastrand::Rng;
use lp_core::{Expr, Model, Rational};

use super::model;

/// Names that are keywords, that the lexer would glue to a number, or that are no identifiers.
const NAMES: [&str; 30] = [
    "x",
    "x1",
    "y",
    "e",
    "e1",
    "E5",
    "eggs",
    "f32",
    "u8",
    "b1",
    "α",
    "max",
    "min",
    "free",
    "int",
    "inf",
    "sum",
    "var",
    "s",
    "st",
    "for",
    "self",
    "type",
    "_",
    "c1",
    "c2",
    "a b",
    "3rd",
    "ship[north, mid]",
    "ship[south, 2]",
];

fn number(rng: &mut Rng) -> Rational {
    match rng.u8(..12) {
        0 => Rational::new(rng.i64(..), rng.i64(1..)),
        1 => Rational::new(rng.i32(-999..999), 100),
        2 | 3 => Rational::new(rng.i32(-9..9), rng.i32(1..5)),
        _ => rng.i32(-2..3).into(),
    }
}

fn random_model(rng: &mut Rng) -> Model {
    let mut model = Model::new();
    let mut names = NAMES;
    rng.shuffle(&mut names);
    let is_plain = rng.bool();
    let variables: Vec<_> =
        names[..rng.usize(..5)].iter().map(|name| model.add_var(name).unwrap()).collect();
    for &variable in &variables {
        match rng.u8(..if is_plain { 3 } else { 6 }) {
            0 => model.set_lower_bound(variable, f64::NEG_INFINITY),
            3 => model.set_lower_bound(variable, number(rng)),
            4 => model.set_bounds(variable, f64::NEG_INFINITY, number(rng)),
            5 => model.set_bounds(variable, number(rng), number(rng)),
            _ if rng.u8(..4) == 0 => model.set_bounds(variable, 0, 1),
            _ => Ok(()),
        }
        .unwrap();
        model.set_integer(variable, rng.u8(..4) == 0).unwrap();
    }
    let sum =
        |rng: &mut Rng| variables.iter().map(|&variable| variable * number(rng)).sum::<Expr>();
    let objective = sum(rng) + number(rng);
    if rng.bool() { model.maximize(objective) } else { model.minimize(objective) }.unwrap();
    rng.shuffle(&mut names);
    for name in &names[..rng.usize(..5)] {
        let row = match rng.u8(..9) {
            0 => sum(rng).at_most(f64::INFINITY),
            1 | 2 => sum(rng).at_most(number(rng)),
            3 | 4 => sum(rng).at_least(number(rng)),
            5 | 6 => sum(rng).equals(number(rng)),
            _ => sum(rng).between(number(rng), number(rng)),
        };
        model.add_row(if rng.bool() { name } else { "" }, row).unwrap();
    }
    model
}

/// Everything but the names, which printing may have had to change.
fn mathematics(model: &Model) -> String {
    let handles: Vec<_> = model.variables().map(|variable| variable.handle()).collect();
    let variables = model.variables().map(|x| (x.cost(), x.bounds(), x.is_integer()));
    let rows = model.constraints().map(|row| {
        let terms = row
            .terms()
            .map(|(x, factor)| (handles.iter().position(|&at| at == x.handle()), factor));
        (terms.collect::<Vec<_>>(), row.sides())
    });
    format!(
        "{:?}",
        (
            model.sense(),
            model.objective_constant(),
            variables.collect::<Vec<_>>(),
            rows.collect::<Vec<_>>()
        )
    )
}

#[test]
fn a_printed_model_parses_back() {
    for seed in 0..3000 {
        let original = random_model(&mut Rng::with_seed(seed));
        for source in [format!("{original}"), format!("{original:#}")] {
            let parsed = model(&source).unwrap_or_else(|messages| panic!("{source}\n{messages:?}"));
            assert_eq!(mathematics(&parsed), mathematics(&original), "{source}");
            assert_eq!(parsed.to_string(), source);
        }
    }
}
