//! Paths that name open streams, pipes and links.

use std::fs;
use std::os::unix::fs::{FileTypeExt, symlink};
use std::process::Command;

use crate::{FURNITURE, Folder, run};

/// Runs a script in which `$0` is the command, and gives the content of `log`.
fn log_after(script: &str) -> String {
    let folder = Folder::new();
    folder.file("m.lp", FURNITURE);
    let log = folder.file("log", "earlier\n");
    symlink("/dev/stdout", folder.path("out")).unwrap();
    symlink("out", folder.path("far")).unwrap();
    symlink("/dev/fd", folder.path("descriptors")).unwrap();
    let mut shell = Command::new("sh");
    shell.args(["-ec", script, env!("CARGO_BIN_EXE_exact-lp")]).current_dir(folder.path(""));
    let output = shell.output().unwrap();
    assert!(output.status.success(), "{script}: {output:?}");
    fs::read_to_string(log).unwrap()
}

fn converted() -> String {
    run(&["convert", "-", "-", "--to", "lp"], FURNITURE).stdout
}

#[test]
fn an_open_stream_is_written_at_its_position() {
    let mut names = vec![
        ("/dev/stdout", 1),
        ("/dev/stderr", 2),
        ("/dev/fd/1", 1),
        ("/dev/fd/7", 7),
        ("far", 1),
        ("descriptors/7", 7),
    ];
    if cfg!(target_os = "linux") {
        names.extend([("/proc/self/fd/7", 7), ("/proc/thread-self/fd/1", 1)]);
    }
    for (path, n) in names {
        let convert = format!("\"$0\" convert m.lp {path} --to lp");
        assert_eq!(log_after(&format!("{convert} {n}>> log")), format!("earlier\n{}", converted()));
        let between = format!("{{ echo before >&{n}; {convert}; echo after >&{n}; }} {n}> log");
        assert_eq!(log_after(&between), format!("before\n{}after\n", converted()), "{path}");
        assert_eq!(log_after(&format!("{convert} {n}>&1 | cat > log")), converted(), "{path}");
    }
    assert!(log_after("\"$0\" plot m.lp /dev/stdout >> log").starts_with("earlier\n<svg"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_stream_of_the_calling_shell_is_appended_to() {
    let log = log_after("exec 7>> log; \"$0\" convert m.lp /proc/$$/fd/7 --to lp; echo after >&7");
    assert_eq!(log, format!("earlier\n{}after\n", converted()));
}

#[test]
fn a_stream_that_is_not_open_for_writing_is_refused() {
    assert_eq!(log_after("! \"$0\" convert m.lp /dev/stdin --to lp < log"), "earlier\n");
    run(&["convert", "-", "/dev/fd/999", "--to", "lp"], FURNITURE).assert_fails(1, "not open");
}

#[test]
fn a_named_pipe_stays_one() {
    let folder = Folder::new();
    let (pipe, link) = (folder.path("pipe"), folder.path("link.lp"));
    assert!(Command::new("mkfifo").arg(&pipe).status().unwrap().success());
    symlink(&pipe, &link).unwrap();
    let reader = std::thread::spawn({
        let pipe = pipe.clone();
        move || fs::read_to_string(pipe).unwrap()
    });
    assert_eq!(run(&["convert", "-", &link], FURNITURE).code, 0);
    assert!(fs::metadata(pipe).unwrap().file_type().is_fifo());
    assert_eq!(reader.join().unwrap(), converted());
}

#[test]
fn a_link_to_a_missing_file_creates_it_and_a_loop_is_refused() {
    let folder = Folder::new();
    symlink("new.lp", folder.path("link.lp")).unwrap();
    run(&["convert", "-", &folder.path("link.lp")], FURNITURE);
    assert_eq!(fs::read_to_string(folder.path("new.lp")).unwrap(), converted());

    symlink("loop.lp", folder.path("loop.lp")).unwrap();
    run(&["convert", "-", &folder.path("loop.lp")], FURNITURE).assert_fails(1, "form a loop");
}
