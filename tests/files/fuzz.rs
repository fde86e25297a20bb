//! Seeded mutation of LP files, MPS files and answers: no reader may panic, hang or be fooled.
//!
//! Each test tries a fixed number of inputs, and goes on for `EXACT_LP_FUZZ_SECONDS` if that is set.

use std::panic;
use std::time::{Duration, Instant};

use exact_lp::formats::{self, Answer, Format, Reader, Status};
use exact_lp::{Model, SolveError};
use fastrand::Rng;

use crate::answers::{FURNITURE, INFEASIBLE, UNBOUNDED, saved};
use crate::round_trip::awkward_model;
use crate::{FORMATS, logic, lp_solve, model, mps, written};

const ROUNDS: u64 = 10_000;

const SHARED_WORDS: &str = " |\n|\r|\t|-|+|0|1|.|,|/|e|1e30|1e-400|1D2|99999999999999999999|inf|nan|é|≤|−|\u{A0}|\u{FEFF}|\0|\x1A";
const LP_WORDS: &str = "<=|>=|=|)|!|/*|*/|x-y|\n bin|\nend\ngin x|:|::|[|]|^|*|\\|->|;|(|free|\nmax |\nst |\nsubject to|\nbounds\n|\ngen |\nbin |\nsemi|\nsos|\nend|\ngeneral constraints|\\* constant term = ";
const MPS_WORDS: &str = "$| $ |*|        |'MARKER'|'INTORG'| N | E | UP | MI | BV | FR | UI |\nROWS\n|\nCOLUMNS\n|\nRHS\n|\nRANGES\n|\nBOUNDS\n|\nOBJSENSE|\nOBJNAME| MAX|\nSOS\n|\nENDATA\n";
const LP_SOLVE_WORDS: &str = "<=|>=|=|:|;|;\n|*|^2|//|/*|*/|+inf|-1e30|x|c1:|max:|\nint |\nbin |\nfree |\nsin |\nsos |\nsos1 ";
const LOGIC_WORDS: &str = "<-|<->| b = 1 |S1::| S1 |= S2|(|)| , |(1, 1)|MAX|ABS|OR|NORM|PWL| OI | SC | SI |\nPwl\n|\nSETS\n|\nGENCONS\n|\nLazy Constraints";
const JSON_WORDS: &str = r#"{|}|[|]|"|:|null|true|\u001b|"x1":"1",|"c1":"-1",|"relaxed":true,|"version":1,|"proof":"crossed_sides","row":"c1",|"ray":{},|optimal|infeasible|unbounded|limit"#;

fn mutate(rng: &mut Rng, bytes: &mut Vec<u8>, other: &[u8], words: &[&str]) {
    let start = rng.usize(..=bytes.len());
    let end = (start + rng.usize(..12)).min(bytes.len());
    let from = rng.usize(..other.len());
    let line_end =
        |text: &[u8], at: usize| at + text[at..].iter().take_while(|&&b| b != b'\n').count();
    let word = words[rng.usize(..words.len())].as_bytes();
    let (range, replacement) = match rng.u8(..16) {
        0..3 => (start..end, &[][..]),
        3 => (start..end.min(start + 1), &[rng.u8(..)][..]),
        4..6 => (start..end.min(start + 1), &[rng.u8(b'0'..=b'9')][..]),
        6..10 => (start..start, word),
        10..12 => (start..end, word),
        12 => (start..end, &other[from..(from + rng.usize(..60)).min(other.len())]),
        13 => (start..bytes.len(), &other[from..]),
        _ => {
            let (at, from) = (line_end(bytes, start), line_end(other, from));
            (at..at, &other[from..line_end(other, (from + 1).min(other.len()))])
        }
    };
    bytes.splice(range, replacement.iter().copied());
}

/// Runs `check` on mutants of the seeds. It tells whether the reader accepted one.
fn fuzz(seeds: &[String], words: &str, check: fn(&[u8]) -> bool) {
    let seconds = std::env::var("EXACT_LP_FUZZ_SECONDS").map_or(0, |text| text.parse().unwrap());
    let deadline = Instant::now() + Duration::from_secs(seconds);
    let words: Vec<&str> = SHARED_WORDS.split('|').chain(words.split('|')).collect();
    let (mut rounds, mut accepted) = (0, 0);
    while rounds < ROUNDS || Instant::now() < deadline {
        let mut rng = Rng::with_seed(rounds);
        let mut bytes = seeds[rng.usize(..seeds.len())].clone().into_bytes();
        for _ in 0..=rng.usize(..6).min(rng.usize(..6)) {
            let other = seeds[rng.usize(..seeds.len())].as_bytes();
            mutate(&mut rng, &mut bytes, other, &words);
        }
        let outcome = panic::catch_unwind(|| check(&bytes));
        accepted += u64::from(
            outcome.unwrap_or_else(|_| panic!("round {rounds}: {}", bytes.escape_ascii())),
        );
        rounds += 1;
    }
    println!("{rounds} inputs, {accepted} accepted");
    assert!(accepted > rounds / 100 && accepted < rounds, "the mutants do not reach both outcomes");
}

/// An error is safe to print. A model can be written, and what is written reads back unchanged.
fn check_file(bytes: &[u8], reader: Reader) -> bool {
    let model = match reader.read(bytes) {
        Ok(file) => file.model,
        Err(error) => {
            let excerpt =
                error.location().map(|place| place.excerpt().concat()).unwrap_or_default();
            let shown = format!("{error}{excerpt}").replace("\nhelp: ", "");
            assert!(!shown.contains(char::is_control));
            return false;
        }
    };
    let (format, mut text) = (FORMATS[bytes.len() % 3], Vec::new());
    if formats::write(&model, format, &mut text).is_ok() {
        let copy = formats::read(&text).unwrap().model;
        assert_eq!(written(&copy, format).0.as_bytes(), text);
    }
    true
}

