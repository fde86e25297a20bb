//! Solutions are checked by multiplying them out.

use fastrand::Rng;

use super::blocks::Blocks;
use super::*;

fn factorise(matrix: &[Vec<Rational>], rank: Rank) -> Result<System, Dependent> {
    let sparse = |row: &Vec<Rational>| -> Vec<Term> {
        let terms = row.iter().cloned().enumerate().filter(|(_, value)| !value.is_zero());
        terms.map(|(index, coefficient)| Term { index, coefficient }).collect()
    };
    let rows = matrix.iter().map(sparse).collect();
    System::new(rows, matrix[0].len(), rank, &mut Monitor::default()).unwrap()
}

/// Checks both orientations, lifted alone and together, and block by block.
fn assert_solves(system: &System, matrix: &[Vec<Rational>], b: &[Rational]) {
    let monitor = &mut Monitor::default();
    let orientations = [Orientation::Plain, Orientation::Transposed];
    let mut together = orientations.map(|way| system.begin(way, b.to_vec(), monitor).unwrap());
    if let [Begun::Unfinished(primal), Begun::Unfinished(dual)] = &mut together {
        primal.share_denominator(dual, monitor).unwrap();
    }
    for (orientation, begun) in orientations.into_iter().zip(together) {
        let x = system.solve(orientation, b, monitor).unwrap().reduced(monitor).unwrap();
        assert_eq!(begun.finish(monitor).unwrap().reduced(monitor).unwrap(), x);
        for (i, expected) in b.iter().enumerate() {
            let entry = |j: usize| {
                if orientation == Orientation::Plain { &matrix[i][j] } else { &matrix[j][i] }
            };
            assert_eq!(
                &x.iter().enumerate().map(|(j, x)| entry(j) * x).sum::<Rational>(),
                expected
            );
        }
        let factors = Factors::new(&system.elimination, &system.digits, orientation);
        let by_step = Blocks::new(&system.rows, orientation, &factors, b).solve(monitor).unwrap();
        assert!(factors.column_steps.iter().zip(&x).all(|(&step, x)| by_step[step] == *x));
    }
}

fn number(rng: &mut Rng, kind: u8) -> Rational {
    let prime = Rational::from(Modulus::FIRST.prime);
    match rng.u8(..=kind) {
        0 => rng.i8(-2..=2).into(),
        1 => Rational::new(rng.i16(..), 100),
        2 => Rational::new(rng.i64(..), rng.u8(1..)),
        3 => Rational::new(rng.i128(..), rng.u64(1..)),
        _ => &prime * &prime * &prime * rng.i8(-1..=1) + rng.i8(-3..=3),
    }
}

#[test]
fn random_systems_are_solved_or_have_their_dependent_part_named() {
    let (mut rng, mut singular) = (Rng::with_seed(4), 0);
    for _ in 0..400 {
        let (size, kind, density) = (rng.usize(1..10), rng.u8(..5), rng.u8(3..10));
        let mut entry = |_| if rng.u8(..10) < density { number(&mut rng, kind) } else { 0.into() };
        let mut matrix: Vec<Vec<_>> =
            (0..size).map(|_| (0..size).map(&mut entry).collect()).collect();
        let mut b: Vec<_> = (0..size).map(entry).collect();
        if let Err(dependent) = factorise(&matrix, Rank::Unknown) {
            singular += 1;
            for (&row, &column) in dependent.rows.iter().zip(&dependent.columns).rev() {
                b.remove(row);
                matrix.remove(row);
                matrix.iter_mut().for_each(|row| drop(row.remove(column)));
            }
        }
        if !matrix.is_empty() {
            assert_solves(&factorise(&matrix, Rank::Unknown).unwrap(), &matrix, &b);
        }
    }
    assert!((40..300).contains(&singular), "{singular}");
}

#[test]
fn a_determinant_that_the_first_primes_divide_is_no_obstacle() {
    let primes = std::iter::successors(Some(Modulus::FIRST), |modulus| Some(modulus.next()));
    let product = primes.take(3).fold(Rational::ONE, |product, modulus| product * modulus.prime);
    let matrix = [vec![product + 1, 1.into()], vec![1.into(), 1.into()]];
    assert_solves(&factorise(&matrix, Rank::Full).unwrap(), &matrix, &[1.into(), 5.into()]);
}

