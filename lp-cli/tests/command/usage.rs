//! What all the subcommands share: usage, help, and bad input.

use crate::{FURNITURE, Folder, run};

#[test]
fn bad_usage_ends_with_status_two() {
    for arguments in [
        "",
        "optimise -",
        "solve",
        "solve - --method magic",
        "solve - --time-limit=-1",
        "solve - --time-limit nan",
        "verify - -",
        "convert - out.xlsx",
    ] {
        run(&arguments.split_whitespace().collect::<Vec<_>>(), FURNITURE).assert_fails(2, "");
    }
}

#[test]
fn help_has_examples() {
    for subcommand in [""].into_iter().chain(crate::help::subcommands().iter().map(String::as_str))
    {
        let line = format!("{subcommand} --help");
        let outcome = run(&line.split_whitespace().collect::<Vec<_>>(), "");
        assert!(
            outcome.code == 0 && outcome.stdout.contains("Examples:\n  exact-lp"),
            "{outcome:?}"
        );
    }
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(run(&["completions", shell], "").stdout.contains("time-limit"));
    }
}

#[test]
fn an_input_error_marks_its_place() {
    let outcome = run(&["solve", "-"], "max x\nst\n\tä: x wood <= 4\nend");
    let expected = "\
error: expected `+`, `-` or a comparison such as `<=`, found `wood`
 --> <stdin>:3:7
  |
3 |  ä: x wood <= 4
  |       ^^^^
";
    assert_eq!((outcome.code, &*outcome.stderr), (1, expected));
}

#[test]
fn an_unreadable_file_is_named() {
    let folder = Folder::new();
    run(&["solve", &folder.path("missing.lp")], "").assert_fails(1, "missing.lp");
    run(&["solve", &folder.path("")], "").assert_fails(1, "cannot read");
    run(&["solve", "-"], "").assert_fails(1, "empty");
    run(&["solve", "-", "--max-size", "0"], FURNITURE).assert_fails(1, "--max-size");
    run(&["solve", "-", "--from", "free-mps"], FURNITURE).assert_fails(1, "unknown section");
}

#[test]
fn escape_sequences_never_reach_the_terminal() {
    let model = Folder::new();
    let model = model.file("model.lp", FURNITURE);
    for outcome in [
        run(&["solve", "\x1B[2J.lp"], ""),
        run(&["solve", "-"], "ROWS\n N \x1B[2J\nCOLUMNS\nENDATA"),
        run(&["verify", &model, "-"], r#"{"status": "\u001b[2J"}"#),
        run(&["verify", &model, "-"], r#"{"status": "optimal", "duals": {"\u001b[2J": "1"}}"#),
    ] {
        outcome.assert_fails(1, "\\u{1b}[2J");
        assert!(!outcome.stderr.contains('\x1B'));
    }
}
