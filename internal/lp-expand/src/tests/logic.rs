//! Seeded statements of nested logic, with as few parentheses as the grammar allows, against their
//! value at every point.

use std::rc::Rc;

use fastrand::Rng;
use lp_core::Model;

use super::model;

/// `x` and `y` from -2 to 2, and two binaries.
type Point = [i64; 4];

/// The names of those, some of which are words of the notation.
const NAMES: [[&str; 4]; 2] = [["x", "y", "a", "b"], ["r#not", "r#max", "r#or", "r#implies"]];

/// A piece of source, how loosely it binds, and its value.
#[derive(Clone)]
struct Part {
    text: String,
    looseness: u8,
    value: Rc<dyn Fn(&Point) -> i64>,
}

fn part(text: String, looseness: u8, value: impl Fn(&Point) -> i64 + 'static) -> Part {
    Part { text, looseness, value: Rc::new(value) }
}

impl Part {
    /// Its text, in parentheses if it binds more loosely than `most`.
    fn within(&self, most: u8) -> String {
        if self.looseness > most { format!("({})", self.text) } else { self.text.clone() }
    }
}

struct Writer {
    rng: Rng,
    names: [&'static str; 4],
    lets: Vec<Part>,
}

impl Writer {
    fn variable(&mut self, first: usize) -> Part {
        let at = self.rng.usize(first..4);
        part(self.names[at].into(), 0, move |point| point[at])
    }

    fn expression(&mut self, depth: u8) -> Part {
        let k = self.rng.i64(0..4);
        match self.rng.u8(if depth == 0 { 0..4 } else { 0..11 }) {
            0 => return part(k.to_string(), 0, move |_| k),
            1 if !self.lets.is_empty() => {
                return self.lets[self.rng.usize(..self.lets.len())].clone();
            }
            1..4 => return self.variable(0),
            _ => {}
        }
        let (mut a, b) = (self.expression(depth - 1), self.expression(depth - 1));
        // A function of numbers alone would be a call of Rust's.
        if !a.text.contains(char::is_alphabetic) {
            a = self.variable(0);
        }
        let (f, g) = (a.value.clone(), b.value.clone());
        match self.rng.u8(..7) {
            0 => part(format!("{} + {}", a.text, b.within(1)), 2, move |p| f(p) + g(p)),
            1 => part(format!("{} - {}", a.text, b.within(1)), 2, move |p| f(p) - g(p)),
            2 => part(format!("-{k} * {}", a.within(1)), 1, move |p| -k * f(p)),
            3 => part(format!("abs({})", a.text), 0, move |p| f(p).abs()),
            4 => part(format!("max({}, {})", a.text, b.text), 0, move |p| f(p).max(g(p))),
            5 => {
                part(format!("min({}, {}, {k})", a.text, b.text), 0, move |p| f(p).min(g(p)).min(k))
            }
            _ => {
                let Part { text, value, .. } = self.variable(0);
                let text = format!("piecewise({text}; [(-2, 2), (0, 0), (1, {k}), (2, -1)])");
                part(text, 0, move |p| [2, 1, 0, k, -1][(value(p) + 2) as usize])
            }
        }
    }

    fn comparison(&mut self) -> Part {
        let (a, b) = (self.expression(1), self.expression(2));
        let (f, g) = (a.value.clone(), b.value.clone());
        if self.rng.u8(..5) == 0 {
            let (middle, is_strict) = (self.expression(1), self.rng.bool());
            let operator = if is_strict { "<" } else { "<=" };
            let text = format!("{} {operator} {} <= {}", a.text, middle.within(0), b.text);
            let (m, gap) = (middle.value, i64::from(is_strict));
            return part(text, 1, move |p| (f(p) + gap <= m(p) && m(p) <= g(p)).into());
        }
        let tests = [i64::le, i64::ge, i64::eq, i64::lt, i64::gt, i64::ne];
        let at = self.rng.usize(..6);
        let text = format!("{} {} {}", a.text, ["<=", ">=", "=", "<", ">", "!="][at], b.text);
        part(text, 1, move |p| tests[at](&f(p), &g(p)).into())
    }