#[test]
fn long_rows_of_long_digits_do_not_overflow() {
    let (size, half) = (700, Rational::from(Modulus::FIRST.prime / 2));
    let long = &half * Modulus::FIRST.prime + &half;
    let entry = |i, j| if i == 0 { long.clone() } else { u8::from(i == j).into() };
    let matrix: Vec<Vec<_>> = (0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect();
    assert_solves(&factorise(&matrix, Rank::Full).unwrap(), &matrix, &vec![half; size]);
}

#[test]
fn dense_blocks_are_solved_or_have_their_dependent_part_named() {
    let mut rng = Rng::with_seed(5);
    for (size, density, copies) in [(20, 10, 0), (24, 4, 0), (30, 2, 0), (22, 9, 3)] {
        let mut entry = |is_used: bool| match is_used || rng.u8(..10) < density {
            true => Rational::from(rng.i8(1..)),
            false => Rational::ZERO,
        };
        let mut matrix: Vec<Vec<_>> =
            (0..size).map(|i| (0..size).map(|j| entry(i == j)).collect()).collect();
        let mut b: Vec<_> = (0..size).map(|_| entry(true)).collect();
        for copy in 0..copies {
            matrix[3 * copy] = (0..size).map(|j| &matrix[copy + 10][j] - &matrix[20][j]).collect();
        }
        if let Err(dependent) = factorise(&matrix, Rank::Unknown) {
            for (&row, &column) in dependent.rows.iter().zip(&dependent.columns).rev() {
                b.remove(row);
                matrix.remove(row);
                matrix.iter_mut().for_each(|row| drop(row.remove(column)));
            }
        }
        assert_eq!(matrix.len(), size - copies);
        assert_solves(&factorise(&matrix, Rank::Unknown).unwrap(), &matrix, &b);
    }
}

#[test]
fn a_long_banded_system_is_solved_from_the_digits_of_few_unknowns() {
    let (mut rng, size) = (Rng::with_seed(6), 40_usize);
    let mut entry = |i: usize, j| match i.abs_diff(j) {
        0 | 1 => Rational::from((rng.i128(..) >> rng.u32(50..90)) << rng.u32(..9)),
        _ => Rational::ZERO,
    };
    let matrix: Vec<Vec<_>> = (0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect();
    let system = factorise(&matrix, Rank::Full).unwrap();
    let factors = Factors::new(&system.elimination, &system.digits, Orientation::Plain);
    assert_eq!(factors.plan().spikes(), 1);
    assert_solves(&system, &matrix, &(0..size).map(|i| entry(i, i)).collect::<Vec<_>>());
}

#[test]
fn the_two_sides_together_give_twice_their_digits_of_the_objective() {
    let (mut rng, monitor) = (Rng::with_seed(7), &mut Monitor::default());
    for _ in 0..60 {
        let (size, steps, exponent) = (rng.usize(1..6), rng.usize(1..9), rng.u32(1..5));
        let mut entry = |is_used: bool| match is_used || rng.bool() {
            true => Rational::from(BigInt::from(rng.i64(..)).pow(rng.u32(1..=exponent))),
            false => Rational::ZERO,
        };
        let matrix: Vec<Vec<_>> =
            (0..size).map(|i| (0..size).map(|j| entry(i == j)).collect()).collect();
        let [b, c] = [(); 2].map(|()| (0..size).map(|_| entry(true)).collect::<Vec<_>>());
        let system = factorise(&matrix, Rank::Full).unwrap();
        let [primal, dual] =
            [(Orientation::Plain, &b), (Orientation::Transposed, &c)].map(|(way, side)| {
                let (factors, mut by_step) = (system.factors(way), side.clone());
                (0..size).for_each(|i| by_step[factors.row_steps[i]] = side[i].clone());
                let mut lifting = lifting::Lifting::new(factors, by_step, monitor).unwrap();
                lifting.lift_to(steps, monitor).unwrap();
                lifting
            });
        let x = system.solve(Orientation::Plain, &b, monitor).unwrap().reduced(monitor).unwrap();
        let objective: Rational = c.iter().zip(&x).map(|(c, x)| c * x).sum();
        let digits = Modulus::FIRST.integer(&primal.objective_digits(&dual, monitor).unwrap());
        let error = (objective - digits.to_integer()).numerator();
        assert!((error / BigInt::from(Modulus::FIRST.prime).pow(2 * steps as u32)).is_integer());
    }
}

#[test]
fn lifting_a_multiple_afresh_gives_the_digits_of_the_product() {
    // A chain of full 2 × 2 blocks, which needs a spike for each.
    let (mut rng, size, monitor) = (Rng::with_seed(8), 80_usize, &mut Monitor::default());
    let mut entry = |i: usize, j: usize| match i / 2 == j / 2 || i == j + 2 {
        true => Rational::from(rng.i128(..) >> 20),
        false => Rational::ZERO,
    };
    let matrix: Vec<Vec<_>> = (0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect();
    let b: Vec<_> = (0..size).map(|i| entry(i, i)).collect();
    let system = factorise(&matrix, Rank::Full).unwrap();
    let factors = system.factors(Orientation::Plain);
    let mut lifting = lifting::Lifting::new(factors, b.clone(), monitor).unwrap();
    lifting.lift_to(200, monitor).unwrap();
    let multiplier: Vec<_> = (0..180).map(|_| Modulus::FIRST.reduce(rng.i64(..).into())).collect();
    let multiple = lifting.multiple(&multiplier, (size / 2, 200), monitor).unwrap().unwrap();
    for unknown in 0..size {
        let digits =
            |of: &lifting::Lifting| (0..200).map(|step| of.digits_at(step)[unknown]).collect();
        let (mut expected, found): (Vec<_>, Vec<_>) = (digits(&lifting), digits(&multiple));
        Modulus::FIRST.multiply(&mut expected, &multiplier);
        assert_eq!(found, expected);
    }
    let x = system.solve(Orientation::Plain, &b, monitor).unwrap().reduced(monitor).unwrap();
    for (row, side) in matrix.iter().zip(&b).step_by(9) {
        assert_eq!(row.iter().zip(&x).map(|(a, x)| a * x).sum::<Rational>(), *side);
    }
}
