//! Each fix that a message offers makes its case compile. A case lists its fixes at its end:
//!
//! ```text
//! // fix: the words of the message
//! // - what is replaced
//! // + what replaces it
//! ```

use std::fmt::Write;
use std::fs;
use std::path::Path;

/// The program after each fix, with the words that offer it.
fn fixed(case: &str) -> Vec<(&str, String)> {
    let mut blocks = case.split("\n// fix: ");
    let program = blocks.next().unwrap();
    let apply = |block| {
        let lines: Vec<_> = str::lines(block).collect();
        let program = lines[1..].chunks(2).fold(program.to_owned(), |program, edit| {
            let old = edit[0].strip_prefix("// - ").unwrap();
            assert!(program.contains(old), "there is no `{old}` in {program}");
            program.replace(old, edit[1].strip_prefix("// +").unwrap().trim_start())
        });
        (lines[0], program)
    };
    blocks.map(apply).collect()
}

#[test]
fn offered_fixes_compile() {
    let cases = Path::new(env!("CARGO_MANIFEST_DIR")).join("cases");
    let mut all = String::from("#![allow(warnings)]\nfn main() {}\n");
    for path in fs::read_dir(cases).unwrap().map(|entry| entry.unwrap().path()) {
        if path.extension().is_none_or(|ending| ending != "rs") {
            continue;
        }
        let name = path.file_stem().unwrap().to_str().unwrap();
        let case = fs::read_to_string(&path).unwrap();
        let message = fs::read_to_string(path.with_extension("stderr")).unwrap();
        let fixes = fixed(&case);
        assert!(!fixes.is_empty() || !message.contains("write `"), "`{name}` lists no fix");
        for (number, (words, program)) in fixes.iter().enumerate() {
            assert!(message.contains(words), "`{name}` does not offer: {words}");
            writeln!(all, "mod {name}_{number} {{\n{program}}}").unwrap();
        }
    }
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("fixes.rs");
    fs::write(&path, all).unwrap();
    trybuild::TestCases::new().pass(path);
}
