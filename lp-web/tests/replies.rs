//! Each request and its reply, without a browser.

use lp_core::formats::{self, Certified};
use serde_json::{Value, json};

const FURNITURE: &str = include_str!("../page/examples/furniture.lpm");
const DIET: &str = include_str!("../page/examples/diet.lpm");
const INFEASIBLE: &str = include_str!("../page/examples/infeasible.lpm");
const UNBOUNDED: &str = include_str!("../page/examples/unbounded.lpm");
const WHOLE: &str = include_str!("../page/examples/whole.lpm");
const LOGIC: &str = include_str!("../page/examples/logic.lpm");
const BLEND: &str = include_str!("../page/examples/blend.lp");

fn ask_in(language: &str, text: &str, task: Value) -> Value {
    let request = json!({ "text": text, "language": language, "task": task });
    serde_json::from_str(&lp_web::respond(&request.to_string(), |_| {})).unwrap()
}

fn ask(text: &str, task: Value) -> Value {
    ask_in("notation", text, task)
}

fn run(text: &str, settings: Value) -> Value {
    ask(text, json!({ "steps": { "settings": settings } }))
}

fn export(text: &str, target: &str) -> String {
    string(&ask(text, json!({ "export": { "target": target } }))["text"]).into()
}

#[track_caller]
fn string(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("{value} is no string"))
}

fn blocks<'a>(reply: &'a Value, kind: &str) -> Vec<&'a Value> {
    let all = reply["blocks"].as_array().unwrap_or_else(|| panic!("{reply} has no blocks"));
    all.iter().filter(|block| block["kind"] == kind).collect()
}

/// The rows of all tables, each as its cells with spaces between.
fn rows(reply: &Value) -> Vec<String> {
    let line = |row: &Value| {
        let cells = row.as_array().unwrap().iter().map(|cell| string(&cell["text"]));
        cells.collect::<Vec<_>>().join(" ")
    };
    let tables = blocks(reply, "table").into_iter();
    tables.flat_map(|table| table["rows"].as_array().unwrap()).map(line).collect()
}

/// HTML without its tags.
fn words(html: &Value) -> String {
    string(html).split('<').map(|part| part.split_once('>').map_or(part, |part| part.1)).collect()
}

#[test]
fn an_optimum_has_its_figures_and_its_proof() {
    let reply = ask(FURNITURE, json!("answer"));
    assert_eq!(reply["verdict"]["objective"], json!({ "text": "90" }));
    assert_eq!(rows(&reply), ["x1 3 0", "x2 1 0", "hours 0 10", "mix 3 0", "wood 0 5"]);
    let proof = words(&blocks(&reply, "document")[0]["html"]);
    assert!(proof.contains("The sum is 20 x1 + 30 x2 ≤ 90"), "{proof}");
    let objective = &ask(DIET, json!("answer"))["verdict"]["objective"];
    assert_eq!(*objective, json!({ "text": "21/5", "decimal": 4.2 }));
}

#[test]
fn the_other_verdicts_have_theirs() {
    let reply = ask(INFEASIBLE, json!("answer"));
    assert_eq!(reply["verdict"]["status"], "infeasible");
    assert!(words(&blocks(&reply, "document")[0]["html"]).contains("Farkas"));
    let reply = ask("max x \n x - y <= 1", json!("answer"));
    assert_eq!(reply["verdict"]["status"], "unbounded");
    assert_eq!(rows(&reply), ["x 1 1", "y 0 1"]);
}

#[test]
fn a_search_is_not_called_a_checked_proof() {
    for text in [WHOLE, LOGIC, "2x = 1 \n x integer", "x <= 1 \n x >= 2 or x >= 3"] {
        let reply = ask(text, json!("answer"));
        let has_sum = reply["verdict"]["basis"] == "Proved, and checked in exact arithmetic.";
        assert!(!has_sum, "{reply}");
    }
    assert_eq!(rows(&ask(WHOLE, json!("answer"))), ["x 0", "y 5", "c1 1", "c2 0"]);
}

#[test]
fn a_row_with_a_function_keeps_its_slack() {
    let reply =
        ask("max x + y \n gap: abs(x - y) <= 2 \n x <= 3 \n y = 1 or y = 2", json!("answer"));
    assert_eq!(rows(&reply), ["x 3", "y 2", "gap 1", "c2 0"]);
}

