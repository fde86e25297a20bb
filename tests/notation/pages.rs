//! Models in the layouts of books and web pages.

use crate::{assert_means, assert_refused, model};

const PLANTS: &str = "max 3x1 + 5x2; x1 <= 4; 2x2 <= 12; 3x1 + 2x2 <= 18;";

#[test]
fn one_model_as_many_pages_print_it() {
    for page in [
        "Maximize  Z = 3x₁ + 5x₂\nsubject to\n  x₁ ≤ 4\n  2x₂ ≤ 12\n  3x₁ + 2x₂ ≤ 18\nand  x₁ ≥ 0, x₂ ≥ 0",
        "Maximize Z = 3x1 + 5x2,\nsubject to the restrictions\nx1 ≤ 4\n2x2 ≤ 12\n3x1 + 2x2 ≤ 18\nand\nx1 ≥ 0, x2 ≥ 0.",
        "max z = 3x1 + 5x2\ns.t. x1 <= 4 (Plant 1)\n2x2 <= 12 (hours, in $)\n3x1 + 2x2 <= 18 (labour)\nx1, x2 >= 0 (non-negativity)",
        "MAX 3 x1 + 5 x2\nST\n2) x1 <= 4\n3) 2 x2 <= 12\n4) 3 x1 + 2 x2 <= 18\nEND",
        "Max. Z = 3x1 + 5x2\nSubject to constraints:\nx1 ≤ 4   (1)\n2x2 ≤ 12, (2)\n3x1 + 2x2 ≤ 18 (3).\nWhere x1, x2 ≥ 0",
        "(P) maximize 3x1 + 5x2\nS.T. (1) x1 ⩽ 4\n(2) 2x2 ≦ 12\n(iii) 3x1 + 2x2 <= 18",
        "maximise: 3·x₁ + 5×x₂\nsuch that x₁ ≤ 4, 2x₂ ≤ 12, and 3x₁ + 2x₂ ≤ 18",
        "max 3x1 + 5x2 st x1 <= 4 and 2x2 <= 12, 3x1 + 2x2 <= 18",
        "f = 3x1 + 5x2 → max\n⎧ x1 ≤ 4,\n⎨ 2x2 ≤ 12,\n⎩ 3x1 + 2x2 ≤ 18,\nx1 and x2 ≥ 0",
        "Objective: Maximize f(x1, x2) = 3x1 + 5x2\nConstraints:\n• x1 ≤ 4\n• 2x2 ≤ 12\n• 3x1 + 2x2 ≤ 18\nx1, x2 non-negative",
        "Maximize\n  3𝑥₁\n  + 5𝑥₂\nSubject To:\n  x1 <=\n 4\n  2x2\n <= 12\n  3x1\n + 2x2 <= 18 # a comment; with a semicolon",
        "max 3x1 + 5x2 // profit\r\nx1 <= 4\r\n\r\n2x2 <= 12 /* ; */\r\n3x1 +\r\n2x2 <= 18\r\n",
        "Max 3x1 + 5x2\nsubject to x1 ≤ 4; (1)\n2x2 ≤ 12;\n2) 3x1 + 2x2\n ≤ 18;",
        "max 3x1 + 5x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18\nx1 >= 0; x2 >= 0",
    ] {
        assert_means(page, PLANTS);
    }
    assert_eq!(model(PLANTS).solve().unwrap().objective(), 36);
}

#[test]
fn a_line_that_starts_with_a_sign() {
    assert_means(
        "max x\n+ y\n−x + y ≤ 1\n−y ≥ −3\nx <= 2",
        "max x + y; -x + y <= 1; -y >= -3; x <= 2",
    );
    assert_means(
        "max x + y\nst -x + y <= 1\nand -y + 2x <= 3",
        "max x + y; -x + y <= 1; -y + 2x <= 3",
    );
    assert_means(
        "min x + y\nx free\n-x + y <= 1\nint y\n-y - x <= 4",
        "min x + y; free x; -x + y <= 1; int y; -y - x <= 4",
    );
    assert_means("let p = x\n+ y\nmax p\nx + y <= 1", "max x + y; x + y <= 1");
    assert_means("max (x\n+ y)\n0 <= x + y\n<= 4", "max x + y; 0 <= x + y <= 4");
}

