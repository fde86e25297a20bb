//! Mutants of good certificates: none may panic, and none that is accepted may prove a falsehood.

use std::cmp::Ordering;

use fastrand::Rng;
use lp_number::Rational;

use super::{EVERY_RULE, MAXIMUM, PARITY, checked};
use crate::vipr::{Proved, check};

const WORDS: &str = "0 0 1 1 1 2 2 3 4 5 9 -1 -1 -2 1/2 -1/2 3/2 G L E asm lin rnd uns sol weak { } \
                     OBJ min max inf -inf infeas 1e3 4294967296 170141183460469231731687303715884105728";

/// A certificate for a random problem on `{0, 1}³`, by a complete tree of splits.
fn enumeration(rng: &mut Rng) -> String {
    let mut form = || [(); 3].map(|()| rng.i32(-3..=3));
    let (costs, rows) = (form(), [form(), form()]);
    let rows = rows.map(|row| (row, rng.i32(-2..=2)));
    let list = |a: &[i32; 3]| format!("3 0 {} 1 {} 2 {}", a[0], a[1], a[2]);
    let dot = |a: &[i32; 3], x: &[i32]| a.iter().zip(x).map(|(a, x)| a * x).sum::<i32>();
    let broken = |x: &[i32]| rows.iter().position(|(row, side)| dot(row, x) < *side);
    let points = (0..8).map(|bits| [bits >> 2, bits >> 1 & 1, bits & 1]);
    let best = points.clone().filter(|x| broken(x).is_none()).min_by_key(|x| dot(&costs, x));
    let (claim, goal) = match best.map(|x| (dot(&costs, &x), list(&x))) {
        Some((value, x)) => {
            (format!("range {value} {value} SOL 1 s {x}"), format!("G {value} OBJ"))
        }
        None => ("infeas SOL 0".into(), "G 1 0".into()),
    };
    // Constraints 2j and 2j + 1 are the bounds of variable j, and 8 + 2j and 9 + 2j its cases.
    let mut steps: Vec<String> =
        (0..6).map(|at| format!("{} 1 {} 1 {{ asm }}", ["L 0", "G 1"][at % 2], at / 2)).collect();
    for x in points {
        let (start, signs) = match broken(&x) {
            Some(at) => (format!("G 1 0 {{ lin 4 {} 1", 6 + at), rows[at].0.map(|a| -a)),
            None => (format!("{goal} {{ lin 3"), costs),
        };
        let multipliers = (0..3).map(|j| {
            let (is_one, is_lower) = (x[j] == 1, signs[j] > 0);
            let index = 2 * j + usize::from(is_one) + if is_one == is_lower { 8 } else { 0 };
            format!(" {index} {}", signs[j])
        });
        steps.push(format!("{start}{} }}", multipliers.collect::<String>()));
    }
    for (pair, j) in [2, 2, 2, 2, 1, 1, 0].into_iter().enumerate() {
        let (first, down) = (14 + 2 * pair, 8 + 2 * j);
        steps.push(format!("{goal} {{ uns {first} {down} {} {} }}", first + 1, down + 1));
    }
    let bounds: String = (0..3).map(|j| format!("b G 0 1 {j} 1 b L 1 1 {j} 1 ")).collect();
    let rows: String =
        rows.iter().map(|(row, side)| format!("r G {side} {} ", list(row))).collect();
    let steps: String = steps.iter().map(|step| format!("d {step} -1 ")).collect();
    let costs = list(&costs);
    format!(
        "VER 1.0 VAR 3 x y z INT 3 0 1 2 OBJ min {costs} CON 8 6 {bounds}{rows}RTP {claim} DER 21 {steps}"
    )
}

fn mutant(text: &str, rng: &mut Rng) -> String {
    let choices: Vec<&str> = WORDS.split_whitespace().collect();
    let mut words: Vec<&str> = text.split_whitespace().collect();
    // A looser problem or a stronger claim is what makes a flaw in the checker show.
    let statement = words.iter().position(|&word| word == "DER").unwrap();
    for round in 0..rng.usize(1..=3) {
        let end = if round == 0 && rng.bool() { statement } else { words.len() };
        let at = rng.usize(..end);
        match rng.u8(..10) {
            0 => _ = words.remove(at),
            1 => words.insert(at, choices[rng.usize(..choices.len())]),
            2..=4 => words[at] = words[rng.usize(..words.len())],
            _ => words[at] = choices[rng.usize(..choices.len())],
        }
    }
    words.join(" ")
}

type Form = Vec<(usize, Rational)>;

