//! Every way to write an expression, an objective and a constraint.

use exact_lp::{Sense, lp};

use crate::support::number;
use crate::{bounds, rows};

/// Checks the terms and sides that `expression <= 0` comes to.
macro_rules! reads {
    ($([$($expression:tt)*] => $row:literal,)*) => {$(
        assert_eq!(rows(&lp! { free x; $($expression)* <= 0 }), concat!("c1: ", $row));
    )*};
}

#[test]
fn coefficients() {
    reads! {
        [20x] => "20 x in (-inf, 0]",
        [20 x] => "20 x in (-inf, 0]",
        [20 * x] => "20 x in (-inf, 0]",
        [x * 20] => "20 x in (-inf, 0]",
        [1.5x] => "3/2 x in (-inf, 0]",
        [.5x] => "1/2 x in (-inf, 0]",
        [2. * x + .25 x] => "9/4 x in (-inf, 0]",
        [0.1x + 0.2x] => "3/10 x in (-inf, 0]",
        [1/2 x] => "1/2 x in (-inf, 0]",
        [1/2x] => "1/2 x in (-inf, 0]",
        [(1/2)x] => "1/2 x in (-inf, 0]",
        [x/3] => "1/3 x in (-inf, 0]",
        [2x/3] => "2/3 x in (-inf, 0]",
        [x / (2 * 4)] => "1/8 x in (-inf, 0]",
        [1e3 x] => "1000 x in (-inf, 0]",
        [2.5e-1x] => "1/4 x in (-inf, 0]",
        [1_000x] => "1000 x in (-inf, 0]",
        [007x] => "7 x in (-inf, 0]",
        [x * -2 - -x] => "-1 x in (-inf, 0]",
        [2α + x] => "2 α + 1 x in (-inf, 0]",
    }
}

#[test]
fn parentheses_constants_and_repeats() {
    reads! {
        [2(x + y)] => "2 x + 2 y in (-inf, 0]",
        [1/2(x + 4)] => "1/2 x in (-inf, -2]",
        [-(x - 3)] => "-1 x in (-inf, -3]",
        [(x + y) / 4 - 2(3(y - 1))] => "1/4 x + -23/4 y in (-inf, -6]",
        [1 + y + 2 + x + y] => "2 y + 1 x in (-inf, -3]",
        [x - x + y] => "1 y in (-inf, 0]",
    }
}

#[test]
fn numbers_have_any_size() {
    let plan = lp! { max x; 3x <= 123456789012345678901234567890123456789012345678901234567890.5 }
        .solve()
        .unwrap();
    assert_eq!(&plan.x * 6, number("246913578024691357802469135780246913578024691357802469135781"));
    let plan = lp! { max x; 1e-400 x <= 9223372036854775808 }.solve().unwrap();
    assert_eq!(plan.x, number("9223372036854775808e400"));
}

#[test]
fn what_the_lexer_takes_for_one_literal() {
    let model = lp! { x + 0x1 + 0x_1 + 0b1 + 0o1 + 0xab <= 1 };
    assert_eq!(rows(&model), "c1: 1 x in (-inf, 1]");
    assert_eq!(
        model.variables().map(|v| v.name()).collect::<Vec<_>>(),
        ["x", "x1", "x_1", "b1", "o1", "xab"]
    );
    assert_eq!(
        rows(&lp! { 2f32 + 3u8 <= 2e1; f32 + u8 <= 2e+4 }),
        "c1: 2 f32 + 3 u8 in (-inf, 20]; c2: 1 f32 + 1 u8 in (-inf, 20000]"
    );
    assert_eq!(rows(&lp! { 2e+4f + 3 eggs <= 1 }), "c1: 20000 f + 3 eggs in (-inf, 1]");
}

#[test]
fn objectives() {
    let senses = [
        lp! { max x; x <= 1 }.sense(),
        lp! { maximize x; x <= 1 }.sense(),
        lp! { maximise: x; x <= 1 }.sense(),
        lp! { x <= 1; max: z = 2x }.sense(),
        lp! { min -x; x <= 1 }.sense(),
        lp! { minimize (x + 1); x <= 1 }.sense(),
        lp! { minimise cost = .5x; x <= 1 }.sense(),
    ];
    assert_eq!(
        senses.map(|sense| sense == Sense::Maximize),
        [true, true, true, true, false, false, false]
    );
    assert_eq!(lp! { max 3 + x; x <= 1 }.solve().unwrap().objective(), 4);
    assert_eq!(lp! { max 7 }.solve().unwrap().objective(), 7);
    assert_eq!(lp! { x = 2 }.solve().unwrap().x, 2);
    assert_eq!(lp! {}.solve().unwrap().objective(), 0);
}

