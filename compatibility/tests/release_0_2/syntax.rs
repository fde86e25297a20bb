//! The notation that 0.2 added to `lp!`, and `constraint!` and `expr!`.

use exact_lp::{constraint, expr, lp, ConstFamily, ConstRational, Expr, Family, Model, ModelError};
use exact_lp::{Rational, Row, Solution, SolveError, Var};

use crate::{q, Outcome};

struct Food {
    name: String,
    cost: f64,
    protein: f64,
    most: Option<u32>,
}

fn foods() -> [Food; 3] {
    [("oats", 0.5, 5.0, Some(4)), ("eggs", 2.0, 10.0, None), ("cake", 9.0, 1.0, None)]
        .map(|(name, cost, protein, most)| Food { name: name.into(), cost, protein, most })
}

lp! {
    pub(crate) model Diet(foods: &[Food], need: u32);
    var buy[f.name: String for f in foods] <= f.most;
    let spent = sum(f.cost * buy[f.name] for f in foods);
    min spent;
    protein: sum(f.protein * buy[f.name] for f in foods) >= need;
}

#[test]
fn keys_from_structs_and_named_expressions() -> Outcome {
    // Oats are the cheapest protein, up to their limit, and eggs give the other 35.
    let model = Diet::build(&foods(), 55);
    let plan: Solution<Diet> = model.solve()?;
    let named: &DietExpressions<Rational> = &plan;
    assert!(named.spent == 9 && plan.buy["eggs"] == 3.5 && plan.duals().protein == q("1/5"));
    assert!(plan.buy.nonzero().map(|(name, _)| name).eq(["oats", "eggs"]));

    let spent: &Expr = &model.vars().spent;
    assert_eq!(plan.evaluate(spent.clone() * 2)?, 18);
    Ok(())
}

#[test]
fn bare_ranges_and_conditions_on_data() -> Outcome {
    let (opening, demand) = (5, [8, 6, 2]);
    for (is_strike, cost) in [(false, "11"), (true, "11.6")] {
        let plan = lp! {
            let n = 3;
            var make[0..n], stock[0..n];
            let held[t in 0..n] = 0.1stock[t];
            min sum(make[t] + held[t] for t in 0..n);
            balance[t in 0..n]:
                if t > 0 { stock[t - 1] } else { opening } + make[t] = demand[t] + stock[t];
            strike: make[1] <= 0 if is_strike;
        }
        .solve()?;
        assert_eq!(plan.objective(), q(cost));
        assert_eq!(plan.held[0] > 0.5, is_strike);
    }
    Ok(())
}

#[test]
fn shared_domains_chains_and_numbers_out() -> Outcome {
    let is_bonus = true;
    let plan = lp! {
        var p, r int, <= 9;
        var on bin;
        var used;
        max p + r + is_bonus * on - used;
        cap: 20on <= used <= 1000on;
    }
    .solve()?;
    assert_eq!((usize::try_from(&plan.p)?, i8::try_from(plan.objective())?), (9, 18));
    assert!(!bool::try_from(&plan.on)? && u64::try_from(q("1/2")).is_err());
    assert!(plan.slacks().cap_lower == 0 && plan.slacks().cap_upper == 0);
    assert_eq!(Rational::simplest(0.333333333, 1e-9), q("1/3"));
    Ok(())
}

#[test]
fn logic_over_rust_data() -> Outcome {
    // The third line cannot reach a batch. The others earn 3 * 40 + 4 * 40 - 110, or 10 more of the
    // first for 30 - 20.
    let (cap, margin, setup) = ([50, 40, 15], [3, 4, 9], [60, 50, 10]);
    let plan = lp! {
        var make[p in 0..3] <= cap[p];
        var open[0..3] bin;
        max sum(margin[p] * make[p] - setup[p] * open[p] for p in 0..3) - 2 * abs(make[0] - make[1]);
        make[p] > 0 implies open[p] for p in 0..3;
        batch[p in 0..3]: make[p] = 0 or make[p] >= 20;
        open[0] and open[1] implies not open[2];
    }
    .solve()?;
    assert!(plan.objective() == 180 && plan.make[0] == 50);

    // Six queens can be placed in four ways.
    let queens = lp! {
        var column[0..6] int, <= 5;
        all(column[i] != column[j] and abs(column[i] - column[j]) != {i - j} for i in 0..6, j in 0..i);
        any(column[i] = 0 for i in 0..6);
    };
    assert_eq!(queens.solutions().collect::<Result<Vec<_>, _>>()?.len(), 4);
    Ok(())
}

