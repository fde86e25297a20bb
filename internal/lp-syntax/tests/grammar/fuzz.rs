//! No slip of the keyboard makes the grammar panic or point outside the text. The fuzzer of
//! `lp-expand` mutates whole tokens instead, and goes on to prove and expand.

use std::panic::catch_unwind;

use fastrand::Rng;

use crate::support::variables;

const MODELS: [&str; 4] = [
    "max gain = 3α + 1.5b - 2(c - 1)/4; s.t. cap: α, b <= 4; -2 <= c <= 1e3; int b; assert gain >= 1",
    "var x[i in 0..n, (j, k) in arcs if i != j] bin; min sum({w} * x[i, j, k] for i in s, (j, k) in t)",
    "pub model Shop<'a>(stock: &'a [u32]); var y <= 9; lot[i: u8 in 0..2]: y >= stock[i].max(1)",
    "const BEST: Best; min u[1] + v; r: u[1] + v = 2; assert optimal(v = 2); assert dual(r) == 1",
];

#[test]
fn mistyped_models_never_panic() {
    let seconds = std::env::var("EXACT_LP_FUZZ_SECONDS").map_or(0, |text| text.parse().unwrap());
    let started = std::time::Instant::now();
    let alphabet: Vec<char> = MODELS.concat().chars().chain("≤−·₁|^%#?\n".chars()).collect();
    let mut outcomes = [0, 0];
    for seed in (0..).take_while(|&seed| seed < 10_000 || started.elapsed().as_secs() < seconds) {
        let mut rng = Rng::with_seed(seed);
        let mut typed: Vec<char> = rng.choice(MODELS).unwrap().chars().collect();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..typed.len());
            let lost = at..typed.len().min(at + rng.usize(..3));
            typed.splice(lost, (0..rng.usize(..3)).map(|_| *rng.choice(&alphabet).unwrap()));
        }
        let text = String::from_iter(typed);
        let outcome = catch_unwind(|| variables(&text)).unwrap_or_else(|_| panic!("{text}"));
        outcomes[usize::from(outcome.is_ok())] += 1;
        for span in outcome.err().iter().flatten().filter_map(|diagnostic| diagnostic.span) {
            assert!(text.get(span.start..span.end).is_some_and(|at| !at.is_empty()), "{text}");
        }
    }
    // Inputs that all failed to parse would leave the checks untried.
    let [refused, accepted] = outcomes;
    assert!(accepted > 500 && refused > 500, "{accepted} accepted, {refused} refused");
}
