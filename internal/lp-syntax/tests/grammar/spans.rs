//! With spans that count bytes, each diagnostic has a line, a column and some text to underline.

use lp_syntax::Span;

use crate::support::variables;

fn underlined(text: &str) -> Vec<(usize, usize, &str)> {
    let locate = |Span { start, end }| {
        let lines: Vec<_> = text[..start].split('\n').collect();
        (lines.len(), lines[lines.len() - 1].chars().count() + 1, &text[start..end])
    };
    variables(text).unwrap_err().iter().map(|diagnostic| locate(diagnostic.span.unwrap())).collect()
}

#[test]
fn each_syntax_error_has_its_own_place() {
    let text = "max 2α + y;\n  α + y =< 4;\ny <= 2[α + 1];";
    assert_eq!(underlined(text), [(2, 9, "=<"), (3, 7, "[α + 1]")]);
}

#[test]
fn a_span_reaches_into_brackets_and_across_lines() {
    assert_eq!(underlined("var x, y;\n3(1 + x *\n  (y + 1)) <= 4"), [(2, 7, "x *\n  (y + 1)")]);
}

#[test]
fn a_repeated_label_is_shown_where_it_is_repeated() {
    assert_eq!(underlined("cap: x <= 1;\ncap: 2x <= 3"), [(2, 1, "cap")]);
}
