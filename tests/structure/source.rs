//! The rules on `lp-core`'s source that docs/architecture.md states.

use std::fs;
use std::path::{Path, PathBuf};

/// A module imports only from those before it.
const MODULES: &str = "number model control form verify tableau exact linear answer integer solve \
    typed analysis steps geometry formats render";

/// What a program that only solves never calls, and should not wait for.
const COMPILED_ON_USE: &str = "formats geometry steps render/document render/lecture render/page \
    render/plot render/geometry";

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

/// Whether the function that starts `code` has a body, and no type parameter to defer its code.
fn is_compiled_eagerly(code: &str) -> bool {
    let ends = ["{\n", "{}", ";\n"].iter().filter_map(|end| code.find(end));
    let (signature, body) = code.split_at(ends.min().unwrap());
    let (name, parameters) = signature.split_once('(').unwrap();
    let has_type_parameter =
        name.split(['<', ' ']).skip(1).any(|word| word.starts_with(char::is_uppercase))
            || parameters.split("->").next().unwrap().contains("impl ");
    body.starts_with('{') && !has_type_parameter
}

#[test]
fn optional_parts_are_compiled_only_where_they_are_used() {
    let mut faults = Vec::new();
    for (path, text) in COMPILED_ON_USE.split(' ').flat_map(sources) {
        let is_behind_a_feature = path.parent().unwrap().ends_with("serial");
        for (at, _) in text.match_indices("fn ").filter(|_| !is_behind_a_feature) {
            let (before, start) = text[..at].rsplit_once('\n').unwrap();
            let is_item = matches!(start.trim(), "" | "const") || start.trim().starts_with("pub");
            let mut attributes =
                before.lines().rev().take_while(|line| line.trim().starts_with("#["));
            if is_item
                && is_compiled_eagerly(&text[at..])
                && !attributes.any(|line| line.contains("inline"))
            {
                faults.push(format!("{}:{}", path.display(), before.lines().count() + 1));
            }
        }
    }
    assert!(faults.is_empty(), "these functions need #[inline]:\n{}", faults.join("\n"));
}