/// A second, naive reader, for the problem of a certificate that was accepted.
struct Naive {
    is_integer: Vec<bool>,
    is_minimum: bool,
    costs: Form,
    rows: Vec<(Form, Ordering, Rational)>,
}

impl Naive {
    fn read(text: &str) -> Self {
        let words: Vec<&str> = text.split_whitespace().collect();
        let count = |at: usize| words[at].parse::<usize>().unwrap();
        let form = |at: usize| -> Form {
            let entry = |k: usize| (count(at + 1 + 2 * k), words[at + 2 + 2 * k].parse().unwrap());
            (0..count(at)).map(entry).collect()
        };
        let integers = 5 + count(3);
        let mut is_integer = vec![false; count(3)];
        (1..=count(integers)).for_each(|k| is_integer[count(integers + k)] = true);
        let sense = integers + count(integers) + 2;
        let costs = form(sense + 1);
        let constraints = sense + 2 * costs.len() + 3;
        let (mut rows, mut at) = (Vec::new(), constraints + 2);
        for _ in 0..count(constraints) {
            let sense = ["L", "E", "G"].iter().position(|&sense| sense == words[at + 1]).unwrap();
            let is_objective = words[at + 3] == "OBJ";
            let terms = if is_objective { costs.clone() } else { form(at + 3) };
            let side = words[at + 2].parse().unwrap();
            at += if is_objective { 4 } else { 4 + 2 * terms.len() };
            rows.push((terms, sense.cmp(&1), side));
        }
        Self { is_integer, is_minimum: words[sense] == "min", costs, rows }
    }

    /// The objective at a point, if that is feasible.
    fn objective(&self, x: &[Rational]) -> Option<Rational> {
        let value = |form: &Form| form.iter().map(|(j, a)| a * &x[*j]).sum::<Rational>();
        let is_whole = x.iter().zip(&self.is_integer).all(|(x, &must)| !must || x.is_integer());
        let holds = |(form, sense, side): &(Form, Ordering, Rational)| {
            [Ordering::Equal, *sense].contains(&value(form).cmp(side))
        };
        (is_whole && self.rows.iter().all(holds)).then(|| value(&self.costs))
    }

    /// The points from -2 to 3, in quarters where a variable is continuous.
    fn grid(&self) -> Vec<Vec<Rational>> {
        self.is_integer.iter().fold(vec![Vec::new()], |points, &is_integer| {
            let values = (-8..=12).step_by(if is_integer { 4 } else { 1 });
            let longer = |x| points.iter().map(move |p| [p, &[Rational::new(x, 4)][..]].concat());
            values.flat_map(longer).collect()
        })
    }
}

fn assert_true(text: &str, proved: &Proved) {
    let naive = Naive::read(text);
    let mut objectives = naive.grid().into_iter().filter_map(|x| naive.objective(&x));
    let Some(range) = proved.range() else { return assert_eq!(objectives.next(), None, "{text}") };
    let (mut bound, mut reached) = (range.clone(), range.clone());
    match naive.is_minimum {
        true => (bound.upper, reached.lower) = (None, None),
        false => (bound.lower, reached.upper) = (None, None),
    }
    assert!(objectives.all(|objective| bound.contains(&objective)), "{text}");
    match proved.best() {
        None => assert_eq!((reached.lower, reached.upper), (None, None), "{text}"),
        Some(best) => {
            let objective = naive.objective(&best.values().to_vec());
            assert_eq!(objective.as_ref(), Some(best.objective()), "{text}");
            assert!(range.contains(best.objective()), "{text}");
        }
    }
}

#[test]
fn no_accepted_mutant_proves_a_falsehood() {
    let (rng, mut accepted) = (&mut Rng::with_seed(4), 0);
    for _ in 0..150 {
        for text in [&enumeration(rng), EVERY_RULE, PARITY, MAXIMUM] {
            assert_true(text, &checked(text).expect(text));
            for _ in 0..60 {
                let text = mutant(text, rng);
                if let Ok(proved) = checked(&text) {
                    assert_true(&text, &proved);
                    accepted += 1;
                }
            }
        }
    }
    assert!(accepted > 1000, "{accepted}");
}

#[test]
fn any_bytes_get_an_answer_that_is_safe_to_print() {
    let rng = &mut Rng::with_seed(5);
    for _ in 0..20_000 {
        let mut bytes = EVERY_RULE.as_bytes().to_vec();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..bytes.len());
            bytes[at] = if rng.bool() { rng.u8(..) } else { b" \n%/-.e09"[rng.usize(..9)] };
        }
        if let Err(refusal) = check(&mut &bytes[..], &mut |_| Ok(())) {
            assert!(refusal.line() <= 32 && !refusal.reason().contains(char::is_control));
        }
    }
}
