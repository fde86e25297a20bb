//! Keeps the output and the figures in `docs/course.md` equal to what the library gives.
//!
//! Run it with `EXACT_LP_REWRITE=1` to bring them up to date.

use std::fs;
use std::path::{Path, PathBuf};

use exact_lp::{Model, lp};

fn docs(file: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("docs").join(file)
}

fn read(file: &str) -> String {
    fs::read_to_string(docs(file)).unwrap_or_default().replace("\r\n", "\n")
}

fn keep_equal(file: &str, real: &str) {
    let shown = read(file);
    if shown != real && std::env::var_os("EXACT_LP_REWRITE").is_some() {
        return fs::write(docs(file), real).unwrap();
    }
    let difference = shown.lines().zip(real.lines()).find(|(shown, real)| shown != real);
    assert!(
        shown == real,
        "docs/{file} is stale; set EXACT_LP_REWRITE=1 to renew it: {difference:?}"
    );
}

/// A model of the course, which must be the one that its doctest shows.
macro_rules! lesson {
    ($name:ident: $($statements:tt)*) => {{
        let source = concat!(stringify!($name), "= lp! {", stringify!($($statements)*), "assert");
        let squeezed = |text: &str| text.replace(char::is_whitespace, "");
        assert!(squeezed(&read("course.md")).contains(&squeezed(source)), "the course lacks {source}");
        Model::from(lp! { $($statements)* })
    }};
}

fn step(model: &Model, number: usize) -> String {
    model.steps().unwrap().as_slice()[number - 1].to_string()
}

/// Fills the block under each `<!-- output: NAME -->`.
fn filled(page: &str, output: impl Fn(&str) -> String) -> String {
    let mut parts = page.split("<!-- output: ");
    let mut result = parts.next().unwrap().to_owned();
    for part in parts {
        let (name, block) = part.split_once(" -->\n```text\n").unwrap();
        let rest = block.split_once("```").unwrap().1;
        result +=
            &format!("<!-- output: {name} -->\n```text\n{}\n```{rest}", output(name).trim_end());
    }
    result
}

#[test]
fn the_course_shows_the_real_output() {
    let workshop = lesson! { workshop:
        max 20x1 + 30x2; hours: x1 + x2 <= 4; mix: -x1 + x2 <= 1; wood: 2x1 + 4x2 <= 10;
    };
    let with_order = lesson! { with_order:
        max 20x1 + 30x2; hours: x1 + x2 <= 4; wood: 2x1 + 4x2 <= 10; order: x2 >= 2;
    };
    let too_many = lesson! { too_many:
        max 20x1 + 30x2; hours: x1 + x2 <= 4; wood: 2x1 + 4x2 <= 10; order: x2 >= 3;
    };
    let crowded = lesson! { crowded:
        max 20x1 + 30x2; hours: x1 + x2 <= 4; mix: -x1 + x2 <= 1; wood: 2x1 + 4x2 <= 10;
        shop: -x1 + 2x2 <= 2;
    };
    let cycling = lesson! { cycling:
        min -3/4 x1 + 20x2 - 1/2 x3 + 6x4;
        1/4 x1 - 8x2 - x3 + 9x4 <= 0; 1/2 x1 - 12x2 - 1/2 x3 + 3x4 <= 0; x3 <= 1;
    };

    for (name, model) in
        [("workshop", &workshop), ("phase-one", &with_order), ("degenerate", &crowded)]
    {
        keep_equal(&format!("figures/{name}.svg"), &model.plot().unwrap().to_string());
    }
    let output = |name: &str| match name {
        "standard-form" => workshop.standard_form().unwrap().model().to_string(),
        "basic-solutions" => workshop.basic_solutions().unwrap().to_string(),
        "order-step-1" => step(&with_order, 1),
        "infeasible" => too_many.solve().unwrap_err().to_string(),
        "degenerate-step-2" => step(&crowded, 2),
        "cycle" => {
            cycling.steps().unwrap().pivots().take(6).map(|pivot| format!("{pivot}\n")).collect()
        }
        "dual" => workshop.dual_form().unwrap().model().to_string(),
        _ => step(&workshop, name.strip_prefix("workshop-step-").unwrap().parse().unwrap()),
    };
    keep_equal("course.md", &filled(&read("course.md"), output));
    let planks = workshop.solve().unwrap().sensitivity().unwrap().rhs_ranges();
    assert_eq!(planks.get("wood").unwrap().upper().unwrap(), 13, "as section 7 says");
}

#[test]
fn the_front_page_shows_the_real_figure() {
    let model = lp! { max 20x1 + 30x2; x1 + x2 <= 4; -x1 + x2 <= 1; wood: 2x1 + 4x2 <= 10; };
    keep_equal("figures/furniture.svg", &model.plot().unwrap().to_string());
}
