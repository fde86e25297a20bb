//! Numbers, and building, editing and reading a model.

use std::fmt::{Debug, Display};

use exact_lp::{lp, Constraint, ConversionError, Expr, Handle, Integer, Interval, Key, Model};
use exact_lp::{ModelError, ModelErrorKind, Number, ParseRationalError, Rational, Row, RowView};
use exact_lp::{Sense, SolveError, Table, Var, VarView};
use num_rational::{BigRational, Ratio};

use crate::{furniture, q, Outcome};

#[test]
fn numbers() -> Outcome {
    fn whole(value: impl Integer) -> Rational {
        Rational::new(value, 1)
    }
    let x = Rational::new(-22, 6_u8);
    assert_eq!(format!("{x} {x:?} {x:.2}"), "-11/3 -11/3 -3.67");
    assert_eq!(
        [x.numerator(), x.denominator(), x.floor(), x.ceil(), x.round()],
        [-11, 3, -4, -3, -4]
    );
    assert_eq!((x.to_i64(), x.to_f64()), (None, -11.0 / 3.0));
    assert!(x.is_negative() && x.abs().is_positive() && !x.is_integer() && !x.is_zero());
    assert_eq!((&x + &x - x.clone()) * 3 / whole(11), -Rational::ONE);
    assert_eq!(1 - 3 * &x, 12);
    let mut y = Rational::default();
    y += 1;
    y -= &x;
    y *= 3;
    y /= q("7");
    assert!(y == 2 && 1 < y && x < y);
    assert_eq!([x.clone(), y].iter().product::<Rational>(), q("-22/3"));
    assert_eq!(x.checked_div(&Rational::ZERO), None);

    assert_eq!(Rational::try_from(0.1)?, q("0.1"));
    assert_eq!(Rational::from(Ratio::new(-11_i64, 3)), x);
    assert_eq!(Rational::from(BigRational::from(x.clone())), x);
    assert_eq!(Ratio::<i64>::try_from(x)?, Ratio::new(-11, 3));
    assert!(matches!(Rational::try_from(f64::NAN), Err(ConversionError { .. })));
    let too_long = "1".repeat(Rational::MAX_DIGITS + 1);
    let too_far = format!("1e{}", Rational::MAX_EXPONENT + 1);
    let faults =
        ["x", "1/0", &too_long, &too_far].map(|text| text.parse::<Rational>().unwrap_err());
    use ParseRationalError::{ExponentTooLarge, Malformed, TooManyDigits, ZeroDenominator};
    assert_eq!(faults, [Malformed, ZeroDenominator, TooManyDigits, ExponentTooLarge]);
    Ok(())
}

#[test]
fn building() -> Outcome {
    fn limited(x: Var, limit: impl Number) -> Constraint {
        x.at_most(limit)
    }
    let mut model = Model::new();
    let (x, y): (Var, Var) = (model.add_var("x")?, model.add_var(String::from("y"))?);
    let mut sum = Expr::new();
    sum += 2 * x + y * 3.0;
    sum -= -(x / 2);
    model.minimize(sum + 1)?;
    let need: Row = model.add_row("need", [x, y].into_iter().sum::<Expr>().at_least(4))?;
    model.add_row("cap", limited(x, q("3")))?;
    model.add_row("band", (x - y).between(-9, 9))?;
    let z = model.add_column("z", 1, [(need, 1)])?;
    model.add_row("fixed", z.equals(0))?;
    model.check()?;
    assert_eq!(model.solve()?.objective(), q("23/2"));

    assert_eq!((model.sense(), model.objective_constant()), (Sense::Minimize, q("1")));
    assert_eq!((model.variables().len(), model.constraints().len()), (3, 4));
    let view: VarView<'_> = model.variable("x")?;
    assert_eq!((view.handle(), &*view.name(), view.cost()), (x, "x", q("5/2")));
    assert!(!view.is_integer() && view.bounds().contains(&q("9")));
    let row: RowView<'_> = model.constraint(need)?;
    let sides: Interval = row.sides();
    assert_eq!((row.handle(), &*row.name(), row.terms().len()), (need, "need", 3));
    assert_eq!((sides.lower(), sides.upper()), (Some(q("4")), None));
    Ok(())
}