fn written_seeds(formats: &[Format]) -> Vec<String> {
    let mut rng = Rng::with_seed(1);
    (0..12)
        .map(|at| written(&awkward_model(&mut rng, true), formats[at % formats.len()]).0)
        .collect()
}

#[test]
fn mutated_lp_files() {
    let mut seeds = written_seeds(&[Format::Lp]);
    let terse = "\\ c\nMAX z: 3x+2y[1,2]-.5e1+größe\nsuch that\n1: 2<=x+y<=4 a: 4>=x\na:\n-x\n=>-1\n\
                 b: 0 >= -1\nbound\nx<=5\nx free\n-inf<=y<=1e30\nint x\nbin y z\nsemi\nend";
    seeds.extend([terse, terse, terse, FURNITURE].map(String::from));
    let lindo = "! c\nMAX 3x + 2y ST\n2) x + y < 4\nA-1) x > 1\nEND\nGIN x\nSUB y 3\nINT 1";
    let gurobi = "\\ LP format - for model browsing\nMinimize\n  gen + 2 a-b + d+\nSubject To\n \
                  r-1: inf - a-b >= 1\nBounds\n inf free\nGenerals\n gen a-b\nEnd";
    seeds.extend([lindo, lindo, gurobi, gurobi].map(String::from));
    fuzz(&seeds, LP_WORDS, |bytes| check_file(bytes, Reader::new()));
    fuzz(&seeds, LP_WORDS, reads_alike_with_tabs);
}

/// The reader has a short way for a token between spaces, which tabs keep it from taking.
fn reads_alike_with_tabs(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes);
    let is_comment = |line: &str| line.contains('\\');
    let tabbed = |line: &str| if is_comment(line) { line.into() } else { line.replace(' ', "\t") };
    let [spaced, tabbed] = [text.to_string(), text.split_inclusive('\n').map(tabbed).collect()]
        .map(|text| {
            let read = Reader::new().format(Format::Lp).read(text);
            read.map(|file| file.model.to_string()).map_err(|error| error.to_string())
        });
    assert_eq!(spaced, tabbed);
    spaced.is_ok()
}

#[test]
fn mutated_lp_solve_files() {
    let seeds = [
        lp_solve::SAMPLE,
        "min: -x1 -2e1 y;\n3 x1 >= 2;\nx1 y > -inf;\nbin y;\nsos\nx1, y <= 1:2;",
    ];
    fuzz(&seeds.map(String::from), LP_SOLVE_WORDS, |bytes| check_file(bytes, Reader::new()));
}

#[test]
fn mutated_logic() {
    let xpress = "\\FICO Xpress\nmax x + y\nst\nb=1 -> x <= 1\ns: x + 2 y = S1\nbounds\nx <= 2\ny <= 2\n\
                  Semi Integers\ny > 1\nGeneral Constraints\nn = NORM ( 1 ) ( x , y )\nend";
    let words = [LP_WORDS, MPS_WORDS, LOGIC_WORDS].join("|");
    fuzz(&[logic::LP, logic::MPS, xpress].map(String::from), &words, |bytes| {
        check_file(bytes, Reader::new().format(Format::FixedMps));
        check_file(bytes, Reader::new())
    });
}

#[test]
fn mutated_mps_files() {
    let mut seeds = written_seeds(&[Format::FreeMps, Format::FixedMps]);
    let terse = "*SENSE:Maximize\nOBJNAME\n z\nROWS\n N n\n N z\n E $r\nCOLUMNS\n x z 1D1 $r 2 $ c\n\
                 RHS\n z 1 $r 2\nRANGES\n a $r -1\n b $r 1\nBOUNDS\n UP x -1\n BV y 1\nENDATA";
    seeds.extend([terse, terse, mps::FIXED, mps::FIXED].map(String::from));
    fuzz(&seeds, MPS_WORDS, |bytes| {
        check_file(bytes, Reader::new().format(Format::FixedMps));
        check_file(bytes, Reader::new())
    });
}

/// Whatever verifies must be what the solver finds.
fn check_answer(bytes: &[u8]) -> bool {
    let _ = serde_json::from_slice::<Model>(bytes).map(|model| model.check().unwrap());
    let Ok(answer) = serde_json::from_slice::<Answer>(bytes) else { return false };
    for model in
        [FURNITURE, INFEASIBLE, UNBOUNDED].map(model).iter().filter(|m| answer.verify(m).is_ok())
    {
        match (answer.status(), model.solve()) {
            (Status::Optimal, Ok(plan)) => {
                assert!(answer.objective().is_none_or(|z| z == plan.objective()))
            }
            (Status::Infeasible, Err(SolveError::Infeasible(_))) => {}
            (Status::Unbounded, Err(SolveError::Unbounded(_))) => {}
            (status, truth) => panic!("{status:?} was verified, but the truth is {truth:?}"),
        }
    }
    true
}

#[test]
fn mutated_answers() {
    let mut seeds = [FURNITURE, INFEASIBLE, UNBOUNDED].map(|text| saved(&model(text))).to_vec();
    seeds.push(serde_json::to_string(&model(FURNITURE)).unwrap());
    let extras = r#"{"status":"limit","bound":"9","variables":{"x1":"1/2"},"rhs_ranges":{"c1":["8",null]},"conflict":{"rows":["c1"],"bounds":[]}}"#;
    seeds.push(extras.into());
    fuzz(&seeds, JSON_WORDS, check_answer);
}
