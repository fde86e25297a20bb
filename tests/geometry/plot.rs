//! The graphical method. Set `EXACT_LP_PLOTS` to a folder to keep the pictures and look at them.

use exact_lp::steps::{Options, Rule};
use exact_lp::{Model, Rational};
use fastrand::Rng;
use roxmltree::{Document, Node};

use crate::gallery::{extremes, named, odd_names, shapes, textbook};
use crate::model;
use crate::support::{self, Ending, ending, oracle, random};

fn draw(name: &str, model: &Model) -> String {
    let svg = model.plot().unwrap().to_string();
    if let Some(folder) = std::env::var_os("EXACT_LP_PLOTS") {
        std::fs::write(std::path::Path::new(&folder).join(format!("{name}.svg")), &svg).unwrap();
    }
    svg
}

fn texts<'a>(document: &'a Document) -> impl Iterator<Item = Node<'a, 'a>> {
    document.descendants().filter(|node| node.has_tag_name("text"))
}

fn words(text: Node) -> String {
    text.descendants().filter(Node::is_text).filter_map(|part| part.text()).collect()
}

fn numbers(text: &str) -> Vec<f64> {
    let parts = text.split(|c: char| !c.is_ascii_digit() && c != '.' && c != '-');
    parts.filter(|part| !part.is_empty()).map(|part| part.parse().unwrap()).collect()
}

/// Points along the middle of a text, set in a font of ordinary width.
fn ink(text: Node) -> Vec<(f64, f64)> {
    let place = numbers(text.attribute("transform").unwrap());
    let (sin, cos) = place.get(2).unwrap_or(&0.0).to_radians().sin_cos();
    let width = 5.8 * words(text).chars().count() as f64;
    let start = match text.attribute("text-anchor").unwrap() {
        "start" => 0.0,
        "middle" => -width / 2.0,
        _ => -width,
    };
    let along = (1..(width / 3.0) as u32).map(|stop| start + 3.0 * f64::from(stop));
    along.map(|at| (place[0] + at * cos + 4.5 * sin, place[1] + at * sin - 4.5 * cos)).collect()
}

/// Checks that the XML is well formed, that all ink is on the sheet, and that no texts meet.
fn assert_legible(svg: &str, model: &Model) {
    let document = Document::parse(svg).unwrap();
    let sheet = numbers(document.root_element().attribute("viewBox").unwrap());
    let is_on_sheet = |(x, y): (f64, f64)| {
        (0.0..=sheet[2]).contains(&(x - sheet[0])) && (0.0..=sheet[3]).contains(&(y - sheet[1]))
    };
    for node in document.descendants().filter(|node| node.attribute("class") != Some("paper")) {
        let mut values = node.attributes().filter(|attribute| attribute.name() != "class");
        assert!(
            !values.any(|at| at.value().contains("NaN") || at.value().contains("inf")),
            "{model}"
        );
        let corners = numbers(node.attribute("d").unwrap_or_default());
        assert!(corners.chunks(2).all(|at| is_on_sheet((at[0], at[1]))), "{node:?}\n{model}");
    }
    let inks: Vec<_> = texts(&document).map(|text| (words(text), ink(text))).collect();
    for (index, (words, points)) in inks.iter().enumerate() {
        assert!(points.iter().copied().all(is_on_sheet), "`{words}` is cut off in\n{model}");
        for (other, others) in &inks[..index] {
            let is_near =
                |a: &(f64, f64)| others.iter().any(|b| (a.0 - b.0).hypot(a.1 - b.1) < 10.0);
            assert!(!points.iter().any(is_near), "`{words}` meets `{other}` in\n{model}");
        }
    }
}

/// Checks that each row has a label beside its line, and each vertex its coordinates.
fn assert_fully_labelled(svg: &str, model: &Model) {
    let document = Document::parse(svg).unwrap();
    let shown: Vec<_> = texts(&document).map(words).collect();
    let rows = shown.iter().filter(|words| words.contains(['≤', '≥']) || words.contains(" = "));
    let rows = rows.filter(|words| !words.ends_with("≥ 0") && !words.contains("z = "));
    assert!(rows.count() >= model.constraints().len() && !svg.contains("no room"), "{model}");
    let region = model.relaxation().region().unwrap();
    for vertex in region.vertices().iter().filter(|_| region.lines().is_empty()) {
        let whole = vertex.iter().all(Rational::is_integer);
        let label = format!("({}, {})", vertex[0], vertex[1]).replace('-', "−");
        assert!(!whole || shown.contains(&label), "{label} is missing in\n{model}");
    }
}

