//! Every form of `lp!`.

use std::collections::HashMap;

use exact_lp::{lp, ConstRational, Family, Rational, Solution, SolveError};
use num_rational::{BigRational, Ratio};

use crate::{q, Outcome};

#[test]
fn objectives() -> Outcome {
    assert_eq!(lp! { max x; x <= 4 }.solve()?.objective(), 4);
    assert_eq!(lp! { maximize x; x <= 4 }.solve()?.objective(), 4);
    assert_eq!(lp! { maximise x; x <= 4 }.solve()?.objective(), 4);
    assert_eq!(lp! { min x; x >= 2 }.solve()?.objective(), 2);
    assert_eq!(lp! { minimize x; x >= 2 }.solve()?.objective(), 2);
    assert_eq!(lp! { minimise x; x >= 2 }.solve()?.objective(), 2);
    assert_eq!(lp! { max: x + 1; x <= 4 }.solve()?.objective(), 5);
    assert_eq!(lp! { max z = 2x; x <= 4; assert z == 8 }.solve()?.objective(), 8);
    assert_eq!(lp! { x = 3 }.solve()?.x, 3);
    assert_eq!(lp!(< max x; x <= 4; >).solve()?.x, 4);
    Ok(())
}

#[test]
fn constraints_and_domains() -> Outcome {
    let plan = lp! {
        max a + b + c + d - e - f + g + k + pick;
        subject to
        a + b = 3;
        s.t. a == 1;
        band: 1 <= c + d <= 5;
        2 >= c >= 1;
        cap: d, g <= 4;
        e >= -5;
        turned: 0 <= f + 2;
        free f;
        2k <= 7;
        int k;
        bin pick;
        a + k <= +inf;
        a + k >= -inf;
    }
    .solve()?;
    assert_eq!(plan.objective(), 23);
    assert_eq!([&plan.e, &plan.f, &plan.k, &plan.pick].map(Rational::to_f64), [-5., -2., 3., 1.]);
    let slacks = plan.slacks();
    assert_eq!([slacks.c1, slacks.band, slacks.cap_g, slacks.turned], [0, 0, 0, 0]);
    Ok(())
}

