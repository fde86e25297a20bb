//! Writing and then reading gives the same model, whatever its names.

use exact_lp::formats::{Format, Reader};
use exact_lp::{Expr, Interval, Model, Rational, Sense};
use fastrand::Rng;

use crate::support::random;
use crate::{FORMATS, written};

/// Separated by `¦`.
const AWKWARD_NAMES: &str = "x¦y¦x[1,2]¦x(1,2)¦a b¦a_b¦end¦End¦st¦s.t.¦s.t¦free¦inf¦inflow¦NaN¦e¦e1¦\
    E12¦ee¦eel¦e.5¦2x¦.5¦1¦1e5¦-¦a+b¦x-y¦a:b¦a<=b¦\\¦$¦$x¦*¦*x¦//¦a/b¦a|b¦x/2¦;¦x;¦(x)¦(x¦x)¦,x¦x,y¦!x¦\
    'MARKER'¦MARKER¦RHS¦RHS1¦BND1¦RNG1¦NAME¦OBJSENSE¦MAX¦ENDATA¦obj¦Constant¦c1¦c2¦V1¦R2¦subject¦to¦\
    such¦that¦bin¦bins¦gens¦int¦ints¦range¦s.c.¦s.i.¦p.i.¦gencons¦semi¦sos¦S1¦größe¦≤¦−¦\u{A0}¦\
    \u{1B}[2J¦line\nbreak¦twelve_chars¦\"¦#¦general¦constraints¦lazy¦user¦cuts¦problem";

pub fn awkward_names() -> Vec<String> {
    let long = ["long".repeat(30), "long".repeat(80), format!("x[{}]", "long".repeat(80))];
    AWKWARD_NAMES.split('¦').map(String::from).chain(long).collect()
}

fn awkward_name(rng: &mut Rng) -> String {
    rng.choice(awkward_names()).unwrap()
}

/// A random model with awkward names and, if `integers`, some integer variables within bounds.
pub fn awkward_model(rng: &mut Rng, integers: bool) -> Model {
    let (plain, mut model) = (random::model(rng, 6, 5), Model::new());
    let mut objective = Expr::from(plain.objective_constant());
    let mut handles = Vec::new();
    let ends = |limits: Interval| {
        let lower = limits.lower().map_or(f64::NEG_INFINITY, |end| end.to_f64());
        (lower, limits.upper().map_or(f64::INFINITY, |end| end.to_f64()))
    };
    for variable in plain.variables() {
        let handle =
            std::iter::repeat_with(|| model.add_var(awkward_name(rng))).flatten().next().unwrap();
        let (lower, upper) = ends(variable.bounds());
        model.set_bounds(handle, lower, upper).unwrap();
        model.set_integer(handle, integers && rng.u8(..3) == 0).unwrap();
        objective += handle * variable.cost();
        handles.push((variable.handle(), handle));
    }
    let renamed = |old| handles.iter().find(|pair| pair.0 == old).unwrap().1;
    for row in plain.constraints() {
        let terms: Expr = row.terms().map(|(x, a)| renamed(x.handle()) * a).sum();
        let (lower, upper) = ends(row.sides());
        while model.add_row(awkward_name(rng), terms.clone().between(lower, upper)).is_err() {}
    }
    if plain.sense() == Sense::Maximize {
        model.maximize(objective)
    } else {
        model.minimize(objective)
    }
    .unwrap();
    model
}

type Column = (Rational, Option<Rational>, Option<Rational>, bool);
type HalfSpace = (Vec<(usize, Rational)>, bool, Rational);

/// A model without its names, with its constant as a fixed column and each side of a row apart.
fn structure(model: &Model) -> (Sense, Vec<Column>, Vec<HalfSpace>) {
    let column = |x: exact_lp::VarView<'_>| {
        (x.cost(), x.bounds().lower(), x.bounds().upper(), x.is_integer())
    };
    let mut columns: Vec<Column> = model.variables().map(column).collect();
    if !model.objective_constant().is_zero() {
        columns.push((model.objective_constant(), Some(1.into()), Some(1.into()), false));
    }
    let mut sides = Vec::new();
    for row in model.constraints() {
        let position = |handle| model.variables().position(|x| x.handle() == handle).unwrap();
        let mut terms: Vec<_> = row.terms().map(|(x, a)| (position(x.handle()), a)).collect();
        terms.sort();
        sides.extend(row.sides().lower().map(|side| (terms.clone(), false, side)));
        sides.extend(row.sides().upper().map(|side| (terms.clone(), true, side)));
    }
    (model.sense(), columns, sides)
}

#[test]
fn writing_then_reading_gives_the_same_model() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..600 {
        let model = awkward_model(&mut rng, true);
        for format in FORMATS {
            let (text, warnings) = written(&model, format);
            assert!(text.lines().all(|line| line.len() < 255 || format != Format::Lp), "{text}");
            for reader in [Reader::new(), Reader::new().format(format)] {
                let copy =
                    reader.read(&text).unwrap_or_else(|error| panic!("{error}\n{text}")).model;
                // LP needs a variable and a row, and adds them to a model that has none.
                if format != Format::Lp || model.variables().len() * model.constraints().len() > 0 {
                    assert_eq!(structure(&copy), structure(&model), "{text}");
                }
                let pairs = model.variables().zip(copy.variables());
                let renamed = pairs.filter(|(old, new)| old.name() != new.name()).count();
                assert_eq!(renamed, warnings.iter().filter(|w| w.starts_with("variable ")).count());
                assert_eq!(written(&copy, format), (text.clone(), vec![]));
            }
        }
    }
}

#[test]
fn crossed_limits_survive() {
    let model = crate::model("min x + y\nst\n 3 <= x <= 1\nbounds\n x <= -2\n 2 <= y <= 1\nend");
    for format in FORMATS {
        assert_eq!(structure(&crate::model(&written(&model, format).0)), structure(&model));
    }
}