#[test]
fn every_variable_is_at_least_zero() {
    for words in [
        "with all variables non-negative",
        "All variables ≥ 0.",
        "xⱼ ≥ 0 for all j",
        "x_j ≥ 0, j = 1,2",
        "xᵢ ≥ 0 (i = 1, …, 2)",
        "xᵢⱼ ≥ 0 ∀ i, j",
    ] {
        assert_means(&format!("{}{words}", PLANTS.replace(';', "\n")), PLANTS);
    }
}

#[test]
fn numbers_and_names() {
    assert_means(
        "max ½x + 1½y + 1/3 z\nx + y + z ≤ 2⁄3",
        "max 1/2 x + 3/2 y + z/3; x + y + z <= 2/3",
    );
    assert_means(
        "max 3eggs + 2e + 0x + .5y + 4u8\neggs + e + x + y + u8 <= 1e2",
        "max 3 eggs + 2 e + 0 x + y/2 + 4 u8; eggs + e + x + y + u8 <= 100",
    );
    assert_means(
        "max x_{12} + 2x_1 + x_{1,2}\nx_12 + x_{1} + x_1_2 <= 1",
        "max x_12 + 2x_1 + x_1_2; x_12 + x_1 + x_1_2 <= 1",
    );
    assert_means(
        "max 2e₁ + x′ + y⁺\ne₁ + x' + y⁺ <= 1",
        "max 2 e1 + x_prime + y_plus; e1 + x_prime + y_plus <= 1",
    );
    assert_means(
        "min x\n−∞ ≤ x ≤ 3\nx + y >= 1\ny ≤ ∞",
        "min x; -inf <= x <= 3; x + y >= 1; y <= +inf",
    );
}

#[test]
fn infinity_is_never_reached() {
    assert_means("min x + y\n-∞ < y < ∞\n∞ > x ≥ 1", "min x + y\n-∞ ≤ y ≤ ∞\n∞ ≥ x ≥ 1");
    assert_eq!(model("min y\nx + y ≥ -3\nx ≤ 5\n-∞<y<+∞").solve().unwrap().objective(), -8);
    assert_refused("min y\n-∞ < y < 3", "<", "no strict inequality");
}

#[test]
fn names_that_only_look_alike() {
    for (text, count) in [
        ("max x + X\nx + X <= 4", 2),
        ("max A + B + AB\nA + B + AB <= 4", 3),
        ("max x + y + xy; x + y + xy <= 4;", 3),
        ("var x, y, xy\nmax x + y + xy\nx + y + xy <= 4", 3),
    ] {
        assert_eq!(model(text).variables().count(), count);
    }
}

#[test]
fn domains() {
    let start = "max x1 + x2 + x3 + x4\nx1 + x2 + x3 + x4 <= 9\n";
    for (page, plain) in [
        ("x1 unrestricted\nx2 urs\nx3 is free\nx4 unrestricted in sign", "free x1, x2, x3, x4"),
        ("x1, x2 integer\nx3 binary", "int x1, x2; bin x3"),
        ("Integer x1, x2\nBINARY\nx3", "int x1, x2; bin x3"),
        ("x1, x2 ≥ 0 and integer", "int x1, x2"),
        ("x1, x2 ≥ 0, integer", "int x1, x2"),
        ("x1, x2 ≥ 0\nand integer", "int x1, x2"),
        ("x1 ≥ 0 integer", "int x1"),
        ("x1 and x2 are non-negative integers.", "int x1, x2"),
        ("x1, x2 ≥ 0, x3 free, x4 integer", "free x3; int x4"),
        ("x1, x2 ∈ {0, 1}\nx3 = 0 or 1", "bin x1, x2, x3"),
        ("x1 ∈ ℤ₊, x2 ∈ ℝ, x3 ∈ ℤ", "int x1, x3; free x2, x3"),
        ("x1, …, x4 integer", "int x1, x2, x3, x4"),
        ("x1, x2, ..., x4 <= 5", "x1, x2, x3, x4 <= 5"),
        ("0 ≤ x1, x2 ≤ 5", "0 <= x1 <= 5; 0 <= x2 <= 5"),
        ("0 ≤ x1 ≤ 5, 1 ≤ x2 ≤ 6", "0 <= x1 <= 5; 1 <= x2 <= 6"),
        ("x1 ≤ x2, x3 ≤ 5", "x1 <= x2; x3 <= 5"),
    ] {
        assert_means(&format!("{start}{page}"), &format!("{}{plain}", start.replace('\n', ";")));
    }
}