fn notes(reply: &Value) -> Vec<&str> {
    blocks(reply, "note").into_iter().map(|note| string(&note["text"])).collect()
}

#[test]
fn an_idle_row_is_noted_with_the_fix_for_its_format() {
    let plain = "let low = [-5] \n min x \n r: x >= low[0]";
    let mps = export(plain, "mps");
    for (language, text, fix) in [
        ("notation", plain, "write `free x` or `var x free`"),
        (
            "notation",
            "let low = [-5] \n var x \n r: x >= low[0] \n x <= -1",
            "write `free x` or `var x free`",
        ),
        ("notation", "let low = [-5] \n var x[0..1] \n x[0] >= low[0]", "write `var x[…] free`"),
        ("file", "min x st r: x >= -5 end", "write `x free` under `Bounds`"),
        ("file", &mps, "give it an `FR` bound"),
    ] {
        let reply = ask_in(language, text, json!("answer"));
        let [note, help] = notes(&reply)[..] else { panic!("{reply}") };
        assert!(note.ends_with("is at least 0 by default") && help.contains(fix), "{reply}");
    }
}

#[test]
fn a_near_miss_is_noted_with_a_fix_for_the_editor() {
    for (text, fix) in [
        ("x = 0.333333333 \n 3x = 1", "write 0.333333333 as 1/3"),
        ("x = 0.1234567891 \n x = 0.12345678912", "loosen a row by that much"),
    ] {
        let reply = ask(text, json!("answer"));
        let [note, help] = notes(&reply)[..] else { panic!("{reply}") };
        assert!(note.starts_with("it misses by only") && help.ends_with(fix), "{reply}");
    }
}

#[test]
fn no_advice_is_for_the_command_or_for_rust() {
    let wide = "var x[0..40] <= 1 \n max sum(x[i] for i in 0..40)";
    let signs = run("max x \n x <= 1 \n r: x >= 0", json!({ "sign-rows": "keep" }));
    let offer = ask_in("file", "max x \n x <= 1 \n assert x == 2", json!("answer"));
    for (advice, expected) in [
        (words(&signs["outcome"]["html"]), "a choice under Conventions leaves it out"),
        (offer["mistakes"].to_string(), "choose Notation in the box"),
        (run(wide, json!({ "method": "barrier" }))["outcome"].to_string(), "just solve this one"),
        (ask("min (x - y).abs()", json!("answer"))["mistakes"].to_string(), "`abs(x - y)`"),
    ] {
        assert!(advice.contains(expected), "{advice}");
        assert!(!["--drop", "--from", "Rust"].iter().any(|word| advice.contains(word)), "{advice}");
    }
}

#[test]
fn a_long_table_says_what_it_leaves_out() {
    let reply = ask("var x[0..502] <= 1 \n max sum(x[i] for i in 0..502)", json!("answer"));
    assert_eq!((rows(&reply).len(), &blocks(&reply, "table")[0]["omitted"]), (500, &json!(2)));
}

#[test]
fn each_mistake_has_its_place_and_its_fix() {
    let reply = ask("max x₁ + y\nx₁ < 4\nx₁ * y <= 2", json!("answer"));
    let [first, second] = &reply["mistakes"].as_array().unwrap()[..] else { panic!("{reply}") };
    assert_eq!(first["place"], json!({ "line": 2, "column": 4, "excerpt": ["x₁ ", "<", " 4"] }));
    assert!(string(&first["help"][0]).contains("<="), "{first}");
    assert_eq!(second["place"]["line"], 3);
}

#[test]
fn a_text_in_the_other_language_is_read_with_a_warning() {
    let mps = export(FURNITURE, "mps");
    for (language, text, read_as) in
        [("notation", BLEND, "LP"), ("notation", &mps, "MPS"), ("file", DIET, "the notation")]
    {
        let reply = ask_in(language, text, json!("answer"));
        assert!(string(&reply["warnings"][0]["message"]).ends_with(read_as), "{reply}");
    }
    assert_eq!(ask_in("file", BLEND, json!("answer"))["warnings"], json!([]));
    // lp_solve would take this `<` for `<=`.
    assert_eq!(ask("max: x; x < 4;", json!("answer"))["kind"], "mistakes");
}

