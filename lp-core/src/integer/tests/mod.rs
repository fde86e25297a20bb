//! Parts of the search tried alone, where a whole search would hide their faults.

mod margins;
mod remedies;

fn rounds() -> usize {
    std::env::var("EXACT_LP_ROUNDS").map_or(1, |text| text.parse().unwrap())
}