#[test]
fn constraints() {
    let model = lp! {
        s.t. x + y == 4;
        subject to wood: 1 <= x + y <= 5;
        5 >= x >= 1;
        10 >= x + y;
        x + 1 <= 2y - 3;
        x, y <= 5;
        x, y >= 0;
        0 <= 1;
    };
    assert_eq!(
        rows(&model),
        "c1: 1 x + 1 y in [4, 4]; wood: 1 x + 1 y in [1, 5]; c3: 1 x in [1, 5]; c4: 1 x + 1 y in (-inf, 10]; \
         c5: 1 x + -2 y in (-inf, -4]; c6: 1 x in (-inf, 5]; c7: 1 y in (-inf, 5]; c8:  in (-inf, 1]"
    );
    assert_eq!(rows(&lp! { cap: 1 <= x, y <= 2 }), "cap_x: 1 x in [1, 2]; cap_y: 1 y in [1, 2]");
    assert_eq!(
        rows(&lp! { x + y <= +inf; -inf <= x - y <= 3 }),
        "c1: 1 x + 1 y in (-inf, inf); c2: 1 x + -1 y in (-inf, 3]"
    );
}

#[test]
fn angle_brackets_change_nothing() {
    assert_eq!(lp!(< max x; x <= 4; >).solve().unwrap().x, 4);
    assert_eq!(lp![<max x; 4 >= x>].solve().unwrap().x, 4);
}

#[test]
fn a_dual_is_per_unit_of_the_constant() {
    let duals = lp! { max 2x + y; a: 10 >= x + y; b: x - 1 <= y + 1; }.solve().unwrap().duals();
    assert_eq!((duals.a, duals.b), (number("3/2"), number("1/2")));
    let duals = lp! { min x + 3y; a: 2 <= x; b: 4 <= y <= 9; }.solve().unwrap().duals();
    assert_eq!((duals.a, duals.b), (number("1"), number("3")));
}

#[test]
fn a_generated_name_gives_way_to_a_label() {
    let model = lp! { max x; x <= 3; c1: x <= 4 };
    assert_eq!(rows(&model), "c1_2: 1 x in (-inf, 3]; c1: 1 x in (-inf, 4]");
    let slacks = model.solve().unwrap().slacks();
    assert_eq!((slacks.c1_2, slacks.c1), (0.into(), 1.into()));
}

#[test]
fn domains() {
    let model = lp! { x + y + z + w <= 9; free x, z; int y, z; bin w };
    assert_eq!(
        bounds(&model),
        "x in (-inf, inf); y in [0, inf) int; z in (-inf, inf) int; w in [0, 1] int"
    );
}

#[test]
fn keywords_are_names_where_they_cannot_be_keywords() {
    let model = lp! {
        max max + 2min + free + sum + objective + var + int + budget + model + inf;
        max + min <= 1;
        free <= 2;
        sum, objective <= 3;
        var + int + budget + model + inf <= 4;
        min: free + int <= 9;
        assert: var <= 9;
        assert objective == 14;
        assert r#objective == 3;
    };
    let plan = model.solve().unwrap();
    assert_eq!((plan.objective(), &plan.objective, &plan.min), (14.into(), &3.into(), &1.into()));
    assert!(plan.slacks().assert >= 5);
}

#[test]
fn rust_keywords_and_method_names_are_fields() {
    let plan =
        lp! { max type + 2 r#in + for + duals; type <= 1; r#in <= 2; for <= 3; match: duals <= 4 };
    let plan = plan.solve().unwrap();
    assert_eq!([&plan.r#type, &plan.r#in, &plan.r#for, &plan.duals], [1, 2, 3, 4]);
    assert_eq!(plan.duals().r#match, 1);
}

#[test]
fn printed_members_of_a_family_are_plain_names() {
    let model =
        lp! { max ship[north, mid] + 2x[1]; cap[north]: ship[north, mid] + x[1] + x_1 <= 4 };
    assert_eq!(rows(&model), "cap[north]: 1 ship[north, mid] + 1 x[1] + 1 x_1 in (-inf, 4]");
    let plan = model.solve().unwrap();
    assert_eq!([&plan.ship_north_mid, &plan.x_1_2, &plan.duals().cap_north], [0, 4, 2]);
}

#[test]
fn thousands_of_terms() {
    macro_rules! doubled {
        ([] $($terms:tt)*) => { lp! { max x; 0 $($terms)* <= 8192 } };
        ([$step:tt $($steps:tt)*] $($terms:tt)*) => { doubled!([$($steps)*] $($terms)* $($terms)*) };
    }
    assert_eq!(doubled!([1 2 3 4 5 6 7 8 9 10 11 12 13] + 1/2 x).solve().unwrap().x, 2);
}
