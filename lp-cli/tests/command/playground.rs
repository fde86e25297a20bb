//! The links from a book's models to the playground.

use pulldown_cmark::{Event, Parser, Tag};
use serde_json::{Value, json};

use crate::{Outcome, run};

fn preprocess(address: Value, path: &str, content: &str) -> Outcome {
    let settings = json!({"command": "exact-lp mdbook", "playground": address});
    let context = json!({"config": {"preprocessor": {"links": {}, "models": settings}}});
    let book = json!({"items": [{"Chapter": {"name": "A", "path": path, "content": content}}]});
    run(&["mdbook"], json!([context, book]).to_string())
}

/// Where each link of the woven page leads.
fn links(address: &str, path: &str, content: &str) -> Vec<String> {
    let book = preprocess(address.into(), path, content).json();
    let events = Parser::new(book["items"][0]["Chapter"]["content"].as_str().unwrap());
    let links = events.filter_map(|event| match event {
        Event::Start(Tag::Link { dest_url, .. }) => Some(dest_url.into_string()),
        _ => None,
    });
    links.collect()
}

/// The text that each link holds.
fn models(content: &str) -> Vec<String> {
    let decoded = |link: &String| {
        let mut pieces = link.strip_prefix("play/#model=").unwrap().split('%');
        let mut bytes = pieces.next().unwrap().as_bytes().to_vec();
        for piece in pieces {
            bytes.push(u8::from_str_radix(&piece[..2], 16).unwrap());
            bytes.extend(piece[2..].bytes());
        }
        String::from_utf8(bytes).unwrap()
    };
    links("play/", "a.md", content).iter().map(decoded).collect()
}

fn rust(code: &str) -> Vec<String> {
    models(&format!("```rust\n{code}\n```\nText.\n"))
}

#[test]
fn a_relative_address_counts_from_the_book_s_root() {
    for (address, path, start) in [
        ("playground/", "a.md", "playground/"),
        ("playground/", "./one/two/a.md", "../../playground/"),
        ("/play (new)/", "one/a.md", "/play (new)/"),
        ("https://example.org/lp/?a=1", "one/a.md", "https://example.org/lp/?a=1"),
    ] {
        let expected = format!("{start}#model=min%20x%0Ax%20%E2%89%A5%200%2E5");
        assert_eq!(links(address, path, "```lp\nmin x\nx ≥ 0.5\n```"), [expected]);
    }
}

#[test]
fn a_setting_that_is_no_address_is_refused() {
    for address in [json!(true), json!(""), json!("play/#top"), json!("a>b")] {
        preprocess(address, "a.md", "").assert_fails(1, "in book.toml, `playground = ");
    }
}

#[test]
fn each_block_is_linked_once_and_whole() {
    let model = "var x[k in [\"<b>) ](a.md) 100%\"]] <= 1; // é\nmax x[\"<b>) ](a.md) 100%\"];";
    let page = format!("```lp,answer\n{model}\n```\n<!-- lp,dual -->\n");
    assert_eq!(models(&page), [model]);
    assert_eq!(models(&run(&["weave", "-", "-"], &page).stdout), [model]);
    assert_eq!(models(&format!("> - {}", page.replace('\n', "\n>   "))), [model]);
    assert!(models(&format!("```lp\nmin x\nx >= 1 // {}\n```", "-".repeat(70_000))).is_empty());
}

#[test]
fn a_closed_model_in_rust_is_linked_as_it_would_be_typed() {
    for (code, model) in [
        ("let m = lp! { max x; x <= 4; };", "max x;\nx <= 4;"),
        ("exact_lp::lp!(< max x; x <= 4; >)", "max x;\nx <= 4;"),
        ("lp! {\n    max x; // } \"\n\n    x\n      <= 4;\n}", "max x; // } \"\n\nx\n  <= 4;"),
        ("lp! {\nmax x;\n# x <= 4;\n}", "max x;\nx <= 4;"),
        ("f('\"', '{', \"\\\"\", r#\"\"\"#); lp! { min x; x >= 1 }", "min x;\nx >= 1"),
        ("lp! { var x[k in [\"};\"]] <= 1; }", "var x[k in [\"};\"]] <= 1;"),
        ("lp! { const A: B; min x; x >= 1; }", "min x;\nx >= 1;"),
        ("lp! {\n/// Why.\npub model A;\nmin model;\nmodel >= 1;\n}", "min model;\nmodel >= 1;"),
    ] {
        assert_eq!(rust(code), [model], "{code}");
    }
    let two = rust("lp! { min x; x >= 1 }; lp! { min y; y >= {low} }; lp! { min z; z >= 3 }");
    assert_eq!(two, ["min x;\nx >= 1", "min z;\nz >= 3"]);
}

#[test]
fn no_link_opens_on_an_error_unless_that_is_the_example() {
    let false_claim = "lp! { max x; x <= 4; assert x == 5; }";
    for code in [
        "lp! { max x; x <= {stock}; }",
        "lp! { var x[i in 0..n] <= 1; }",
        "lp! { max x + y; x + y > 0 implies open; bin open; }",
        "// lp! { max x; x <= 4; }\nhelp! { max x; x <= 4; }; \"lp! { max x; x <= 4; }\"",
        "lp! { max x; x <= 4;",
        "lp! {} 'é' \"",
        false_claim,
    ] {
        assert!(rust(code).is_empty(), "{code}");
    }
    assert_eq!(models(&format!("```rust,compile_fail\n{false_claim}\n```")).len(), 1);
    assert!(models("```rust,compile_fail\nlp! { max x; x <= {stock}; }\n```").is_empty());
    assert!(models("```rust\nlp! { max x; x <= 4; }").is_empty());
}

#[test]
fn a_comment_is_not_about_a_rust_block() {
    let page =
        "```lp\nmax x\nx <= 7\n```\n```rust\nlp! { max x; x <= 4; }\n```\n<!-- lp,answer -->";
    assert!(preprocess("play/".into(), "a.md", page).stdout.contains("the maximum is 7"));
}
