//! A word of the notation is a name wherever it can be read as one.

use exact_lp::lp;

use crate::rows;

#[test]
fn variables_named_like_the_words_of_logic() {
    let model = lp! {
        max or + and + not + implies + any + all + abs + piecewise + let + if + else;
        2 or + 3 and <= 4;
        not - or <= 1;
        not + 2 implies - and <= 2;
        1 <= 2 or - not <= 3;
        any + all + abs + piecewise <= 5 implies - or;
        let + 2 if - else <= 6;
        if - 2 else <= 7;
        or, and, not, implies, let, if, else <= 8;
    };
    assert_eq!(
        rows(&model).split("; ").take(7).collect::<Vec<_>>(),
        [
            "c1: 2 or + 3 and in (-inf, 4]",
            "c2: 1 not + -1 or in (-inf, 1]",
            "c3: 1 not + 2 implies + -1 and in (-inf, 2]",
            "c4: 2 or + -1 not in [1, 3]",
            "c5: 1 any + 1 all + 1 abs + 1 piecewise + -5 implies + 1 or in (-inf, 0]",
            "c6: 1 let + 2 if + -1 else in (-inf, 6]",
            "c7: 1 if + -2 else in (-inf, 7]",
        ]
    );
    assert!(model.solve().unwrap().duals().c1 >= 0);
}

#[test]
fn declared_variables_and_labels_with_those_names() {
    let model = lp! {
        var or[i in 0..2], not, let;
        implies: 2 or[0] + not <= 2 or[1];
        let: let <= 3 not;
        not[i in 0..1]: not >= or[i];
    };
    assert_eq!(
        rows(&model),
        "implies: 2 or[0] + 1 not + -2 or[1] in (-inf, 0]; let: 1 let + -3 not in (-inf, 0]; \
         not[0]: 1 not + -1 or[0] in [0, inf)"
    );
}

#[test]
fn those_names_in_a_statement_of_logic() {
    let model = lp! { var or, not, and bin; or or r#not and not and; };
    assert_eq!(model.solutions().count(), 5);
}

#[test]
fn a_field_named_like_a_variable_is_data() {
    struct Size {
        x: i32,
    }
    let (size, piecewise, not) = (Size { x: 3 }, |n: i32| n + 1, |n: i32| -n);
    let model = lp! { var x; x <= piecewise(size.x); not(size.x) <= x; };
    assert_eq!(rows(&model), "c1: 1 x in (-inf, 4]; c2: 1 x in [-3, inf)");
}

#[test]
fn a_rust_function_takes_a_value_named_like_a_variable() {
    let (x, b, ship) = (3, 1, [4, 6]);
    let (not, or, and) = (|n: i32| -n, |n: i32| n + 10, |n: i32| n + 20);
    let (implies, piecewise, max) = (|n: i32| n + 30, |n: i32, m: i32| n * m, |n: i32| n + 40);
    let model = lp! {
        var x int;
        var b bin;
        var ship[north];
        not(x) + x <= 10;
        not(x) * x <= 2 or(b);
        x <= 2 and(x + b) - {1} implies(b);
        x <= 3 and(x);
        x <= piecewise(x, 2);
        x <= max(ship[1]);
    };
    assert_eq!(
        rows(&model),
        "c1: 1 x in (-inf, 13]; c2: -3 x in (-inf, 22]; c3: 1 x in (-inf, 17]; \
         c4: 1 x in (-inf, 69]; c5: 1 x in (-inf, 6]; c6: 1 x in (-inf, 46]"
    );
}

#[test]
fn a_space_or_a_comparison_makes_it_logic() {
    let model = lp! {
        var x int, <= 3;
        var b bin;
        x <= 1 or (b);
        x <= 0 or(x >= 2);
        not (x + b) >= 4;
    };
    // (x, b) is (0, 0), (0, 1) or (2, 1).
    assert_eq!(model.solutions().count(), 3);
}

#[test]
fn a_variable_named_if_before_a_star() {
    let (a, b, flags) = (3, 5, [true, false]);
    let model = lp! {
        var x, if int;
        2 if * a <= 12;
        x <= 2 if * a;
        if * a + 2 {b} >= x;
        x + if * a <= 2 {b};
        x <= 7 for flag in &flags if *flag;
    };
    assert_eq!(
        rows(&model).split("; ").take(4).collect::<Vec<_>>(),
        [
            "c1: 6 if in (-inf, 12]",
            "c2: 1 x + -6 if in (-inf, 0]",
            "c3: 3 if + -1 x in [-10, inf)",
            "c4: 1 x + 3 if in (-inf, 10]",
        ]
    );
    assert_eq!(model.rows().c5.len(), 1);
    let guarded = lp! { var x; cap[on in &flags]: x <= 2 if *on; };
    assert_eq!(guarded.rows().cap.len(), 2);
}

#[test]
fn a_labelled_list_of_greek_names() {
    let plan = lp! { max λ + 2μ; cap: λ, μ <= 5; }.solve().unwrap();
    assert_eq!((plan.duals().cap_λ, plan.duals().cap_μ), (1.into(), 2.into()));
}

#[test]
fn a_rust_value_named_like_a_variable_is_an_index() {
    let (k, cost) = (1, [5, 7]);
    let model = lp! { var k int; cost[k] * k <= sum(i for i in 0..=k if i < k + 1); };
    assert_eq!(rows(&model), "c1: 7 k in (-inf, 1]");
}

#[test]
fn rust_functions_and_values_with_those_names() {
    // None does what ours would.
    fn abs(n: i32) -> i32 {
        n + 100
    }
    fn max(a: i32, b: i32) -> i32 {
        a - b
    }
    fn min(items: &[i32]) -> i32 {
        items[0]
    }
    fn not(flag: bool) -> i32 {
        if flag { 7 } else { 8 }
    }
    let (any, all) = (|flags: &[bool]| flags.len(), |flag: bool| u8::from(flag) + 1);
    let (piecewise, or, and) = (|n: i32, points: [(i32, i32); 1]| n + points[0].1, i32::pow, 3);
    let data = [5, 1];
    let model = lp! {
        var x;
        a: x <= abs(-data[0]) + 2abs(1);
        b: max(1, 4) * x <= min(&data);
        max(data[0], 1) >= x;
        d: any(&[true, false]) * x <= all(true) + piecewise(1, [(2, 3)]);
        not(true) * x <= 2 or(2, 3);
        not(data[0] > 9) <= x;
        g: x <= 2 and - 1;
        h: x <= 2 or(2, 1) - abs(data[i]) for i in 0..1;
    };
    assert_eq!(
        rows(&model),
        "a: 1 x in (-inf, 297]; b: -3 x in (-inf, 5]; c3: 1 x in (-inf, 4]; d: 2 x in (-inf, 6]; \
         c5: 7 x in (-inf, 16]; c6: 1 x in [8, inf); g: 1 x in (-inf, 5]; h[0]: 1 x in (-inf, -101]"
    );
}
