//! `exact-lp weave`.

use std::fs;

use pulldown_cmark::{Event, Options, Parser, Tag};

use crate::{Folder, command, run};

const WORKSHOP: &str = "\
max 20x1 + 30x2;
hours: x1 + x2 <= 4;
mix: -x1 + x2 <= 1;
wood: 2x1 + 4x2 <= 10;";

const BEGIN: &str = "<!-- woven by exact-lp -->";
const END: &str = "<!-- end of woven text -->";

fn block(words: &str) -> String {
    format!("```{words}\n{WORKSHOP}\n```\n")
}

#[track_caller]
fn woven(page: &str) -> String {
    let outcome = run(&["weave", "-", "-"], page);
    assert_eq!((outcome.code, &*outcome.stderr), (0, ""));
    outcome.stdout
}

#[track_caller]
fn assert_fails_at(page: &str, line: usize, words: &str) {
    let outcome = run(&["weave", "-", "-"], page);
    outcome.assert_fails(1, words);
    outcome.assert_fails(1, &format!("--> <stdin>:{line}:"));
}

/// What a subcommand prints for the workshop.
fn printed(line: &str) -> String {
    let arguments: Vec<_> = line.split(' ').chain(["--from", "notation"]).collect();
    let outcome = run(&arguments, WORKSHOP);
    assert!(outcome.code == 0 && outcome.stdout.len() > 20, "{outcome:?}");
    outcome.stdout.trim_end().into()
}

fn events(page: &str) -> Parser<'_> {
    Parser::new_ext(page, Options::ENABLE_TABLES | Options::ENABLE_FOOTNOTES)
}

#[test]
fn each_word_shows_what_its_subcommand_prints() {
    for (words, line) in [
        ("lp,answer", "solve -"),
        ("lp answer decimals=2", "solve - --decimals 2"),
        ("lp,sensitivity", "solve - --sensitivity"),
        ("lp, answer, --sensitivity", "solve - --sensitivity"),
        ("lp,steps", "steps - --format markdown --fragment"),
        (
            "lp,steps,notation=dictionary",
            "steps - --format markdown --fragment --notation dictionary",
        ),
        ("lp,steps,method=big-m,format=latex", "steps - --method big-m --format latex --fragment"),
        ("lp,steps,basis=\"x1,s2,s3\",format=text", "steps - --basis x1,s2,s3 --fragment"),
        ("lp,steps,pivot=\"x1 s1\",candidates", "steps - --pivot x1 s1 --candidates"),
        (
            "lp,steps,step=2,objective-row=c-minus-z,format=text",
            "steps - --step 2 --objective-row c-minus-z",
        ),
        ("lp,steps,method=barrier", "steps - --method barrier --format markdown --fragment"),
        ("lp,plot", "plot - -"),
        (
            "lp,plot,show=\"region,lines\",window=\"-1:6,0:5\"",
            "plot - - --show region,lines --window -1:6,0:5",
        ),
        ("lp,geometry,optimal-face", "geometry - --optimal-face"),
    ] {
        let page = woven(&block(words));
        assert_eq!(page.matches(&printed(line)).count(), 1, "{words}\n{page}");
    }
    let page = woven(&block("lp,dual,form=standard,pivots,geometry,bases,answer"));
    let parts = ["4 hours + mix + 10 wood", "+ s3 = 10", "x2 replaces s2", "10 bases", "is 90"];
    assert!(parts.map(|part| page.find(part).expect(part)).is_sorted(), "{page}");
}

#[test]
fn words_may_be_typed_as_a_word_processor_leaves_them() {
    for words in ["LP,Answer", "lp\u{a0}answer", "lp , answer", "lp answer method=“revised”"] {
        let comment = format!("{}<!-- {words} -->", block("lp"));
        for page in [block(words), comment] {
            assert!(woven(&page).contains("the maximum is 90"), "{page}");
        }
    }
}

