//! Models of two variables: one for each shape of region and of optimum, and awkward data.

use exact_lp::{Expr, Model};
use serde_json::Value;

use crate::model;
use crate::support::{data_folder, number};

const SHAPES: &[(&str, &str)] = &[
    ("furniture", "max 20 x1 + 30 x2; x1 + x2 <= 4; -x1 + x2 <= 1; wood: 2 x1 + 4 x2 <= 10"),
    ("optimal-edge", "max 2 x1 + 3 x2; -x1 + x2 <= 10; 3 x1 + 2 x2 <= 60; 2 x1 + 3 x2 <= 60"),
    ("ray", "max x1 + 3 x2; -x1 - x2 <= -3; -x1 + x2 <= -1"),
    ("empty", "max 3 x1 - x2; x1 + x2 <= 2; -2 x1 - 2 x2 <= -10"),
    ("empty-by-three", "max x + y; x + y <= 3; x - 2 y >= 2; -x + 4 y >= 4"),
    ("empty-far-apart", "max x + y; x + y <= 2; x <= 1; y <= 1; x + y >= 20"),
    ("empty-by-constant", "max x + y; x + y <= 3; 0 x >= 1"),
    (
        "diet",
        "min 0.6 oats + 0.35 milk; protein: 5 oats + 7 milk >= 8; iron: 4 oats + 2 milk >= 15; zinc: 2 oats + milk >= 3",
    ),
    ("half-plane", "max x + y; x + y <= 4 | x free; y free"),
    ("steep-wedge", "max -2 x + 6 y; -x + y <= 51; -6 x + 18 y >= 59; 9 x + 18 y >= 58"),
    ("strip", "max x + 2 y; x - y <= 2; x - y >= -1 | x free; y free"),
    ("whole-plane", "max x + y | x free; y free"),
    ("quadrant", "min x + y"),
    ("line", "min 2 x - y; x + 2 y = 4 | x free; y free"),
    ("half-line", "min x + y; x - y = 1"),
    ("optimal-ray", "max -x + y; -x + y <= 2"),
    ("segment", "max 2 x + y; x + y = 4; x <= 3"),
    ("point", "max x + y; x + y = 3; x - y = 1"),
    ("no-objective", "min 0 x + 0 y; x + 2 y <= 6; 2 x + y <= 6"),
    ("negative", "min x + 2 y; x + y >= -7; x - y <= 3 | -6 <= x <= -1; -inf <= y <= 2"),
    ("wide", "max 3 x + 9000 y; x + 1000 y <= 200000; x + 4000 y <= 400000; y <= 90"),
    ("far", "max x + 2 y; x + y <= 2000003 | 1000000 <= x <= 1000002; 1000000 <= y <= 1000002"),
];

/// The costs to maximise, then the rows `a b c` for `a x + b y <= c`.
const EXTREMES: &[(&str, &str)] = &[
    ("huge", "1 2; 1 1 4e400; 0 1 3e400"),
    ("tiny", "1 2; 1 1 4e-30; 0 3 1e-30"),
    ("lopsided", "1e400 1; 1e400 1e-30 7; -1 -1 -1e-500"),
    ("sliver", "1 1; 1 -1 1e-30; -1 1 0; 1 0 1"),
    ("very-far", "1 1; -1 1 1; 0 -1 -1e24; 1 0 1000000000000000000000003"),
    ("long-fractions", "1234567.891 0.0009876; 12345679 98765431 1e9; 7654321 -1234577 1e8"),
];

fn from_numbers(source: &str) -> Model {
    let mut model = Model::new();
    let (x, y) = (model.add_var("x").unwrap(), model.add_var("y").unwrap());
    for line in source.split("; ") {
        match &line.split(' ').map(number).collect::<Vec<_>>()[..] {
            [a, b, c] => _ = model.add_row("", (x * a + y * b).at_most(c)).unwrap(),
            costs => model.maximize(x * &costs[0] + y * &costs[1]).unwrap(),
        }
    }
    model
}

/// Models that a class might meet, whose plots have room for every label.
pub fn shapes() -> Vec<(&'static str, Model)> {
    let mut whole = model("max 5 x + 8 y; x + y <= 6; 5 x + 9 y <= 45");
    ["x", "y"].into_iter().for_each(|name| whole.set_integer(name, true).unwrap());
    SHAPES.iter().map(|&(name, source)| (name, model(source))).chain([("integer", whole)]).collect()
}

pub fn extremes() -> Vec<(&'static str, Model)> {
    let tangents: Vec<_> =
        (1..=24).map(|at| format!("{} x + y <= {}", 2 * at, at * at + 600)).collect();
    let crowded = model(&format!("max 25 x + y; {}", tangents.join("; ")));
    let extremes = EXTREMES.iter().map(|&(name, source)| (name, from_numbers(source)));
    extremes.chain([("crowded", crowded), ("names", odd_names())]).collect()
}

pub fn named(name: &str) -> Model {
    shapes().into_iter().find(|shape| shape.0 == name).unwrap().1
}

pub fn odd_names() -> Model {
    let mut model = Model::new();
    let (x, y) = (model.add_var("x[1,2]").unwrap(), model.add_var("<b>").unwrap());
    model.maximize(x + 2 * y).unwrap();
    model.add_row("50%&more", (x + y).at_most(4)).unwrap();
    model.add_row("\0\u{1b}\n\u{ffff}\"]]></script>", y.at_most(3)).unwrap();
    model.add_row("long".repeat(500), x.at_most(3)).unwrap();
    model
}

/// The models of `textbook.json` that have two variables.
pub fn textbook() -> Vec<(String, Model)> {
    let text = std::fs::read_to_string(data_folder().join("cases/textbook.json")).unwrap();
    let cases: Vec<Value> = serde_json::from_str(&text).unwrap();
    let plane = cases.iter().filter(|case| !case["source"].as_str().unwrap().contains("x3"));
    plane.map(|case| (case["id"].as_str().unwrap().into(), textbook_model(case))).collect()
}

fn textbook_model(case: &Value) -> Model {
    let mut model = Model::new();
    let variables = ["x1", "x2"].map(|name| (name, model.add_var(name).unwrap()));
    let value = |text: &Value| number(text.as_str().unwrap_or("0"));
    let sum =
        |terms: &Value| variables.iter().map(|&(name, x)| x * value(&terms[name])).sum::<Expr>();
    let objective = sum(&case["objective"]);
    if case["sense"] == "max" { model.maximize(objective) } else { model.minimize(objective) }
        .unwrap();
    for row in case["rows"].as_array().unwrap() {
        let (terms, side) = (sum(&row["terms"]), value(&row["rhs"]));
        let row = match row["op"].as_str().unwrap() {
            "<=" => terms.at_most(side),
            ">=" => terms.at_least(side),
            _ => terms.equals(side),
        };
        model.add_row("", row).unwrap();
    }
    for name in case["bounds"].as_object().unwrap().keys() {
        model.set_lower_bound(name, f64::NEG_INFINITY).unwrap();
    }
    model
}