#[test]
fn convex_functions_keep_their_duals() -> Outcome {
    let plan = lp! { min max(x, 2y) + abs(x - 1); need: x + y >= 6; }.solve()?;
    assert!(plan.objective() == 7 && plan.duals().need == q("4/3"));

    let tariff = vec![(0, 0), (10, 50), (20, 80)];
    let plan = lp! { var x >= 12; var y <= 3; min piecewise(x; &tariff) - min(y, 2); }.solve()?;
    assert_eq!(plan.objective(), 54);
    Ok(())
}

lp! {
    const PACKED: Packed;
    let items = {"map": (9, 15), "water": (15, 20), "tin": (7, 4)};
    var take[name in items] bin;
    let weight = sum(items[name].0 * take[name] for name in items);
    max sum(items[name].1 * take[name] for name in items);
    weight <= 25;
    assert certified;
    assert take["map"] and not take["tin"];
}

#[test]
fn closed_models() -> Outcome {
    const FIRST: ConstRational = PACKED.take.as_slice()[0];
    let take: ConstFamily<&str> = PACKED.take;
    assert!(FIRST == 1.0 && u32::try_from(PACKED.weight)? == 24 && PACKED.objective() == 35);
    assert!(take.nonzero().map(|(name, _)| *name).eq(["map", "water"]));
    assert!(take["tin"] == 0 && take.get("rope").is_none() && take.iter().count() == take.len());

    let model = lp! {
        let cost = [[4, 1], [2, 3]];
        var x[i in 0..cost.len(), j in 0..2] <= 1;
        min sum(cost[i][j] * x[i, j] for i in 0..2, j in 0..2);
        job[i in 0..2]: sum(x[i, j] for j in 0..2) >= 1/2;
        assert objective == 3/2;
        assert x[i, i] == 0 for i in 0..2;
        assert dual(job[i]) == i + 1 for i in 0..2;
        assert optimal(x[0, 1] = 1/2);
    };
    assert_eq!(model.solve()?.x[(1_usize, 0_usize)], 0.5);
    Ok(())
}

fn limit(model: &mut Model, x: &Family<usize, Var>, some: &[usize]) -> Result<Row, ModelError> {
    model.add_row("", constraint!(sum(x[i] for &i in some) <= some.len() - 1))
}

#[test]
fn growing_a_model() -> Outcome {
    let mut model = lp! { var x[0..3] bin; max sum((i + 1) * x[i] for i in 0..3); };
    let vars = model.vars();
    limit(&mut model, &vars.x, &[1, 2])?;
    assert_eq!(model.solve()?.objective(), 4);

    let total = expr!(sum(vars.x[i] for i in 0..3));
    model.add_row("alone", constraint!(vars.x[2] implies total <= 1))?;
    model.maximize(expr!(total + vars.x[1] / 2))?;
    assert_eq!(model.solve()?.objective(), 2.5);

    let plain: &mut Model = model.as_mut();
    *plain = Model::new();
    assert!(matches!(model.solve(), Err(SolveError::Invalid(_))));
    Ok(())
}

#[test]
fn the_new_words_are_still_names() -> Outcome {
    let (x, not, piecewise, abs) = (3, |n: i32| -n, |n: i32| n + 1, |n: i32| n + 100);
    let plan = lp! {
        var x, or, if;
        max x + or + if;
        not(x) + x <= piecewise(x);
        2 or <= abs(-2);
        2 if * {x} <= 12;
    }
    .solve()?;
    assert!(plan.x == 7 && plan.or == 49 && plan.r#if == 2);
    Ok(())
}
