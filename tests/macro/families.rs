//! Families, sums and their keys.

use std::collections::{BTreeMap, HashMap};

use exact_lp::{Family, lp};

use crate::rows;

fn names(model: &exact_lp::Model) -> Vec<String> {
    model.variables().map(|variable| variable.name().into()).collect()
}

#[test]
fn members_are_named_and_ordered_as_declared() {
    let (plants, markets) = (["south", "north"], ["mid", "far east"]);
    let model = lp! {
        max total;
        var first, ship[p in plants, m in markets];
        var total;
        supply[p in plants]: sum(ship[p, m] for m in markets) <= p.len();
        total = sum(ship[p, m] for p in plants for m in markets if m == "mid") - first;
    };
    assert_eq!(
        names(&model),
        [
            "first",
            "ship[south, mid]",
            "ship[south, far east]",
            "ship[north, mid]",
            "ship[north, far east]",
            "total"
        ]
    );
    let plan = model.solve().unwrap();
    assert_eq!((&plan.total, &plan.ship[("north", "mid")]), (&10.into(), &5.into()));
    assert_eq!(format!("{:?}", plan.duals().supply), r#"{"south": 1, "north": 1}"#);
    assert_eq!(plan.ship.keys().next(), Some(&("south", "mid")));
    assert_eq!((plan.ship.len(), plan.ship.get(("mid", "north"))), (4, None));
    assert_eq!(plan.duals().c2, 1);
    assert_eq!(plan.dual("c2"), Ok(1.into()));
}

#[test]
fn filters_dependent_sets_and_patterns() {
    let (n, linked) = (4, |i: usize, j: usize| i + j != 3);
    let weights = [0.5, 1.5];
    let model = lp! {
        var arc[i in 0..n, j in i + 1..n if linked(i, j)];
        var x[i in 0..2];
        sum(w * x[i] for (i, w) in weights.iter().enumerate()) <= sum(w for &w in &weights);
        x[i] <= w for (i, w) in weights.iter().enumerate();
        named[i]: x[i] >= 1 for i in 1..2;
    };
    assert_eq!(names(&model), ["arc[0, 1]", "arc[0, 2]", "arc[1, 3]", "arc[2, 3]", "x[0]", "x[1]"]);
    assert_eq!(
        rows(&model),
        "c1: 1/2 x[0] + 3/2 x[1] in (-inf, 2]; c2[0, 0.5]: 1 x[0] in (-inf, 1/2]; \
         c2[1, 1.5]: 1 x[1] in (-inf, 3/2]; named[1]: 1 x[1] in [1, inf)"
    );
}

#[test]
fn arithmetic_in_an_index() {
    let n = 3_usize;
    let model = lp! {
        var x[t in 0..n];
        x[t] <= x[t - 1] + 5 for t in 1..n;
        x[(t + n - 1) % n] - x[t - 1 + 1] + x[2 * t / 2 + 1] <= 0 for t in 0..1_usize;
        x[if n > 2 { n - 1 } else { 0 }] + x[{ n - 3 }] <= 9;
    };
    assert_eq!(
        rows(&model),
        "c1[1]: 1 x[1] + -1 x[0] in (-inf, 5]; c1[2]: 1 x[2] + -1 x[1] in (-inf, 5]; \
         c2[0]: 1 x[2] + -1 x[0] + 1 x[1] in (-inf, 0]; c3: 1 x[2] + 1 x[0] in (-inf, 9]"
    );
}

#[test]
fn keys_with_operators_of_their_own() {
    use std::time::Duration;
    let hour = Duration::from_secs(3600);
    let model = lp! { var x[t in [hour, hour * 2]]; x[hour + hour] - x[hour * 2 - hour] <= 1 };
    assert_eq!(rows(&model), "c1: 1 x[7200s] + -1 x[3600s] in (-inf, 1]");
}

#[test]
fn owned_keys_are_found_however_they_are_borrowed() {
    let foods = vec!["bread".to_owned(), "milk".to_owned()];
    let cost: BTreeMap<String, u32> = foods.iter().cloned().zip([2, 3]).collect();
    let model = lp! {
        var buy[f in foods] >= 1;
        var keep[f in &foods, day in 0..2] >= day;
        min sum(c * buy[f] + keep[f, 1] for (f, c) in &cost);
        buy["milk"] >= keep["bread", 1] + 1;
        buy[f] <= cost[&f] for f in foods;
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), 10);
    assert_eq!([&plan.buy["milk"], &plan.buy[&foods[1]], &plan.buy[foods[1].clone()]], [2, 2, 2]);
    assert_eq!(
        [&plan.keep[("milk", 1)], &plan.keep[(&foods[1], 1)], &plan.keep[&(foods[1].clone(), 1)]],
        [1, 1, 1]
    );
    let bought: Family<String> = plan.buy.clone();
    assert_eq!(bought.into_iter().collect::<HashMap<_, _>>()["bread"], 1);
}

