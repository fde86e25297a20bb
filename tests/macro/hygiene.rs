//! The expansion neither disturbs its surroundings nor depends on them, and raises no lint.
#![deny(
    warnings,
    clippy::pedantic,
    clippy::nursery,
    unused_qualifications,
    unused_results,
    unreachable_pub
)]

use exact_lp::lp;

#[test]
fn our_names_hide_none_of_the_users() {
    struct Lp;
    struct Variables;
    impl Lp {
        const CAP: u8 = 1;
    }
    impl Variables {
        const CAP: u8 = 2;
    }
    let (builder, factor, key, total, sum, variables_0) = (1, 2, 3, 4, 5, 6);
    let model = lp! {
        var x[i in 0..1];
        max x[0];
        cap[i in 0..1]: factor * (x[i] + factor) <= builder + key + total + sum(sum for _ in 0..1) + variables_0 + Lp::CAP + Variables::CAP;
    };
    assert_eq!(model.solve().unwrap().x[0], 9);
}

#[no_implicit_prelude]
mod bare {
    ::exact_lp::lp! { pub(super) const PLAN: Plan; max x; x <= 1 }
    ::exact_lp::lp! { pub(super) model Named(n: usize); var x[i in 0..n] <= 1; max sum(x[i + 0] for i in 0..n); x[i] <= 2 for i in 0..n }

    pub(super) fn anonymous() -> ::exact_lp::Model {
        ::core::convert::Into::into(
            ::exact_lp::lp! { var x[i in 0..2] <= 1; max sum(x[i] for i in 0..2) },
        )
    }
}

#[test]
fn the_prelude_is_not_needed() {
    assert_eq!(bare::PLAN.x, 1);
    assert_eq!(bare::Named::build(2).solve().unwrap().objective(), 2);
    assert_eq!(bare::anonymous().solve().unwrap().objective(), 2);
}

lp! {
    model Shouting(sizes: &[f64]);
    var X[i in 0..sizes.len()], Unused, camelCase;
    max X[0];
    Cap[i in 0..sizes.len()]: X[i] <= sizes[i];
}

#[test]
fn names_in_any_case_and_unused_indices() {
    let words = ["a", "bc"];
    let model = lp! {
        var X1, Ä[w in &words, n in words.iter().map(|word| word.len())];
        max X1 + sum(1 for unused in 0..2);
        WOOD: X1 <= {words.len() + 1};
        Ä[w, 1] <= 1 for w in words;
    };
    assert_eq!(model.solve().unwrap().X1, 3);
    assert_eq!(Shouting::build(&[2.0]).solve().unwrap().X[0], 2);
}

#[test]
fn fragments_of_another_macro() {
    macro_rules! capped {
        ($visibility:vis $name:ident, $low:literal, $price:expr, $cap:expr, $set:expr, $index:pat, $row:expr) => {{
            lp! { $visibility const LEAST: Least; min $name; $name >= $low }
            let model = lp! {
                var $name, other;
                max $price * $name + sum(0 for $index in $set);
                $name + other <= 2 * $cap;
                $row;
            };
            (LEAST.$name, model.solve().unwrap().objective())
        }};
    }
    let n = 3_u8;
    let (least, most) = capped!(x, -5, 1 + 1, if n > 2 { n } else { 0 }, 0..n, _, x + x <= 11);
    assert_eq!((least.to_i64(), most), (Some(-5), 11.into()));
}