#[test]
fn expressions() -> Outcome {
    let (price, stock) = (0.1, [7_u8]);
    let plan = lp! {
        20a = 1; 20 b = 1; 20 * c = 1; d * 20 = 1; 1.5w = 1; .5f = 1; 1/2 g = 1; 1/2h = 1; i/3 = 1;
        2(j + 1) = 4; -(k - 3) = 1; 1e3 l = 1; 1_000m = 1; 2α = 1; n + n + 0x1 = 1; x1 = 0;
        {price} * p = {stock[0]}; r#type = 2; ship[north, 1] = 6;
    }
    .solve()?;
    let values = plan.untyped().as_slice().iter().map(Rational::to_string).collect::<Vec<_>>();
    assert_eq!(
        values.join(" "),
        "1/20 1/20 1/20 1/20 2/3 2 2 2 3 1 2 1/1000 1/1000 1/2 1/2 0 70 2 6"
    );
    assert_eq!(&plan.r#type + &plan.ship_north_1, 8);
    Ok(())
}

#[test]
fn assertions() {
    let optimal = lp! {
        max 20x1 + 30x2; x1 + x2 <= 4; -x1 + x2 <= 1; wood: 2x1 + 4x2 <= 10;
        budget 200_000_000;
        assert objective == 90; assert objective <= 181/2; assert objective >= 0;
        assert x1 == 3; assert 1 <= x1 + x2 <= 4;
        assert optimal(x1 = 3, x2 = 1);
        assert dual(wood) == 5;
        assert unique; assert feasible;
    };
    assert!(optimal.solve().is_ok());
    let infeasible = lp! { x <= 1; x >= 2; assert infeasible; };
    assert!(matches!(infeasible.solve(), Err(SolveError::Infeasible(_))));
    let unbounded = lp! { max x; x >= 2; assert unbounded; };
    assert!(matches!(unbounded.solve(), Err(SolveError::Unbounded(_))));
}

lp! {
    /// Of the optima along the edge, the smallest.
    pub const PLAN: Plan;
    max x + y;
    3x + 3y <= 2;
}

#[test]
fn constants() {
    const X: Option<i64> = PLAN.x.to_i64();
    const BEST: f64 = PLAN.objective().to_f64();
    let copy: Plan = PLAN;
    let y: ConstRational = copy.y;
    assert_eq!((X, BEST), (Some(0), 2.0 / 3.0));
    assert_eq!((Rational::from(y), y.to_string()), (q("2/3"), "2/3".into()));
    assert!(y == q("2/3") && y < 1 && y > PLAN.x);
}

#[test]
fn families() -> Outcome {
    let (plants, markets) = (["north", "south"], vec!["east".to_owned()]);
    let supply = HashMap::from([("north", 3_u32), ("south", 9)]);
    let miles = HashMap::from([("north", 0.5), ("south", 1.5)]);
    let plan = lp! {
        var ship[p in plants, m in &markets];
        min sum(miles[p] * ship[p, m] for p in plants, m in &markets);
        supply[p in plants]: sum(ship[p, m] for m in &markets) <= supply[p];
        demand[m in &markets]: sum(ship[p, m] for p in plants) >= 5;
    }
    .solve()?;
    let ship: &Family<(&str, String), Rational> = &plan.ship;
    assert_eq!(ship[("south", "east".to_owned())], 2);
    assert_eq!(plan.duals().demand["east"], q("3/2"));
    assert_eq!(plan.slacks().supply.get("south"), Some(&q("7")));
    assert_eq!((ship.len(), ship.is_empty()), (2, false));
    assert_eq!(ship.keys().map(|(plant, _)| *plant).collect::<Vec<_>>(), plants);
    assert_eq!(ship.values().sum::<Rational>(), 5);
    assert!(ship.iter().eq(ship));
    assert_eq!(plan.value("ship[north, east]")?, 3);
    Ok(())
}

#[test]
fn declarations_and_data() -> Outcome {
    let (n, weights) = (3_usize, [2_i128, 3]);
    let (third, half) = (Ratio::new(1_i32, 3), BigRational::new(1.into(), 2.into()));
    let plan = lp! {
        var a, b;
        var t free;
        var x[i in 0..n] >= i, <= 9;
        var arc[i in 0..n, j in i + 1..n if i + j != 2] <= third;
        var pick[i in 0..2_usize] bin;
        var k int, <= half;
        max sum(x[i] for i in 0..n) + arc[0, 1] + arc[1, 2] + k - t + a + b
            + sum(w * pick[i] for (i, w) in weights.iter().enumerate());
        x[i] <= x[i - 1] + 1 for i in 1..n;
        x[0] <= n / 2;
        t >= -{n % 2};
        a + b <= weights.len();
        a <= f64::INFINITY;
    }
    .solve()?;
    assert_eq!(plan.objective(), q("15/2") + q("2/3") + 1 + 2 + 5);
    assert_eq!(plan.arc.len(), 2);
    Ok(())
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Day {
    Monday,
    Friday,
}

lp! {
    /// A model that can be stored.
    model Roster<'a>(names: &'a [String], hours: u32);
    var work[name: &'a str in names, day: Day in [Day::Monday, Day::Friday]] <= 8;
    var spare;
    max sum(work[name, Day::Friday] for name in names) + 2spare;
    /// The hours there are.
    total: sum(work[name, Day::Friday] for name in names) + spare <= hours;
}

#[test]
fn named_models() -> Outcome {
    let names = ["Ada".to_owned()];
    let mut model: Roster<'_> = Roster::build(&names, 10);
    model.set_upper_bound(model.vars().spare, 4)?;
    model.set_rhs(model.rows().total, 11)?;
    let plan: Solution<Roster<'_>> = model.solve()?;
    let values: &RosterVariables<'_, Rational> = &plan;
    assert_eq!(values.work[("Ada", Day::Friday)], 7);
    assert_eq!(model.relaxation().solve()?.duals().total, 1);
    Ok(())
}