#[test]
fn borrowed_keys_and_tuples() {
    let text = String::from("a b");
    let nodes: Vec<&str> = text.split(' ').collect();
    let arcs = [("a", "b"), ("b", "a")];
    let neighbours = [vec![1], vec![0]];
    let model = lp! {
        var at[v in &nodes];
        var whole[arc in arcs];
        var parts[(from, to) in &arcs, k in 0..1];
        at[to] + whole[from, to] + whole[(to, from)] + parts[(from, to), 0] <= 1 for (from, to) in arcs if from == "a";
        sum(at[nodes[j]] for j in neighbours[0]) <= 1;
    };
    assert_eq!(
        rows(&model),
        "c1[a, b]: 1 at[b] + 1 whole[a, b] + 1 whole[b, a] + 1 parts[a, b, 0] in (-inf, 1]; c2: 1 at[b] in (-inf, 1]"
    );
    let plan = model.solve().unwrap();
    let short_lived = String::from("a");
    assert_eq!(
        [&plan.at[short_lived.as_str()], &plan.whole[arcs[0]], &plan.parts[("b", "a", 0)]],
        [0, 0, 0]
    );
}

#[test]
fn a_named_set_is_cloned_and_any_other_is_evaluated_afresh() {
    let (items, mut calls) = ((0..2).map(|i| 2 * i), 0);
    let mut fresh = || {
        calls += 1;
        0..2
    };
    let model = lp! { var x[i in items, j in fresh()]; sum(x[i, 0] for i in items) <= 1 };
    assert_eq!((model.variables().len(), calls, items.count()), (4, 2, 2));
}

#[test]
fn empty_sets_and_repeated_rows() {
    let none: [usize; 0] = [];
    let model = lp! { var x[i in none]; var y; max y + sum(x[i] for i in none); y <= 2 + sum(i for i in none); y <= i for i in [3, 3]; };
    assert_eq!(
        rows(&model),
        "c1: 1 y in (-inf, 2]; c2[3]: 1 y in (-inf, 3]; c2[3]_2: 1 y in (-inf, 3]"
    );
    assert!(model.solve().unwrap().x.is_empty());
}

#[test]
fn names_keep_the_quotes_that_tell_keys_apart() {
    let model = lp! { var x[(a, b) in [("a, b", "c"), ("a", "b, c"), ("", "it's")]] };
    assert_eq!(names(&model), [r#"x["a, b", c]"#, r#"x[a, "b, c"]"#, r#"x["", "it's"]"#]);
}

#[test]
fn every_key_is_found_in_any_order() {
    let mut rng = fastrand::Rng::with_seed(7);
    let mut keys: Vec<u64> = (0..2000).map(|i| i << 32).collect();
    let declared = keys.clone();
    rng.shuffle(&mut keys);
    let model = lp! { var x[k in declared]; min sum(k * x[k] for k in keys) };
    assert!(model.variables().zip(&declared).all(|(variable, &k)| variable.cost() == k));
}

#[test]
#[should_panic(expected = "no member with the key 2")]
fn indexing_a_solution_outside_its_family_panics() {
    let _ = &lp! { var x[i in 0..2] }.solve().unwrap().x[2];
}

#[test]
fn an_unlabelled_family_takes_any_index() {
    struct Food {
        most: f64,
    }
    lp! {
        model Named(foods: &[Food]);
        var x[i in 0..foods.len()];
        x[i] <= food.most for (i, food) in foods.iter().enumerate();
    }
    let foods = [Food { most: 2.0 }];
    let model = lp! { var x; x <= food.most for food in &foods };
    assert_eq!(rows(&model), "c1[_]: 1 x in (-inf, 2]");
    assert_eq!(Named::build(&foods).solve().unwrap().slacks().c1[(0, 0)], 2);
}

#[test]
fn sets_and_filters_are_any_rust() {
    let (most, is_wide) = ([Some(2), None, Some(5)], true);
    let model = lp! {
        var x[i in if most.len() >= 3 { 0..=2 } else { 0..=0 }];
        x[i] <= limit for i in 0..u8::MAX as usize if i < 3 && let Some(limit) = most[i];
        x[1] <= name.len() for name in Vec::<&'static str>::from(["one"]) if match is_wide { true => 1, false => 0 } == 1;
        max sum(x[i] for &i in &mut [0, 1, 2].iter());
    };
    assert_eq!(model.solve().unwrap().objective(), 10);
}

#[test]
fn a_grid_has_its_own_keys_and_no_others() {
    let plan = lp! {
        var x[i in -1..2_i32, j in 3..5_i32] <= 10 * i + j + 20;
        max sum(x[i, j] for i in -1..2_i32, j in 3..5_i32);
    };
    let plan = plan.solve().unwrap();
    for (i, j) in (-3..4).flat_map(|i| (0..9).map(move |j| (i, j))) {
        let is_key = (-1..2).contains(&i) && (3..5).contains(&j);
        let expected = is_key.then(|| exact_lp::Rational::from(10 * i + j + 20));
        assert_eq!(plan.x.get((i, j)), expected.as_ref());
    }
    let repeated = [(0, 0), (0, 1), (1, 0), (1, 0)];
    assert!(lp! { var x[(i, j) in repeated]; }.solve().is_err());
}

#[test]
#[deny(for_loops_over_fallibles)]
fn an_option_is_a_set_of_one_or_none() {
    let after = [None, Some(0), None];
    let model = lp! { var start[0..3]; start[j] >= start[i] + 2 for j in 0..3, i in after[j]; };
    assert_eq!(rows(&model), "c1[1, 0]: 1 start[1] + -1 start[0] in [2, inf)");
}