#[test]
fn a_file_is_decoded_or_refused() {
    let open = |bytes: &[u8]| serde_json::from_str::<Value>(&lp_web::open(bytes)).unwrap();
    let wide: Vec<u8> = "\u{feff}max é".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(open(&wide)["text"], "max é");
    assert!(string(&open(b"PK\x03\x04")["message"]).contains("zip"));
    assert!(string(&open(&vec![b' '; (8 << 20) + 1])["message"]).contains("8 MiB"));
}

#[test]
fn every_method_reaches_the_optimum() {
    let continuous = ["two-phase", "big-m", "dual", "barrier", "ellipsoid", "lagrangian"];
    let runs = continuous.map(|method| (DIET, method, "21/5"));
    for (text, method, optimum) in
        runs.into_iter().chain([(WHOLE, "branch-and-bound", "40"), (WHOLE, "gomory", "40")])
    {
        let reply = run(text, json!({ "method": method }));
        let page = words(&reply["outcome"]["html"]);
        assert!(page.contains(&format!("mum is z = {optimum}")), "{method}: {page}");
    }
}

#[test]
fn the_model_chooses_the_method_and_a_relaxation_is_pointed_out() {
    assert_eq!(run(FURNITURE, json!({}))["method"], "two-phase");
    assert_eq!(run(WHOLE, json!({}))["method"], "branch-and-bound");
    let relaxed = run(WHOLE, json!({ "method": "two-phase" }));
    assert!(string(&relaxed["notes"][0]).contains("relaxation"));
    assert!(words(&relaxed["outcome"]["html"]).contains("z = 165/4"));
}

#[test]
fn each_setting_changes_the_run() {
    let text = "max 3x2 + 2x1 + x3 \n x1 + x2 + x3 <= 4 \n x1 + 2x2 >= 2 \n r: 2x1 >= 0";
    let page = |settings| string(&run(text, settings)["outcome"]["html"]).to_owned();
    let mut seen = vec![page(json!({}))];
    for settings in [
        json!({ "rule": "bland" }),
        json!({ "rule": "greatest" }),
        json!({ "rule": "steepest" }),
        json!({ "rule": "lexicographic" }),
        json!({ "notation": "table" }),
        json!({ "notation": "dictionary" }),
        json!({ "notation": "revised" }),
        json!({ "notation": "revised", "factors": true }),
        json!({ "objective-row": "z-minus-c" }),
        json!({ "objective-row": "c-minus-z" }),
        json!({ "artificials": "every-row" }),
        json!({ "artificials": "single" }),
        json!({ "slacks": "numbered" }),
        json!({ "order": "written" }),
        json!({ "sign-rows": "keep" }),
        json!({ "objective-columns": true }),
        json!({ "row-operations": true }),
        json!({ "basis": ["x1", "s2"] }),
    ] {
        let page = page(settings.clone());
        assert!(!seen.contains(&page), "{settings}");
        seen.push(page);
    }
    assert_eq!(run(text, json!({ "rule": "best" }))["kind"], "refused");
    assert!(string(&run(text, json!({ "method": "best" }))["message"]).contains("big-m, dual"));
}

#[test]
fn a_run_by_hand_waits_refuses_and_ends() {
    let outcome = |moves| run(FURNITURE, json!({ "moves": moves }))["outcome"].clone();
    let waiting = outcome(json!([]));
    assert_eq!(waiting["boards"].as_array().unwrap().len(), 1);
    assert!(!string(&waiting["html"]).contains("class=\"pivot\""));
    assert!(!words(&waiting["html"]).contains("For the proof"));

    let refusal = outcome(json!([["x1", "s3"]]));
    assert_eq!(refusal["kind"], "illegal-move");
    assert!(
        string(&refusal["message"]).starts_with("`s3` has the ratio 5, but `s1` has the smaller")
    );

    let ended = outcome(json!([["x1", "s1"], ["x2"]]));
    assert_eq!(ended["boards"][2]["basis"], json!(["x1", "s2", "x2"]));
    assert!(words(&ended["html"]).contains("The maximum is z = 90"));
}