#[test]
fn other_text_passes_byte_for_byte() {
    let others = [
        "\u{feff}# Notes  \r\n\r\n*  one\n\ttab\r\rlast",
        "```lp\nmax x\nx <= 1\n```",
        "````markdown\n```lp,answer\nnot a model\n```\n<!-- lp,plot -->\n````\n",
        "~~~\n```lp,answer\n~~~\n\n    ```lp,answer\n    indented\n    ```\n",
        "<!--\n```lp,answer\nhidden\n```\n-->\n`` ```lp,answer `` <!-- lp,plot -->\n",
        "```lpm\nwrong\n```\n```text,lp\nwrong\n```\n<!-- lp is short for linear program -->\n",
        "",
    ];
    for page in others {
        assert_eq!(woven(page), page);
    }
    let (folder, before, after) = (Folder::new(), b"\xEF\xBB\xBFcaf\xE9\0\n\n", b"na\xEFve\r");
    let file = folder.file("in.md", [&before[..], block("lp,answer").as_bytes(), after].concat());
    assert_eq!(run(&["weave", &file, &file], "").code, 0);
    let filled = woven(&block("lp,answer"));
    assert_eq!(fs::read(file).unwrap(), [&before[..], filled.as_bytes(), after].concat());
}

#[test]
fn a_block_that_markdown_would_not_see_is_an_error() {
    let model = block("lp,answer");
    let indented: String = model.lines().map(|line| format!("    {line}\n")).collect();
    for (page, line, words) in [
        (format!("<details>\n<summary>Solution</summary>\n{model}</details>\n"), 3, "blank line"),
        (format!("{model}\n<div>\n<!-- lp,plot -->\n</div>\n"), 9, "blank line"),
        (format!("!!! note\n\n    Text.\n\n{indented}"), 5, "admonition"),
        (format!("??? tip \"Solution\"\n{indented}"), 2, "admonition"),
        (format!("Text.\n{indented}"), 2, "paragraph"),
        (block("{.lp answer}"), 1, "in braces"),
        (block("{lp}"), 1, "in braces"),
    ] {
        assert_fails_at(&page, line, words);
    }
    for page in [
        format!("<div>\n<!--\n{model}-->\n</div>\n"),
        format!("<PRE>\n{model}</PRE>\n"),
        format!("<div>\n````markdown\n{model}````\n</div>\n"),
        format!("!!! note\n\n    ````markdown\n{indented}    ````\n"),
        format!("!!! note\n\n# Shown as code\n\n{indented}"),
        block("{.text .lp}"),
    ] {
        assert_eq!(woven(&page), page);
    }
    assert!(woven(&format!("<details>\n\n{model}\n</details>\n")).contains("maximum is 90"));
}

#[test]
fn woven_lines_end_as_the_block_does() {
    let page = format!("{}Next.\n\n{}", block("lp,answer"), block("lp,steps").trim_end());
    for ending in ["\r\n", "\r"] {
        let expected = format!("\u{feff}{}", woven(&page).replace('\n', ending));
        assert_eq!(woven(&format!("\u{feff}{}", page.replace('\n', ending))), expected);
        assert_eq!(woven(&expected), expected);
    }
}

#[test]
fn what_is_woven_stays_in_the_list_or_quotation() {
    let plain = block("lp,answer,steps,plot") + "<!-- lp,dual -->\nAfter.";
    let text = |page: &str| -> String {
        let text = events(page).filter_map(|event| match event {
            Event::Text(text) | Event::Html(text) => Some(text.into_string()),
            _ => None,
        });
        text.collect()
    };
    let expected = text(&woven(&plain));
    for (first, rest) in [
        ("> ", "> "),
        (">", ">"),
        ("- ", "  "),
        ("10. ", "    "),
        ("-\t", "\t"),
        ("> 1. > ", ">    > "),
        ("[^note]: ", "    "),
    ] {
        for fence in ["```", "~~~~"] {
            let page = format!("{first}{}", plain.replace('\n', &format!("\n{rest}")));
            let result = woven(&page.replace("```", fence));
            assert_eq!(text(&result), expected, "{result}");
            let (_, container) = events(&result).into_offset_iter().next().unwrap();
            assert_eq!(container, 0..result.len(), "{result}");
            assert_eq!(woven(&result), result);
        }
    }
}

#[test]
fn headings_go_under_the_one_above() {
    let page = woven(&format!("### Example\n{}", block("lp,steps")));
    assert!(page.contains("\n#### The model\n") && page.contains("\n##### Step 1: "), "{page}");
}