#[test]
fn every_shape_is_legible_and_fully_labelled() {
    for (name, model) in shapes() {
        let svg = draw(name, &model);
        assert_legible(&svg, &model);
        assert_fully_labelled(&svg, &model);
    }
}

#[test]
fn extreme_data_stay_on_the_sheet() {
    for (name, model) in extremes() {
        assert_legible(&draw(name, &model), &model);
    }
}

#[test]
#[ignore = "needs EXACT_LP_DATA"]
fn the_textbook_models_are_legible_and_fully_labelled() {
    let models = textbook();
    assert!(models.len() >= 10);
    for (name, model) in models {
        let svg = draw(&format!("textbook-{name}"), &model);
        assert_legible(&svg, &model);
        assert_fully_labelled(&svg, &model);
    }
}

#[test]
fn random_plots_are_legible_and_agree_with_brute_force() {
    let mut rng = Rng::with_seed(66);
    let models = std::iter::repeat_with(|| random::model(&mut rng, 2, 5));
    for model in models.filter(|model| model.variables().len() == 2).take(120) {
        let svg = model.plot().unwrap().to_string();
        assert_legible(&svg, &model);
        let expected = oracle::ending(&model);
        assert_eq!(ending(&model), expected);
        assert_eq!(svg.contains("Infeasible:"), expected == Ending::Infeasible, "{model}");
        assert_eq!(svg.contains("class=\"ray\""), expected == Ending::Unbounded, "{model}");

        let document = Document::parse(&svg).unwrap();
        let tips = document.descendants().filter(|node| node.has_tag_name("title")).skip(1);
        for tip in tips {
            let text = tip.text().unwrap().trim_matches(['(', ')']).replace('−', "-");
            let point: Vec<_> = text.split(", ").map(support::number).collect();
            let class = tip.next_sibling_element().unwrap().attribute("class").unwrap();
            assert_eq!(class != "infeasible", oracle::is_feasible(&model, &point), "{model}");
            if class == "optimum" {
                assert_eq!(Ending::Optimal(oracle::objective(&model, &point)), expected);
            }
        }
    }
}

#[test]
fn names_stay_text() {
    let svg = draw("names", &odd_names());
    let document = Document::parse(&svg).unwrap();
    let shown: Vec<_> = texts(&document).map(words).collect();
    for expected in ["<b>", "x[1,2]", "50%&more: x[1,2] + <b> ≤ 4"] {
        assert!(shown.contains(&expected.into()), "{expected}");
    }
}

#[test]
fn the_verdict_is_stated() {
    let verdicts = shapes().into_iter().map(|(name, model)| {
        let svg = draw(name, &model);
        let description = svg.split_once("<desc>").unwrap().1.split_once("</desc>").unwrap().0;
        format!("{name}: {}", description.split_once(". ").unwrap().1)
    });
    insta::assert_snapshot!(verdicts.collect::<Vec<_>>().join("\n"));
}

#[test]
fn whole_pictures() {
    for name in ["optimal-edge", "ray", "empty"] {
        let svg = draw(name, &named(name));
        insta::assert_snapshot!(name, svg.split_once("</style>\n").unwrap().1);
    }
}

#[test]
fn a_plot_needs_two_variables() {
    let error = model("max x + y + t; x <= 1").plot().unwrap_err().to_string();
    assert!(error.starts_with("a plot needs exactly 2 variables, and this model has 3"), "{error}");
}

#[test]
fn a_run_is_drawn_with_its_own_path() {
    let moves = |svg: String| svg.matches("<g data-move=").count();
    let furniture = named("furniture");
    assert_eq!(moves(furniture.plot().unwrap().to_string()), 3);
    let bland = furniture.steps_with(&Options::new().rule(Rule::Bland)).unwrap();
    assert_eq!(moves(bland.plot().unwrap().to_string()), 2);
}

#[test]
fn an_integer_model_shows_its_whole_points() {
    let svg = draw("integer", &named("integer"));
    let whole = (0..=6).flat_map(|x| (0..=6).map(move |y| (x, y)));
    let feasible = whole.filter(|(x, y)| x + y <= 6 && 5 * x + 9 * y <= 45).count();
    // The legend has one more.
    assert_eq!(svg.matches("class=\"whole\"").count(), feasible + 1);
}

#[test]
fn a_run_that_never_moves_leaves_no_label_without_a_mark() {
    let strip = exact_lp::lp! { x - y <= 1; x - y >= -1; free x, y; };
    assert!(!draw("strip", &strip).contains(">(0, 0)<"));
}