#[test]
fn keywords_in_any_case() {
    assert_means(
        "LET w = [2, 3]\nVAR x[i IN 0..2] Binary\nVar y Integer, <= 4\nMAX y + SUM(w[i] * x[i] FOR i IN 0..2)\nx[i] <= y\n For i In 0..2 If i > 0\nASSERT Objective == 9\nAssert Unique",
        "var x[0..2] bin; var y int, <= 4; max y + 2x[0] + 3x[1]; x[i] <= y for i in 1..2",
    );
}

#[test]
fn a_word_like_a_keyword_can_be_a_name() {
    let model = model(
        "max Max + 2 st + OR + end + Free; Max + st + OR <= 4; st: end + Free <= 2 st; st - end <= 1",
    );
    let names: Vec<_> = model.variables().map(|variable| variable.name().to_string()).collect();
    assert_eq!(names, ["Max", "st", "OR", "end", "Free"]);
    assert_eq!(model.constraints().nth(1).unwrap().name(), "st");
    assert_means("Max <= 4; Min = 2", "r#Max <= 4; r#Min = 2");
    assert_means("max x\nx <= 9 (1-b)\nb binary", "max x; x + 9b <= 9; bin b");
    assert_means("max x\nx <= 9(b)\nb binary", "max x; x - 9b <= 0; bin b");
    assert_means(
        "let lo = 1\nlo <= x, y <= 2\n2x >= y, x, y >= 0",
        "1 <= x <= 2; 1 <= y <= 2; 2x >= y",
    );
    assert_means("max x + y\nx <= 2(y)\ny <= 1", "max x + y; x <= 2y; y <= 1");
    assert_means("max x + y\nx <= 2 * (3)\ny <= (1)", "max x + y; x <= 6; y <= 1");
}

#[test]
fn logic_on_lines() {
    let page =
        "max x + y\nx, y ≤ 5\nx = 0 OR y = 0\n-x + y <= 1\nx > 2\n ⇒ y ≥ 1\nassert objective == 2";
    assert!(model(page).has_logic());
}

#[test]
fn what_is_ambiguous_gets_a_message() {
    for (text, marked, words) in [
        ("max x\n2. x + y <= 4", "2.", "row's number"),
        ("max x\n(2)x + y <= 4", "(2)", "row's number"),
        ("max x\nx + y <= 4 (1.5)", "(1.5)", "row's number"),
        ("max x; x + y <= 4 (2);", "(2)", "row's number"),
        ("max x\n(a) -x + y <= 4", "(a)", "row's number"),
        ("max x\nx + y <= 1,000", "1,000", "thousands"),
        ("max x\n0,5x + y <= 1", "0,5x", "decimals"),
        ("max 2 ½ x\nx <= 1", "2 ½", "mixed number"),
        ("max 2·5x\nx <= 1", "·", "decimal point"),
        ("max x₁\nx_1 + x1 <= 4", "x_1", "one variable or two"),
        ("max x1 + x2\nx1 + X2 <= 9\nx1 + x2 <= 8", "X2", "one variable or two"),
        ("max x1 + x2\nx1 + x2 <= 4\nx1 + x1x2 <= 3", "x1x2", "could be `x1 * x2`"),
        ("let a = 2\nmax x + y\nx + y <= 4\nax + y <= 3", "ax", "could be `a * x`"),
        ("max 3 x 1 + 2 x 2\nx1 + x2 <= 4", "x 1", "write `x1`"),
        ("max x1\n2(3x 1 + x2) <= 4", "3x 1", "write `x1`"),
        ("max x1 + x2\nx1 + x2 <= 4\nx binary", "x", "all the variables like `x1`"),
        ("max x1 + x2\nx1 + x2 <= 4\n0 ≤ xⱼ ≤ 1", "xⱼ", "all the variables like `x1`"),
        ("max x + y\nx + y <= 4\nx ≥ 0, y ≥ 0 and integer", "integer", "unclear which"),
        ("max x + y; st -x + y <= 4; x <= 1", "st", "subject to"),
        ("max x\n3\nx <= 4", "3", "not compared"),
        ("max x\nx <= 4 or x = 6\nand y <= 1", "and", "new statement"),
        ("max 2e1 + x\ne1 + x <= 4", "2e1", "could be the number 20"),
        ("max x\nx <= 4\n+ y", "+ y", "go on with the row"),
        ("max x1\nx1 + x2 <= 4\nx2 free\nall variables ≥ 0", "all variables ≥ 0", "speaks of `x2`"),
    ] {
        assert_refused(text, marked, words);
    }
}
