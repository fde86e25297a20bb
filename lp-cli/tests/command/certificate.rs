//! `exact-lp verify` on VIPR certificates.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::{Folder, run};

const MODEL: &str = "max 2 x + 10\nst\n cap: 2 x <= 7\ngeneral\n x\nend";
const PROOF: &str = "\
VER 1.0
VAR 1 x
INT 1 0
OBJ min 1 0 -1
CON 2 1
low G 0 1 0 1
cap L 7 1 0 2
RTP range -3 -3
SOL 1 best 1 0 3
DER 1
cut G -3 OBJ { rnd 1 1 -1/2 } -1
";

fn packed(text: &str) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn a_certificate_is_known_by_its_content_from_a_file_or_a_pipe() {
    let folder = Folder::new();
    let model = folder.file("model.lp", MODEL);
    let commented = format!("% {}\n{PROOF}", "long ".repeat(2000));
    let halves = [packed(&PROOF[..50]), packed(&PROOF[50..])].concat();
    for content in [PROOF.into(), packed(PROOF), packed(&commented), commented.into(), halves] {
        let proof = folder.file("proof", &content);
        for (arguments, expected) in [
            (&["verify", &model, &proof][..], "the model has the optimum 16\n"),
            (&["verify", &model, "-"], "the model has the optimum 16\n"),
            (&["verify", &proof], "the certificate's own problem has the optimum -3\n"),
            (&["verify", "-"], "the certificate's own problem has the optimum -3\n"),
        ] {
            let outcome = run(arguments, &content);
            assert!(outcome.stdout.starts_with(&format!("verified: {expected}")), "{outcome:?}");
            assert_eq!((outcome.code, &*outcome.stderr), (0, ""));
        }
    }
}

#[test]
fn less_than_a_verdict_comes_with_a_warning() {
    let folder = Folder::new();
    let model = folder.file("model.lp", MODEL);
    for (range, finding) in [
        ("-4 -3", "has an optimum from 16 to 18"),
        ("-4 inf", "has no feasible point with an objective above 18"),
        ("-inf -2", "has a feasible point with an objective at or above 14"),
        ("-inf inf", "has no claim made about it"),
    ] {
        let outcome = run(&["verify", &model, "-"], PROOF.replace("-3 -3", range));
        assert!(outcome.code == 0 && outcome.stdout.contains(finding), "{outcome:?}");
        assert!(outcome.stderr.contains("neither an optimum nor infeasibility"));
    }
    let absurd = "VER 1.0 VAR 0 INT 0 OBJ min 0 CON 1 0 no G 1 0 RTP infeas SOL 0 DER 0";
    let outcome = run(&["verify", "-"], absurd);
    assert!(outcome.stdout.contains("is infeasible") && outcome.stderr.is_empty(), "{outcome:?}");
}

#[test]
fn the_model_may_be_snapped_or_relaxed() {
    let folder = Folder::new();
    let model = folder.file("model.lp", "max x\nst\n 0.333333333 x <= 1\ngeneral\n x\nend");
    let whole = PROOF.replace("cap L 7", "cap L 6");
    let continuous = whole.replace("INT 1 0", "INT 0").replace("rnd", "lin");
    run(&["verify", &model, "-", "--relax"], &continuous).assert_fails(1, "another problem");
    run(&["verify", &model, "-", "--snap"], &continuous).assert_fails(1, "another problem");
    for (flags, proof, subject) in [
        (&["--snap"][..], &whole, "the snapped model"),
        (&["--snap", "--relax"], &continuous, "the linear relaxation of the snapped model"),
    ] {
        let outcome = run(&[&["verify", &model, "-"], flags].concat(), proof);
        assert!(outcome.stdout.contains(&format!("{subject} has the optimum 3")), "{outcome:?}");
    }
}

#[test]
fn a_refusal_names_the_file_the_line_and_the_reason() {
    let folder = Folder::new();
    let (model, proof) = (folder.file("model.lp", MODEL), folder.file("good.vipr", PROOF));
    let wrong = folder.file("wrong.vipr", PROOF.replace("rnd", "lin"));
    run(&["verify", &model, &wrong], "").assert_fails(1, "wrong.vipr:11: constraint 2, `cut`,");
    run(&["verify", "-", &proof], MODEL.replace('7', "9"))
        .assert_fails(1, "good.vipr:6: the certificate is for another problem: variable `x`");
    run(&["verify", &folder.file("empty.vipr", "")], "").assert_fails(1, "cut short");
    run(&["verify", &folder.path("none.vipr")], "").assert_fails(1, "cannot read");
    run(&["verify", &model, &folder.path("none.vipr")], "").assert_fails(1, "the certificate");

    let mut damaged = packed(PROOF);
    let checksum = damaged.len() - 6;
    run(&["verify", "-"], &damaged[..checksum]).assert_fails(1, "cannot read on");
    damaged[checksum] ^= 1;
    run(&["verify", "-"], damaged).assert_fails(1, "checksum");
}

#[test]
fn a_model_alone_and_options_without_a_model_are_bad_usage() {
    run(&["verify", "-"], MODEL).assert_fails(2, "is not a VIPR certificate");
    for option in ["--snap", "--relax", "--from=lp"] {
        run(&["verify", "-", option], PROOF).assert_fails(2, "required");
    }
}

#[test]
fn the_size_is_limited_if_asked_and_for_what_unpacks_out_of_proportion() {
    let padded =
        |mebibytes: usize| [packed(PROOF), packed(&" ".repeat(1 << 20)).repeat(mebibytes)].concat();
    run(&["verify", "-"], padded(17)).assert_fails(1, "unpacks to more than the limit of 16 MiB");
    assert_eq!(run(&["verify", "-", "--max-size", "18"], padded(17)).code, 0);
    let plain = PROOF.to_owned() + &" ".repeat(1 << 20);
    run(&["verify", "-", "--max-size", "1"], plain).assert_fails(1, "limit of 1 MiB");
}