/// The same calls compile on a plain model and on a typed one.
macro_rules! edit {
    ($model:ident, $x:expr, $row:expr) => {{
        let (x, row): (Var, Row) = ($x, $row);
        let y = $model.add_var("y")?;
        let z = $model.add_column("z", 0, [("stock", 0)])?;
        $model.add_row("mix", (y - z).at_most(100))?;
        $model.minimize(x)?;
        $model.maximize(x + y)?;
        $model.set_cost(y, 3)?;
        $model.set_bounds(x, f64::NEG_INFINITY, 9)?;
        $model.set_lower_bound("x", 1)?;
        $model.set_upper_bound(y, 2.5)?;
        $model.set_integer(z, false)?;
        $model.set_sides(row, 0, 5)?;
        $model.set_sides(row, f64::NEG_INFINITY, 5)?;
        $model.set_rhs(row, 8)?;
        $model.set_coefficient(row, y, 2)?;
        $model.solve()?.objective()
    }};
}

#[test]
fn editing() -> Outcome {
    let mut typed = lp! { max x; stock: x <= 1; };
    let mut plain: Model = typed.clone().into();
    let (x, stock) = (typed.vars().x, typed.rows().stock);
    assert_eq!(edit!(typed, x, stock), q("21/2"));
    assert_eq!(edit!(plain, x, stock), q("21/2"));
    plain.set_integer("y", true)?;
    assert!(plain.has_integers() && !plain.relaxation().has_integers());
    assert_eq!(plain.solve()?.objective(), 10);
    Ok(())
}

#[test]
fn tables() -> Outcome {
    fn read<H: Handle>(table: &Table<H>, key: impl Key<H>) -> Rational {
        table[key].clone()
    }
    let plan = furniture().solve()?;
    let duals: Table<Row> = plan.duals()?;
    assert_eq!((read(&duals, "wood"), plan.get("x1")?), (q("5"), &q("3")));
    assert_eq!(duals.iter().map(|(name, _)| name).collect::<Vec<_>>(), ["c1", "c2", "wood"]);
    assert_eq!(plan.reduced_costs()?.as_slice(), [0, 0]);
    Ok(())
}

#[test]
fn bad_data() {
    fn kind<T: Debug>(result: Result<T, ModelError>) -> ModelErrorKind {
        result.unwrap_err().kind()
    }
    let mut model = furniture();
    let stranger = Model::default().add_var("x1").unwrap();
    assert_eq!(kind(model.set_cost("x1", f64::NAN)), ModelErrorKind::NotFinite);
    assert_eq!(kind(model.set_cost("x3", 1)), ModelErrorKind::UnknownKey);
    assert_eq!(kind(model.add_var("x1")), ModelErrorKind::DuplicateKey);
    assert_eq!(kind(model.set_cost(stranger, 1)), ModelErrorKind::ForeignHandle);
    assert_eq!(kind(lp! { max x; x <= 1; int x; }.dual_form()), ModelErrorKind::Unsupported);
    assert_eq!(kind(lp! { var x[_i in 0..1000]; }.region()), ModelErrorKind::TooLarge);
    let Err(SolveError::Invalid(error)) = lp! { max x; x / {0} <= 1; }.solve() else { panic!() };
    assert_eq!(error.kind(), ModelErrorKind::DivisionByZero);
}

#[test]
fn values_cross_threads() {
    fn shared<T: Clone + Debug + Display + Send + Sync + 'static>(value: T) -> String {
        std::thread::spawn(move || value.to_string()).join().unwrap()
    }
    let typed = lp! { max x; x <= 1; };
    assert_eq!(shared(typed.solve().unwrap()), shared(Model::from(typed.clone()).solve().unwrap()));
    assert_eq!(shared(typed.clone()), shared(Model::from(typed)));
    let error: SolveError = lp! { x <= 1; x >= 2; }.solve().unwrap_err();
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.clone().into();
    assert_eq!(shared(error), boxed.to_string());
}