    fn condition(&mut self, depth: u8) -> Part {
        match self.rng.u8(if depth == 0 { 0..3 } else { 0..12 }) {
            0 => self.variable(2),
            1 | 2 => self.comparison(),
            _ => self.connective(depth - 1),
        }
    }

    fn connective(&mut self, depth: u8) -> Part {
        let (a, b) = (self.condition(depth), self.condition(depth));
        let (f, g) = (a.value.clone(), b.value.clone());
        match self.rng.u8(..4) {
            // Before a sign, `not` can be a name.
            0 if a.text.starts_with('-') => part(format!("not ({})", a.text), 2, move |p| 1 - f(p)),
            0 => part(format!("not {}", a.within(2)), 2, move |p| 1 - f(p)),
            1 => part(format!("{} and {}", a.within(3), b.within(3)), 3, move |p| f(p) & g(p)),
            2 => part(format!("{} or {}", a.within(4), b.within(4)), 4, move |p| f(p) | g(p)),
            _ => part(format!("{} implies {}", a.within(4), b.text), 5, move |p| (1 - f(p)) | g(p)),
        }
    }
}

/// Each feasible point after its objective, best first.
fn listed(model: &Model) -> Vec<(i64, Point)> {
    let whole = |number: &lp_core::Rational| number.to_i64().unwrap();
    let mut points = Vec::new();
    for point in model.solutions() {
        let point = point.unwrap_or_else(|error| panic!("{error}\n{model}"));
        let values = std::array::from_fn(|at| whole(&point.as_slice()[at]));
        points.push((whole(&point.objective()), values));
    }
    assert!(points.is_sorted_by_key(|point| point.0), "{model}");
    points.sort_unstable();
    points
}

#[test]
fn nested_logic_has_the_solutions_of_enumeration_and_prints_as_source() {
    let rounds = std::env::var("EXACT_LP_ROUNDS").map_or(1, |text| text.parse().unwrap());
    let mut narrowed = 0;
    for seed in 0..40 * rounds {
        let names @ [x, y, a, b] = NAMES[seed as usize % 2];
        let mut writer = Writer { rng: Rng::with_seed(seed), names, lets: Vec::new() };
        let mut source = format!("var {x}, {y} int, >= -2, <= 2; var {a}, {b} bin;\n");
        for name in ["p", "q"] {
            let value = writer.expression(2);
            source += &format!("let {name} = {};\n", value.text);
            writer.lets.push(Part { text: name.into(), looseness: 0, ..value });
        }
        let (objective, rules) =
            (writer.expression(2), [writer.connective(2), writer.connective(1)]);
        source += &format!("min {};\n{};\nrule: {};", objective.text, rules[0].text, rules[1].text);

        let points = (0..100).map(|k| [k % 5 - 2, k / 5 % 5 - 2, k / 25 % 2, k / 50]);
        let feasible = points.filter(|point| rules.iter().all(|rule| (rule.value)(point) == 1));
        let mut expected: Vec<_> =
            feasible.map(|point| ((objective.value)(&point), point)).collect();
        expected.sort_unstable();
        narrowed += u64::from((1..100).contains(&expected.len()));

        let built = model(&source).unwrap_or_else(|errors| panic!("{source}\n{errors:?}"));
        assert_eq!(listed(&built), expected, "{source}");
        let printed = format!("{built:#}");
        let again = model(&printed).unwrap_or_else(|errors| panic!("{printed}\n{errors:?}"));
        assert_eq!(listed(&again), expected, "{source}\n{printed}");
    }
    assert!(narrowed > 20 * rounds, "only {narrowed} models cut some points off and keep others");
}
