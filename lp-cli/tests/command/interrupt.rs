//! Ctrl-C, sent as SIGINT.

use std::io::{BufRead, BufReader, Read};
use std::process::{Child, Command};
use std::time::Duration;

use crate::{Folder, command, market_split, run};

fn interrupt(child: &Child) {
    let script = format!("kill -INT {}", child.id());
    assert!(Command::new("sh").args(["-c", &script]).status().unwrap().success());
}

#[test]
fn the_first_stops_a_search_and_keeps_its_best_point() {
    stop_a_search(&Folder::new(), &[]);
}

#[test]
fn the_first_leaves_a_certificate_of_that_point() {
    let folder = Folder::new();
    let certificate = folder.path("split.vipr");
    stop_a_search(&folder, &["--certificate", &certificate]);
    let checked = run(&["verify", &folder.path("split.lp"), &certificate], "");
    assert!(checked.stdout.contains("every solution is feasible"), "{checked:?}");
}

fn stop_a_search(folder: &Folder, flags: &[&str]) {
    let model = folder.file("split.lp", market_split());
    // How soon the search has a point depends on the machine, so it is given ever longer.
    for wait in (0..8).map(|doublings| Duration::from_millis(250 << doublings)) {
        let mut child = command(&["solve", &model, "--json"]).args(flags).spawn().unwrap();
        // The warning about the missing `End` shows that the file is read.
        BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
        std::thread::sleep(wait);
        interrupt(&child);
        let output = child.wait_with_output().unwrap();
        let answer: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
        if answer["variables"].is_object() {
            assert_eq!(output.status.code(), Some(3));
            assert!(answer["status"] == "limit" && answer["limit"] == "cancelled", "{answer}");
            let checked = run(&["verify", &model, "-"], output.stdout).stderr;
            assert!(checked.contains("checked: the point meets every row"), "{checked}");
            return;
        }
    }
    panic!("no interrupted search printed a point");
}

#[test]
fn the_second_ends_the_process() {
    // The report is larger than a pipe holds, so the command waits for its reader.
    let terms: String = (0..4000).map(|at| format!(" + x{at:0>100}")).collect();
    let folder = Folder::new();
    let model = folder.file("wide.lp", format!("min {terms}\nend"));
    let mut child = command(&["solve", &model]).spawn().unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    let mut signals = 0;
    while child.try_wait().unwrap().is_none() && signals < 100 {
        interrupt(&child);
        signals += 1;
        std::thread::sleep(Duration::from_millis(200));
    }
    assert!((2..100).contains(&signals), "{signals}");
    assert_eq!(child.wait().unwrap().code(), Some(130));
}
