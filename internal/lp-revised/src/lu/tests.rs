//! The factors against plain multiplication by the basis matrix.

use fastrand::Rng;

use super::{Factors, Purpose, Solved};
use crate::sparse::{Entry, Matrix, add_multiple, dot};

/// `2 · size` random columns, and then the unit columns.
fn random_matrix(rng: &mut Rng, size: usize, per_column: usize) -> Matrix {
    let mut matrix = Matrix::default();
    for _ in 0..2 * size {
        for row in rng.choose_multiple(0..size, 1 + per_column) {
            matrix.push(row, if rng.bool() { 1.0 } else { -0.5 - rng.f64() });
        }
        matrix.end_line();
    }
    for row in 0..size {
        matrix.push(row, -1.0);
        matrix.end_line();
    }
    matrix
}

fn assert_solves(factors: &mut Factors, matrix: &Matrix, basic: &[u32], rng: &mut Rng) {
    let size = basic.len();
    let count = if rng.bool() { 1 } else { size };
    let right_side: Vec<_> =
        (0..count).map(|_| Entry::new(rng.usize(..size), rng.f64() + 0.1)).collect();
    let mut wanted = vec![0.0; size];
    add_multiple(&mut wanted, 1.0, &right_side);
    let mut solution = Solved::default();

    factors.solve(&right_side, Purpose::Other, &mut solution);
    let mut product = vec![0.0; size];
    for entry in solution.iter() {
        add_multiple(&mut product, entry.value, matrix.line(basic[entry.index()] as usize));
    }
    let tolerance = 1e-9 * solution.squared_norm().sqrt();
    assert!(product.iter().zip(&wanted).all(|(a, b)| (a - b).abs() <= tolerance));

    factors.solve_transposed(&right_side, Purpose::Other, &mut solution);
    let mut dense = vec![0.0; size];
    solution.scatter(&mut dense);
    let tolerance = 1e-9 * solution.squared_norm().sqrt();
    for (&column, wanted) in basic.iter().zip(wanted) {
        assert!((dot(matrix.line(column as usize), &dense) - wanted).abs() <= tolerance);
    }
}

#[test]
fn updated_and_fresh_factors_solve_both_systems() {
    for seed in 0..40 {
        let mut rng = Rng::with_seed(seed);
        let size = rng.usize(1..100);
        let matrix = random_matrix(&mut rng, size, seed as usize % 6);
        let mut basic: Vec<u32> = (2 * size as u32..3 * size as u32).collect();
        let mut factors = Factors::default();
        let (mut column, mut row) = (Solved::default(), Solved::default());
        for step in 0..3 * size {
            if step % 40 == 0 {
                factors
                    .factorise(&matrix, size, &basic, &mut crate::meter::Meter::unobserved())
                    .unwrap();
            }
            let entering = rng.usize(..2 * size);
            factors.solve(matrix.line(entering), Purpose::Update, &mut column);
            let pivot =
                *column.iter().max_by(|a, b| a.value.abs().total_cmp(&b.value.abs())).unwrap();
            factors.solve_transposed(&[Entry::new(pivot.index(), 1.0)], Purpose::Update, &mut row);
            factors.update(pivot.index(), pivot.value);
            basic[pivot.index()] = entering as u32;
            assert_solves(&mut factors, &matrix, &basic, &mut rng);
        }
    }
}

