//! What the benchmarks share.

use std::path::PathBuf;

/// The folder that `EXACT_LP_DATA` names, which holds `cases/` and `data/`.
pub fn data_folder() -> Result<PathBuf, String> {
    let folder = std::env::var_os("EXACT_LP_DATA");
    folder.map(PathBuf::from).ok_or("set EXACT_LP_DATA to the folder that holds `data/`".into())
}

/// The geometric mean of `values + shift`, less `shift`. The shift keeps tiny times from ruling.
pub fn geometric_mean(values: &[f64], shift: f64) -> f64 {
    let logarithms = values.iter().map(|value| (value + shift).ln());
    (logarithms.sum::<f64>() / values.len() as f64).exp() - shift
}