#[test]
fn weaving_again_renews_what_was_woven() {
    let page = format!("Before.\n\n{}\nAfter.\n<!-- lp,plot -->", block("lp,answer,steps"));
    let first = woven(&page);
    assert_eq!(woven(&first), first);
    for (old, new) in [("4x2 <= 10;", "4x2 <= 11;"), ("lp,answer,steps", "lp")] {
        assert_eq!(woven(&first.replacen(old, new, 1)), woven(&page.replace(old, new)));
    }
}

#[test]
fn an_author_s_text_is_never_taken_for_woven_text() {
    let page = woven(&format!("{}Mine.\n{}", block("lp,answer"), block("lp,answer")));
    assert_fails_at(&page.replacen(END, "", 1), 7, "has lost its last line");
    assert_fails_at(&page.replacen(BEGIN, &format!("Mine.\n{BEGIN}"), 1), 8, "cannot be renewed");
    run(&["weave", "-", "-"], page.replacen(BEGIN, "", 1)).assert_fails(1, "cannot be renewed");
}

#[test]
fn a_comment_shows_an_earlier_model() {
    let page = block("lp,name=shop") + "```lp\nmax x\nx <= 7\n```\n";
    assert!(woven(&format!("{page}<!-- lp,answer -->")).contains("the maximum is 7"));
    assert!(woven(&format!("{page}<!-- lp,answer,model=shop -->")).contains("the maximum is 90"));
}

#[test]
fn a_mistake_names_the_file_and_line_and_writes_nothing() {
    let folder = Folder::new();
    let page = "# Notes\n\n> ```lp,plot,file=a.svg\n> max x + y\n> x + y <= 4\n> ```\n\n\
                > ```lp,answer\n> max x;\n> x <= 4;\n> assert objective == 5;\n> ```\n\
                <!-- lp,answer -->\n\n```lp\nmax x * y\n```\n";
    folder.file("in.md", page);
    let out = folder.file("out.md", "kept");
    let output =
        command(&["weave", "in.md", "out.md"]).current_dir(folder.path("")).output().unwrap();
    let errors = String::from_utf8(output.stderr).unwrap();
    let places: Vec<_> = errors.lines().filter_map(|line| line.split_once("--> in.md:")).collect();
    assert!(
        matches!(places[..], [(_, a), (_, b)] if a.starts_with("11:") && b.starts_with("16:")),
        "{errors}"
    );
    assert_eq!(output.status.code(), Some(1));
    assert_eq!(fs::read_to_string(out).unwrap(), "kept");
    assert!(!fs::exists(folder.path("a.svg")).unwrap());
}

#[test]
fn each_mistake_in_the_words_says_what_to_write() {
    for (words, message) in [
        ("lp,anwser", "start with `answer`"),
        ("lp,notation=table,steps", "start with `answer`"),
        ("lp,steps,notaton=table", "the options are: "),
        ("lp,steps,notation=dict", "possible values: tableau"),
        ("lp,steps,basis=x1,s2,s3", "goes in quotes"),
        ("lp,steps,basis=\"x1", "never closed"),
        ("lp,steps,pivot=\"x1 s2\"", "x1"),
        ("lp,steps,step=9", "has steps 1 to 4"),
        ("lp,answer,certificate=proof.vipr", "is no option"),
        ("lp,plot,file=../up.svg", "under the page's folder"),
        ("lp,plot,file=/tmp/root.svg", "under the page's folder"),
        ("lp,plot,file", "under the page's folder"),
        ("lp,plot,format=html", "is no option"),
        ("lp,pivots,method=barrier", "needs the simplex method"),
        ("lp,model=shop", "a model of its own"),
        ("lp,name", "with a value"),
        ("lp;answer", "start with `answer`"),
        ("lp,steps,step = 1", "no space before it"),
    ] {
        assert_fails_at(&format!("Text.\n\n{}", block(words)), 3, message);
    }
    let named = block("lp,name=shop");
    assert_fails_at(&format!("{named}{named}"), 7, "named `shop` already");
    assert_fails_at(&format!("{named}<!-- lp,answer,model=shed -->"), 7, "`name=shed`");
    assert_fails_at(&format!("{named}<!-- lp,answer --> Text."), 7, "a line of its own");
    assert_fails_at("\n<!-- lp,answer -->", 2, "no `lp` block stands above");
    assert_fails_at("\n```lp,answer\nmax x\nx <= 1\n", 2, "never closed");
    assert_fails_at("> ```lp,answer\n> max x\nx <= 1\n```", 1, "never closed");
    assert_fails_at("\n```lp,answer\n```", 2, "");
    assert_fails_at("```lp,dual\nmax x; x <= 1; int x;\n```", 1, "relax");
    run(&["weave", "-", "-"], b"\xFF\xFE#\0").assert_fails(1, "UTF-16");
    run(&["weave", "-", "-"], b"#\0 \0A\0").assert_fails(1, "UTF-16");
}

