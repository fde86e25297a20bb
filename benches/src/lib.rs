//! What the benchmarks share.

use std::path::{Path, PathBuf};
use std::process::Command;

/// Prints the independent checker's CPU seconds, without the start of Python.
const TIMED_CHECK: &str = "
import runpy, sys, time
check = runpy.run_path(sys.argv[1])['check']
started = time.process_time()
check(sys.argv[2], weak=sys.argv[3] == 'true')
print(time.process_time() - started)
";

/// The folder that `EXACT_LP_DATA` names, which holds `cases/` and `data/`.
pub fn data_folder() -> Result<PathBuf, String> {
    let folder = std::env::var_os("EXACT_LP_DATA");
    folder.map(PathBuf::from).ok_or("set EXACT_LP_DATA to the folder that holds `data/`".into())
}

/// The time that `tools/vipr_check.py`, which needs `gmpy2`, takes to accept a certificate.
pub fn vipr_check_seconds(certificate: &Path, may_be_weak: bool) -> Result<f64, String> {
    let mut python = Command::new("python3");
    python.args(["-c", TIMED_CHECK]).arg(data_folder()?.join("tools/vipr_check.py"));
    let output = python.arg(certificate).arg(may_be_weak.to_string()).output();
    let output = output.map_err(|error| format!("python3: {error}"))?;
    let seconds = String::from_utf8_lossy(&output.stdout).trim().parse();
    seconds.map_err(|_| format!("vipr_check.py: {}", String::from_utf8_lossy(&output.stderr)))
}

/// The geometric mean of `values + shift`, less `shift`. The shift keeps tiny times from ruling.
pub fn geometric_mean(values: &[f64], shift: f64) -> f64 {
    let logarithms = values.iter().map(|value| (value + shift).ln());
    (logarithms.sum::<f64>() / values.len() as f64).exp() - shift
}