#[test]
fn a_board_says_where_its_entries_stand() {
    for settings in [
        json!({}),
        json!({ "notation": "table" }),
        json!({ "objective-row": "c-minus-z" }),
        json!({ "objective-row": "z-minus-c", "objective-columns": true }),
    ] {
        let outcome = &run(DIET, settings.clone())["outcome"];
        let board = &outcome["boards"][0];
        let place = |list: &str, at: usize| {
            let names = board[list].as_array().unwrap();
            names.iter().position(|name| *name == board["pivot"][at]).unwrap()
        };
        let [top, left]: [usize; 2] = serde_json::from_value(board["first_entry"].clone()).unwrap();
        let table = string(&outcome["html"]).split("<table class=\"tableau\">").nth(1).unwrap();
        let row = table.split("<tr").nth(1 + top + place("basis", 1)).unwrap();
        let cell = row.split("<t").nth(1 + left + place("columns", 0)).unwrap();
        assert!(cell.contains("pivot"), "{settings}: {row}");
    }
}

#[test]
fn the_dual_and_the_ranges_are_the_known_ones() {
    let dual = ask(FURNITURE, json!({ "dual": { "names": "numbered" } }));
    assert_eq!(rows(&dual)[..3], ["y1 10 0", "y2 0 3", "y3 5 0"]);
    let dual = ask(UNBOUNDED, json!({ "dual": { "names": "rows" } }));
    assert!(string(&blocks(&dual, "paragraph")[0]["text"]).starts_with("The dual is infeasible"));
    assert_eq!(
        rows(&ask(FURNITURE, json!("ranges"))),
        [
            "x1 3 20 15 30 5 10",
            "x2 1 30 20 40 10 10",
            "hours 10 4 3 5 1 1",
            "mix 0 1 -2 ∞ 3 ∞",
            "wood 5 10 8 13 2 3"
        ]
    );
    assert_eq!(rows(&ask("min x \n 2 <= x <= 9", json!("ranges")))[1], "c1 1 2 0 9 2 7");
}

#[test]
fn a_conflict_leaves_the_innocent_rows_out() {
    let reply = ask(INFEASIBLE, json!("conflict")).to_string();
    assert!(["oven", "order", "promise"].iter().all(|row| reply.contains(row)), "{reply}");
    assert!(!reply.contains("flour") && !reply.contains("shelf"));
    assert_eq!(ask(FURNITURE, json!("conflict"))["kind"], "refused");
}

#[test]
fn what_is_exported_reads_back_and_verifies() {
    for (text, optimum) in [(FURNITURE, 90), (WHOLE, 40), (LOGIC, 400)] {
        let model = formats::read(export(text, "lp")).unwrap().model;
        assert_eq!(model.solve().unwrap().objective(), optimum);
        let model = formats::Reader::new().format(formats::Format::Notation).read(text).unwrap();
        let certificate = export(text, "certificate");
        let checked = Certified::check(Some(&model.model), &mut certificate.as_bytes(), None);
        assert!(checked.unwrap().to_string().contains(&optimum.to_string()));
    }
    assert!(export(UNBOUNDED, "certificate").contains("\"ray\""));
    assert!(export(LOGIC, "rust").contains("make[p] > 0 implies open[p];"));
    assert!(export(FURNITURE, "steps-latex").contains("\\begin{document}"));
}

#[test]
fn a_name_is_never_markup() {
    let text = "let k = [\"<i>\", \"</svg><i>\"] \n var x[j in k] <= 1 \n \
                max sum(x[j] for j in k) \n r[j in k]: x[j] <= 2";
    let dual = json!({ "dual": { "names": "rows" } });
    for reply in [json!("answer"), json!("plot"), dual].map(|task| ask(text, task)) {
        let markup = [blocks(&reply, "document"), blocks(&reply, "plot")].concat();
        assert!(markup.iter().any(|block| string(&block["html"]).contains("&lt;i&gt;")));
        assert!(!markup.iter().any(|block| string(&block["html"]).contains("<i>")));
    }
    for settings in [json!({}), json!({ "moves": [] }), json!({ "method": "lagrangian" })] {
        assert!(!string(&run(text, settings)["outcome"]["html"]).contains("<i>"));
    }
}
