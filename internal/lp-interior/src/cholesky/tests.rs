//! The factorisation against dense arithmetic, on seeded random matrices.

use std::ops::ControlFlow;

use fastrand::Rng;

use super::{Elimination, Factors, Supernodes};
use crate::meter::{Failure, Meter};
use crate::sparse::Graph;

fn graph_of(matrix: &[Vec<f64>]) -> Graph {
    let mut graph = Graph::default();
    for (at, row) in matrix.iter().enumerate() {
        let neighbours = (0..row.len()).filter(|&other| other != at && row[other] != 0.0);
        graph.items.extend(neighbours.map(|other| other as u32));
        graph.end_line();
    }
    graph
}

/// A sum of random cliques, whose diagonal dominates and has both signs.
fn random_matrix(rng: &mut Rng, size: usize) -> Vec<Vec<f64>> {
    let mut matrix = vec![vec![0.0; size]; size];
    let longest = rng.usize(2..4 + size / 10);
    for _ in 0..rng.usize(..=size) {
        let clique: Vec<usize> = (0..rng.usize(1..=longest)).map(|_| rng.usize(..size)).collect();
        for &i in &clique {
            for &j in &clique {
                let value = rng.f64() - 0.5;
                (matrix[i][j], matrix[j][i]) = (value, value);
            }
        }
    }
    for (at, row) in matrix.iter_mut().enumerate() {
        let size = 1.0 + row.iter().map(|value| value.abs()).sum::<f64>();
        row[at] = if rng.bool() { size } else { -size };
    }
    matrix
}

fn solve(matrix: &[Vec<f64>], right_side: &[f64], meter: &mut Meter) -> Result<Vec<f64>, Failure> {
    let graph = graph_of(matrix);
    let elimination = Elimination::new(&graph, u64::MAX, meter)?;
    let order: Vec<usize> = elimination.order.iter().map(|&node| node as usize).collect();
    let mut factors = Factors::new(Supernodes::new(&graph, &elimination, meter)?);
    let mut assemble = |column: usize, places: &[u32], dense: &mut [f64]| {
        for row in (column..order.len()).filter(|&row| matrix[order[row]][order[column]] != 0.0) {
            dense[places[row] as usize] = matrix[order[row]][order[column]];
        }
        1
    };
    factors.factorise(&mut assemble, meter)?;
    let mut permuted: Vec<f64> = order.iter().map(|&node| right_side[node]).collect();
    factors.solve(&mut permuted);
    let mut solution = vec![f64::NAN; order.len()];
    for (&node, value) in order.iter().zip(permuted) {
        solution[node] = value;
    }
    Ok(solution)
}

fn times(matrix: &[Vec<f64>], vector: &[f64]) -> Vec<f64> {
    matrix.iter().map(|row| row.iter().zip(vector).map(|(a, x)| a * x).sum()).collect()
}

fn assert_solves(matrix: &[Vec<f64>], rng: &mut Rng) {
    let wanted = times(matrix, &matrix.iter().map(|_| rng.f64()).collect::<Vec<_>>());
    let solution = solve(matrix, &wanted, &mut Meter::new(&mut |_| ControlFlow::Continue(())));
    for (found, wanted) in times(matrix, &solution.unwrap()).iter().zip(&wanted) {
        assert!((found - wanted).abs() < 1e-9, "{found} {wanted}");
    }
}

#[test]
fn solutions_fit_their_systems() {
    let mut rng = Rng::with_seed(1);
    for size in (1..60).chain(1..60).chain([150, 200, 300, 330]) {
        assert_solves(&random_matrix(&mut rng, size), &mut rng);
    }
}

#[test]
fn dependent_rows_do_no_harm() {
    let mut rng = Rng::with_seed(2);
    for size in 2..50 {
        let rows: Vec<Vec<f64>> =
            (0..size).map(|_| (0..size / 2).map(|_| f64::from(rng.i8(1..5))).collect()).collect();
        assert_solves(&rows.iter().map(|row| times(&rows, row)).collect::<Vec<_>>(), &mut rng);
    }
}

#[test]
fn a_tree_is_ordered_without_fill() {
    let (mut rng, size) = (Rng::with_seed(3), 200);
    let mut matrix = vec![vec![0.0; size]; size];
    for (node, parent) in (1..size).map(|node| (node, rng.usize(..node))) {
        (matrix[node][parent], matrix[parent][node]) = (1.0, 1.0);
    }
    let go_on = &mut |_| ControlFlow::Continue(());
    let elimination =
        Elimination::new(&graph_of(&matrix), u64::MAX, &mut Meter::new(go_on)).unwrap();
    assert_eq!(elimination.counts.iter().sum::<u32>() as usize, 2 * size - 1);
}
