//! No mutation of a valid model makes any stage panic. `EXACT_LP_FUZZ_SECONDS` sets a longer run.

use std::panic::catch_unwind;
use std::time::{Duration, Instant};

use fastrand::Rng;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

const SEEDS: [&str; 10] = [
    "const P: Q; let s = {\"a\": [1, 2.5], \"b\": (3, -1).0}; var x[p in s, -1..1] <= s[\"a\"].len(); let t[p in s] = x[p, 0];
     max sum(t[p] for p in s if p != \"c\"); r[p in s]: t[p] <= {7 % 4}; assert dual(r[p]) == 0 for p in s;",
    "max z = 20x1 + 30x2; s.t. x1 + x2 <= 4; -x1 + x2 <= 1; wood: 2x1 + 4x2 <= 10; x1, x2 >= 0;
     assert z == 90; assert dual(wood) >= 5; assert optimal(x1 = 3, x2 = 1); assert unique;",
    "< min .5x - 1/2 y + 2(x - 3) + 0x1 + 1e3 e + 2f32; -5 <= x <= 5; x1 + y + e + f32 >= -inf; free y; int x; bin e; >",
    "/// Docs\n pub const PLAN: Plan; max a[1] + b; cap: a[1], b <= 3; a[1] + b = 4; assert 1 <= b <= 3; assert feasible",
    "max {price} * x + {a}(x + y) / 2; x + y <= {stock}; x >= y for i in 0..n if i > 2",
    "var ship[p in plants, m in &markets] int, >= lo[p], <= 9; var t free; var a, b;
     min sum(0.09 * miles[&(p, m)] * ship[p, m] for p in plants, m in markets) + t / (2n);
     supply[p in plants]: sum(ship[p, m] for m in markets if f::<u8, _>(m)) <= supply.0.get(p)? - *k;",
    "pub(crate) model Rota<'a>(days: &'a [Day]); var x[(d, s): (Day, &str) in days, i in d + 1..n];
     x[(d, s), (t - 1) % n] <= x[d, s, {t}] + 5 for t in 1..n; cap[t]: 2x[d, s, t] >= 0 for t in 0..n",
    "var x[a, 1] <= 2; var y = 3; budget 10; max x[a, 1]; r[a]: x[a, 1] + y <= 4; assert infeasible",
    "let n = 3; let k = {n + 1}; var buy[f.name, 0 for f in &foods], on[0..n, j in 0..k] bin; let s[t in 0..n] = if t > 0 { on[t - 1, 0] } else if b { 2 } else { c[t] };
     min sum(s[t] for t in 0..n); cap[f.name: String for f in &foods]: 2on[0, 0] <= buy[f.name, 0] <= (9on[1, 1]) if f.is_open",
    "let g = abs(x - y); max min(x, y, 2) - g + piecewise(x; [(0, 0), (1.5, 2)]); x > 0 and not b implies y = 0 or (2 <= y <= x); x != 3; int x; bin b;
     all(any(x >= {i} or b for i in 0..j) for j in s); max(x, y) <= max({w} for w in piecewise(1; ps))",
];

const EXTRAS: &str = "; ; , , : :: . .. + - * / % ^ ! & < > <= >= = == => # ? @ 'a _ () [] {} (x) [i] {n} for in if else \
    max min var free int bin sum inf assert objective dual optimal model const pub self r#in \
    let not and or implies any all abs piecewise true != \
    0 1 2. 1e999999999 1e-9999 2e1 2e+4f 0x 0x1 0b1 3u8 2self 2α 99999999999999999999 \"text\" b'c' 1.5.2";

fn trees(source: &str) -> Vec<TokenTree> {
    source.parse::<TokenStream>().map_or(Vec::new(), |stream| stream.into_iter().collect())
}

fn mutate(tokens: &mut Vec<TokenTree>, pool: &[Vec<TokenTree>], rng: &mut Rng) {
    let start = rng.usize(..=tokens.len());
    let end = (start + rng.usize(..4)).min(tokens.len());
    if let Some(TokenTree::Group(group)) = tokens.get_mut(start)
        && rng.u8(..4) > 0
    {
        let mut inner = group.stream().into_iter().collect();
        mutate(&mut inner, pool, rng);
        *group = Group::new(group.delimiter(), inner.into_iter().collect());
        return;
    }
    let replacement = match rng.u8(..6) {
        0 => Vec::new(),
        1 => {
            let delimiters =
                [Delimiter::Parenthesis, Delimiter::Bracket, Delimiter::Brace, Delimiter::None];
            vec![
                Group::new(
                    delimiters[rng.usize(..4)],
                    tokens[start..end].iter().cloned().collect(),
                )
                .into(),
            ]
        }
        2 => tokens.iter().skip(rng.usize(..=tokens.len())).take(rng.usize(..9)).cloned().collect(),
        _ => pool[rng.usize(..pool.len())].clone(),
    };
    tokens.splice(start..end, replacement);
}

#[test]
fn mutated_models_never_panic() {
    let seconds = std::env::var("EXACT_LP_FUZZ_SECONDS").map_or(0, |text| text.parse().unwrap());
    let deadline = Instant::now() + Duration::from_secs(seconds);
    let seeds = SEEDS.map(trees);
    let mut pool: Vec<_> = EXTRAS.split(' ').map(trees).collect();
    pool.extend(seeds.iter().flatten().map(|tree| vec![tree.clone()]));
    let (mut accepted, mut refused) = (0, 0);
    for seed in (0..).take_while(|&seed| seed < 5000 || Instant::now() < deadline) {
        let mut rng = Rng::with_seed(seed);
        let mut tokens = seeds[rng.usize(..seeds.len())].clone();
        (0..rng.usize(1..5)).for_each(|_| mutate(&mut tokens, &pool, &mut rng));
        let input: TokenStream = tokens.into_iter().collect();
        let shown = input.to_string();
        let piece = TokenStream::from_iter(
            input.clone().into_iter().skip(rng.usize(..60)).take(rng.usize(..12)),
        );
        for parse in [lp_syntax::parse_constraint, lp_syntax::parse_expression] {
            let output = catch_unwind(|| crate::fragment(piece.clone(), parse));
            assert!(output.is_ok(), "seed {seed}: {piece}");
        }
        let output = catch_unwind(move || crate::model(input).to_string());
        let output = output.unwrap_or_else(|_| panic!("seed {seed}: {shown}"));
        *(if output.contains("compile_error") { &mut refused } else { &mut accepted }) += 1;
    }
    println!("{accepted} inputs accepted, {refused} refused");
    // Mutations that all failed early would leave the later stages untried.
    assert!(accepted * 50 > refused && refused > 0, "{accepted} accepted, {refused} refused");
}
