//! What a conflict says.

use exact_lp::{Expr, Model};

use crate::infeasibility;

fn text(model: &Model) -> String {
    infeasibility(model).unwrap().conflict().to_string()
}

#[test]
fn a_linear_conflict_shows_its_sum() {
    let mut model = Model::new();
    let (x, y) = (model.add_var("x").unwrap(), model.add_var("y").unwrap());
    model.add_row("spare", (x - y).at_most(50)).unwrap();
    model.add_row("room", (2 * x + 3 * y).between(1, 8)).unwrap();
    model.add_row("", (3 * x).at_least(15)).unwrap();
    let expected = "\
an irreducible conflict of 2 rows and 1 bound:
   3 times  room: 2x + 3y <= 8
  -2 times  c3: 3x >= 15
  -9 times  y >= 0
add up to 0 <= -6, which is false";
    assert_eq!(text(&model), expected);
}

#[test]
fn bounds_add_their_share_to_the_total() {
    let mut model = Model::new();
    let (x, y) = (model.add_var("x").unwrap(), model.add_var("y").unwrap());
    model.set_bounds(x, 0, 3).unwrap();
    model.set_bounds(y, 2, 9).unwrap();
    model.add_row("gap", (x - y).equals(5)).unwrap();
    let expected = "\
an irreducible conflict of 1 row and 2 bounds:
  -1 times  gap: x - y = 5
   1 times  x <= 3
  -1 times  y >= 2
add up to 0 <= -4, which is false";
    assert_eq!(text(&model), expected);
}

#[test]
fn crossed_limits_and_empty_rows_are_conflicts() {
    let mut model = Model::new();
    let x = model.add_var("x").unwrap();
    model.set_bounds(x, 2, 1).unwrap();
    let crossed = "\nthe lower limit is above the upper";
    assert_eq!(
        text(&model),
        format!("an irreducible conflict of 2 bounds:\n  x >= 2\n  x <= 1{crossed}")
    );

    model.set_bounds(x, 0, 9).unwrap();
    model.add_row("band", x.between(4, 3)).unwrap();
    assert_eq!(
        text(&model),
        format!("an irreducible conflict of 1 row:\n  band: 4 <= x <= 3{crossed}")
    );

    model.set_sides("band", 3, 4).unwrap();
    model.add_row("none", Expr::new().at_least(1)).unwrap();
    assert!(text(&model).contains("1 row:\n  -1 times  none: 0 >= 1\n"), "{}", text(&model));
}

#[test]
fn an_integer_conflict_names_the_whole_variables() {
    let mut model = Model::new();
    let (x, y) = (model.add_var("x").unwrap(), model.add_var("y").unwrap());
    model.set_integer(x, true).unwrap();
    model.set_integer(y, true).unwrap();
    model.add_row("cap", (x + y).at_most(9)).unwrap();
    model.add_row("odd", (2 * x - 2 * y).equals(1)).unwrap();
    let expected = "an irreducible conflict of 1 row:\n  odd: 2x - 2y = 1\nwhere x, y are whole";
    assert_eq!(text(&model), expected);
    assert!(infeasibility(&model).unwrap().conflict().multipliers().is_none());
}