#[test]
fn names_stay_text() {
    let keys = format!(r#"["<script>alert(1)</script> ``` *a* [b](c)", "{END} | </svg> ![d](e)"]"#);
    let page = woven(&format!(
        "````lp,answer,sensitivity,steps,steps,notation=dictionary,dual,pivots,geometry,bases,plot\n\
         let keys = {keys};\nvar x[k in keys];\nmax sum(x[k] for k in keys);\n\
         cap[k in keys]: x[k] <= 1;\n````\n"
    ));
    let mut markup = String::new();
    for event in events(&page) {
        match event {
            Event::Html(html) => markup += &html,
            Event::InlineHtml(_)
            | Event::Start(Tag::Link { .. } | Tag::Image { .. } | Tag::Emphasis) => {
                panic!("{event:?} in\n{page}")
            }
            _ => {}
        }
    }
    let counts = ["<script", "</svg>", END].map(|mark| markup.matches(mark).count());
    assert_eq!(counts, [0, 1, 1], "{page}");
    assert_eq!(woven(&page), page);
}

#[test]
fn a_plot_can_go_to_a_file_beside_the_woven_page() {
    let folder = Folder::new();
    let page = block("lp,plot,file=figures/shop.svg,alt=\"The [best] plan, drawn\"");
    assert_eq!(run(&["weave", "-", &folder.path("out.md")], &page).code, 0);
    let read = |name| fs::read_to_string(folder.path(name)).unwrap();
    assert!(read("out.md").contains("\n![The \\[best\\] plan, drawn](figures/shop.svg)\n"));
    assert_eq!(read("figures/shop.svg").trim_end(), printed("plot - -"));
    let twice = format!("{page}{}", page.replace("<= 4", "<= 3"));
    assert_fails_at(&twice, 7, "another plot goes to");
}

/// With `EXACT_LP_REWRITE=1`, the pages and their figures are woven in place.
#[test]
fn the_manual_is_freshly_woven() {
    let docs = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs");
    let read = |path: &str| fs::read_to_string(path).unwrap_or_default().replace("\r\n", "\n");
    let folder = Folder::new();
    let out =
        if std::env::var_os("EXACT_LP_REWRITE").is_some() { docs.into() } else { folder.path("") };
    let names = |folder: &str| -> Vec<String> {
        let entries = fs::read_dir(folder).unwrap();
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
    };
    let mut files = names(docs);
    files.retain(|name| name.ends_with(".md") && read(&format!("{docs}/{name}")).contains("```lp"));
    for page in &files {
        let outcome = run(&["weave", &format!("{docs}/{page}"), &format!("{out}/{page}")], "");
        assert_eq!((outcome.code, &*outcome.stderr), (0, ""));
    }
    files.extend(names(&format!("{out}/figures")).iter().map(|name| format!("figures/{name}")));
    assert!(
        ["course.md", "figures/workshop.svg"].iter().all(|name| files.contains(&name.to_string()))
    );
    for file in files {
        let (shown, real) = (read(&format!("{docs}/{file}")), read(&format!("{out}/{file}")));
        let difference = shown.lines().zip(real.lines()).find(|(shown, real)| shown != real);
        assert!(
            shown == real,
            "docs/{file} is stale; set EXACT_LP_REWRITE=1 to renew it: {difference:?}"
        );
    }
}
