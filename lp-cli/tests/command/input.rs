//! What the command makes of its input files.

use std::io::Write;

use flate2::write::GzEncoder;

use crate::{FURNITURE, Folder, run};

fn padded_gzip(text: &str) -> Vec<u8> {
    let mut packer = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(text.as_bytes()).unwrap();
    [packer.finish().unwrap(), vec![0; 300]].concat()
}

#[test]
fn models_and_answers_may_be_gzipped_and_padded() {
    let folder = Folder::new();
    let model = folder.file("model.lp.gz", padded_gzip(FURNITURE));
    let answer = run(&["solve", &model, "--json"], "").stdout;
    for bytes in [padded_gzip(&answer), format!("{answer}\0\0").into()] {
        let outcome = run(&["verify", &model, "-"], bytes);
        assert!(outcome.code == 0 && outcome.stdout.contains("optimum 90"), "{outcome:?}");
    }
    let large = padded_gzip(&format!("{answer}{}", " ".repeat(1 << 20)));
    run(&["verify", &model, "-", "--max-size", "1"], large).assert_fails(1, "limit of 1 MiB");
}

#[test]
fn an_answer_that_turns_on_an_implied_bound_brings_a_warning() {
    let file = |cost| format!("ROWS\n N z\nCOLUMNS\n M 'MARKER' 'INTORG'\n x z {cost}\nENDATA");
    assert_eq!(run(&["solve", "-"], file(1)).stderr, "");
    let outcome = run(&["solve", "-", "--json"], file(-1));
    assert_eq!(outcome.json()["objective"], "-1");
    assert_eq!(outcome.stderr.matches("`x` is at that limit").count(), 1, "{outcome:?}");
}
