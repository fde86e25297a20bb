//! The rules on `lp-core`'s source that docs/architecture.md states.

use std::fs;
use std::path::{Path, PathBuf};

/// A module imports only from those before it.
const MODULES: &str = "number model control form verify tableau exact linear answer integer solve \
    typed analysis steps geometry formats render";

fn files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.with_extension("rs")],
    }
}

fn is_test(path: &Path) -> bool {
    path.ends_with("tests.rs") || path.parent().unwrap().ends_with("tests")
}

/// Each file of a module with its text, without tests.
fn sources(module: &str) -> Vec<(PathBuf, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("lp-core/src").join(module);
    let paths = files(&root).into_iter().filter(|path| path.exists() && !is_test(path));
    let sources: Vec<_> = paths
        .map(|path| {
            let text = fs::read_to_string(&path).unwrap();
            (path, text.split("#[cfg(test)]\nmod tests {").next().unwrap().to_owned())
        })
        .collect();
    assert!(!sources.is_empty(), "there is no module {module}");
    sources
}

#[test]
fn imports_run_one_way() {
    let modules: Vec<&str> = MODULES.split(' ').collect();
    let mut faults = Vec::new();
    for (position, module) in modules.iter().enumerate() {
        for (path, text) in sources(module) {
            let later = modules[position + 1..].iter();
            let imported = later.filter(|later| text.contains(&format!("crate::{later}::")));
            faults.extend(imported.map(|later| format!("{} imports {later}", path.display())));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
