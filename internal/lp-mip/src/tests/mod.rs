//! The solver and its parts against enumeration, on models that are built to trigger each part.

mod brute_force;
mod certificates;
mod cuts;
mod frugal;
mod margins;
mod models;
mod oracle;
mod structure;

/// `EXACT_LP_ROUNDS` multiplies the number of random models.
fn rounds() -> usize {
    std::env::var("EXACT_LP_ROUNDS").map_or(1, |text| text.parse().unwrap())
}