#[test]
fn very_sparse_solves_hold_through_updates_and_rewinds() {
    let (size, rng) = (2000, &mut Rng::with_seed(1));
    let matrix = random_matrix(rng, size, 1);
    let mut basic: Vec<u32> = (2 * size as u32..3 * size as u32).collect();
    let mut factors = Factors::default();
    factorise_with_repair(&mut factors, &matrix, size, &mut basic);
    let (mut column, mut row) = (Solved::default(), Solved::default());
    let mut saved = (factors.mark(), basic.clone());
    for step in 0..900 {
        if step % 100 == 80 {
            saved = (factors.mark(), basic.clone());
        } else if step % 100 == 99 {
            assert!(factors.rewind(saved.0));
            basic.clone_from(&saved.1);
        }
        let entering = rng.usize(..2 * size);
        factors.solve(matrix.line(entering), Purpose::Update, &mut column);
        let mut residual = vec![0.0; size];
        add_multiple(&mut residual, -1.0, matrix.line(entering));
        for entry in column.iter() {
            add_multiple(&mut residual, entry.value, matrix.line(basic[entry.index()] as usize));
        }
        assert!(residual.iter().all(|value| value.abs() < 1e-9));
        let pivot = *column.iter().max_by(|a, b| a.value.abs().total_cmp(&b.value.abs())).unwrap();
        factors.solve_transposed(&[Entry::new(pivot.index(), 1.0)], Purpose::Update, &mut row);
        factors.update(pivot.index(), pivot.value);
        basic[pivot.index()] = entering as u32;
    }
    assert!(factors.eta_columns.updates > 500);
}

#[test]
fn lanes_agree_with_separate_solves() {
    for seed in 0..100 {
        let mut rng = Rng::with_seed(seed);
        let size = rng.usize(1..150);
        let matrix = random_matrix(&mut rng, size, seed as usize % 3);
        let mut basic: Vec<u32> = (0..size as u32).collect();
        let mut factors = Factors::default();
        factorise_with_repair(&mut factors, &matrix, size, &mut basic);
        let right_sides = [(); 3].map(|()| matrix.line(rng.usize(..3 * size)));
        let [first, second, third] = right_sides.map(|right_side| {
            let (mut solution, mut dense) = (Solved::default(), vec![0.0; size]);
            factors.solve(right_side, Purpose::Other, &mut solution);
            solution.scatter(&mut dense);
            dense
        });
        let mut together = Solved::default();
        factors.solve_together(right_sides, Purpose::Other, &mut together);
        let is_close = |a: f64, b: f64| (a - b).abs() <= 1e-9 * (1.0 + b.abs());
        let mut missed: Vec<f64> =
            first.iter().zip(&third).map(|(a, b)| a.abs() + b.abs()).collect();
        for (entry, companions) in together.iter().zip(factors.companions()) {
            let at = entry.index();
            assert!(
                is_close(entry.value, first[at])
                    && is_close(companions[0], second[at])
                    && is_close(companions[1], third[at])
            );
            missed[at] = 0.0;
        }
        assert!(missed.iter().all(|&size| is_close(size, 0.0)));
    }
}

/// Returns whether the columns needed repair.
fn factorise_with_repair(
    factors: &mut Factors,
    matrix: &Matrix,
    size: usize,
    basic: &mut Vec<u32>,
) -> bool {
    let Err(deficiency) =
        factors.factorise(matrix, size, basic, &mut crate::meter::Meter::unobserved())
    else {
        return false;
    };
    for &position in deficiency.positions.iter().rev() {
        basic.remove(position);
    }
    basic.extend(deficiency.rows.iter().map(|row| (2 * size + row) as u32));
    factors.factorise(matrix, size, basic, &mut crate::meter::Meter::unobserved()).unwrap();
    true
}

#[test]
fn a_deficiency_says_how_to_complete_a_basis() {
    let mut repairs = 0;
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let size = rng.usize(1..40);
        let matrix = random_matrix(&mut rng, size, seed as usize % 4);
        let mut basic: Vec<u32> =
            (0..rng.usize(..2 * size)).map(|_| rng.u32(..3 * size as u32)).collect();
        let mut factors = Factors::default();
        repairs += usize::from(factorise_with_repair(&mut factors, &matrix, size, &mut basic));
        assert_eq!(basic.len(), size);
        assert_solves(&mut factors, &matrix, &basic, &mut rng);
    }
    assert!(repairs > 200);
}
