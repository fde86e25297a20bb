//! No slip makes the reader panic, point nowhere or speak of Rust.

use std::panic::catch_unwind;

use exact_lp::formats::{Format, Reader};
use fastrand::Rng;

use crate::model;

const TEXTS: [&str; 6] = [
    "max x1 + x2 + y\nx1 + x2 ≤ 4 (limit on x1) ... (1)\ny ≤ 2 (x1 + 1)\n-∞ < y < ∞\nx1, x2 ≥ 0 (whole numbers)\nxⱼ ∈ {0, 1}, j = 1, …, n # all",
    "Maximize Z = 3x₁ + 5x₂ − ½x₃\nsubject to\n2) x₁ + x₃ ≤ 4 (1)\n2x₂ ≤ 12 (hours left)\nand x₁, …, x₃ ≥ 0, x₂ integer.",
    "min 2 a + 1.5b - 2(c - 1)/4 # cost\nst cap: a, b <= 4\n-2 <= c <= 1e3\nb ∈ {0, 1}\na + c >= 1\nassert dual(cap_a) <= 1",
    "let s = {\"a\": [1, 2.5], \"b\": [3, 1/3]}; let n = 2; var x[p in s, 0..n] <= 4; let t[p in s] = sum(s[p][j] * x[p, j] for j in 0..n if j % 2 == 0); max sum(t[p] for p in s); assert x[p, 0] == 4 for p in s;",
    "let e = [(0, 1), (1, 2)]\nvar y[i in 0..3] bin\nvar z free\nmin abs(z - 1) + piecewise(y[0]; [(0, 1), (1, 0)])\ny[i] or not y[j] for (i, j) in e\nz > 2 implies any(y[a.0] for a in e)\n-5 <= z + 0 <= 5 if e.len() > 1",
    "max x + y; r: x + if 1 < 2 { y } else { {7 / 2} } <= 3; int x; budget 100; assert optimal(x = 3); assert x < 4 and y >= 0",
];

const PIECES: &str = "for in if else and or not implies sum let var max assert st s.t. integer free self \
    inf dual 0x1 2f32 1e9 'a' \"a\" r#x .. ..= :: ** => ! & | ^ % ? \\ ∞ ∈ ² Σ ½ ( ) [ ] { } () [] {} , ; : . _ x[i] f(x)";

#[test]
fn mistyped_texts() {
    let seconds = std::env::var("EXACT_LP_FUZZ_SECONDS").map_or(0, |text| text.parse().unwrap());
    let (started, mut outcomes) = (std::time::Instant::now(), [0, 0]);
    let alphabet: Vec<char> = TEXTS.concat().chars().collect();
    let pieces: Vec<_> = PIECES.split(' ').collect();
    for seed in (0..).take_while(|&seed| seed < 8_000 || started.elapsed().as_secs() < seconds) {
        let mut rng = Rng::with_seed(seed);
        let mut typed: Vec<char> = rng.choice(TEXTS).unwrap().chars().collect();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..typed.len());
            let new: Vec<char> = match rng.u8(..3) {
                0 => format!(" {} ", rng.choice(&pieces).unwrap()).chars().collect(),
                _ => (0..rng.usize(..3)).map(|_| *rng.choice(&alphabet).unwrap()).collect(),
            };
            typed.splice(at..typed.len().min(at + rng.usize(..4)), new);
        }
        let text = String::from_iter(typed);
        let outcome = catch_unwind(|| Reader::new().format(Format::Notation).read(&text));
        let outcome = outcome.unwrap_or_else(|_| panic!("{text}"));
        outcomes[usize::from(outcome.is_ok())] += 1;
        // Tabs keep the lexer from its short way with tokens between spaces.
        if !text.contains(['"', '“', '{']) {
            let tabbed = Reader::new().format(Format::Notation).read(text.replace(' ', "\t"));
            let [spaced, tabbed] = [&outcome, &tabbed].map(|read| match read {
                Ok(file) => file.model.to_string(),
                Err(error) => error.to_string(),
            });
            assert_eq!(spaced, tabbed, "{text}");
        }
        match outcome {
            // What `convert` gives to `lp!` is the same model.
            Ok(file) => {
                let source = file.as_written().unwrap().join("\n");
                assert_eq!(model(&source).to_string(), file.model.to_string(), "{text}\n{source}");
            }
            Err(first) => {
                for error in first.others().iter().chain([&first]) {
                    let is_foreign = |word| error.message().contains(word);
                    assert!(
                        !["Rust", "lp!", "compil"].into_iter().any(is_foreign),
                        "{error}\n{text}"
                    );
                    let is_placed =
                        error.location().is_some() || error.message().contains("no model");
                    assert!(is_placed && !error.message().is_empty(), "{error}\n{text}");
                }
            }
        }
    }
    // Texts that all failed at once would leave the later stages untried.
    let [refused, accepted] = outcomes;
    assert!(accepted > 300 && refused > 300, "{accepted} accepted, {refused} refused");
}
