//! Models with known answers that defeat floating point or the textbook's rule.

use exact_lp::{Expr, Method, Model, Options, Rational, Var};

use crate::support::{Ending, ending_with};
use crate::{by, power_of_ten};

fn variables(model: &mut Model, count: usize) -> Vec<Var> {
    (0..count).map(|at| model.add_var(format!("x{at}")).unwrap()).collect()
}

/// With `b = c = H·1`, the point 1 and the duals 1 prove each other optimal.
#[test]
fn hilbert_matrices() {
    for size in [4, 12, 24] {
        let mut model = Model::new();
        let x = variables(&mut model, size);
        let entry = |i: usize, j: usize| Rational::new(1, i + j + 1);
        let sums: Vec<Rational> = (0..size).map(|i| (0..size).map(|j| entry(i, j)).sum()).collect();
        for (i, sum) in sums.iter().enumerate() {
            let terms: Expr = (0..size).map(|j| x[j] * entry(i, j)).sum();
            model.add_row("", terms.at_most(sum)).unwrap();
        }
        model.maximize(x.iter().zip(&sums).map(|(&x, sum)| x * sum).sum::<Expr>()).unwrap();
        let solution = model.solve_with(&Options::new().method(Method::Revised)).unwrap();
        assert!(x.iter().all(|&x| solution.value(x).unwrap() == 1), "{size}");
    }
}

/// Dantzig's rule visits all 2ⁿ corners of this cube.
#[test]
fn klee_minty_cubes_take_few_pivots() {
    for size in [10, 20, 40] {
        let mut model = Model::new();
        let x = variables(&mut model, size as usize);
        let weighted = |count: i32, top: i32| -> Expr {
            (0..count).map(|j| x[j as usize] * power_of_ten(top - j)).sum()
        };
        for i in 0..size {
            let terms = weighted(i, i) * 2 + x[i as usize];
            model.add_row("", terms.at_most(power_of_ten(2 * i))).unwrap();
        }
        model.maximize(weighted(size, size - 1)).unwrap();
        let ending = ending_with(&model, &Options::new().iteration_limit(500));
        assert_eq!(ending, Ending::Optimal(power_of_ten(2 * size - 2)));
    }
}

#[test]
fn a_chain_that_fails_to_close_by_a_hair_is_infeasible() {
    for (gap, expected) in [
        (power_of_ten(-30), Ending::Infeasible),
        (power_of_ten(-400), Ending::Infeasible),
        (Rational::ZERO, Ending::Optimal(1.into())),
    ] {
        let mut model = Model::new();
        let x = variables(&mut model, 41);
        for pair in x.windows(2) {
            model.add_row("", (pair[1] - pair[0]).at_least(Rational::new(1, 40))).unwrap();
        }
        model.add_row("", (x[40] - x[0]).at_most(Rational::ONE - gap)).unwrap();
        model.minimize(x[40]).unwrap();
        assert_eq!(by(Method::Auto, &model), expected);
    }
}

#[test]
fn data_beyond_the_range_of_floats() {
    let (huge, tiny) = (power_of_ten(400), power_of_ten(-400));
    let mut model = Model::new();
    let x = variables(&mut model, 2);
    model.add_row("", (x[0] * &tiny + x[1] * &huge).at_most(&huge)).unwrap();
    model.add_row("", (x[0] * &huge - x[1] * &tiny).at_least(&tiny)).unwrap();
    model.maximize(x[0] + x[1] * &tiny).unwrap();
    assert_eq!(by(Method::Revised, &model), Ending::Optimal(power_of_ten(800)));

    let mut model = Model::new();
    let x = variables(&mut model, 2);
    model.add_row("", (x[0] - x[1]).equals(1)).unwrap();
    model.maximize(x[0] * (&tiny + 1) - x[1]).unwrap();
    assert_eq!(by(Method::Revised, &model), Ending::Unbounded);
}

/// One denominator for all values would be as long as the model, in every value.
#[test]
fn many_unrelated_denominators() {
    let (mut model, mut rng) = (Model::new(), fastrand::Rng::with_seed(4));
    let x = variables(&mut model, 3000);
    let mut expected = Vec::new();
    for block in x.chunks(3) {
        let [a, b, c] = [(); 3].map(|()| Rational::from(rng.u64(2..1 << 50)));
        model.add_row("", (block[0] * &a + block[1]).equals(1)).unwrap();
        model.add_row("", (block[0] + block[1] * &b).equals(1)).unwrap();
        model.add_row("", (block[2] * &c - block[1]).equals(1)).unwrap();
        expected.push(((&a - 1) / (a * b - 1) + 1) / c);
    }
    model.minimize(x[2]).unwrap();
    let solution = model.solve().unwrap();
    for (block, expected) in x.chunks(3).zip(expected) {
        assert_eq!(solution.value(block[2]).unwrap(), expected);
    }
}
