//! Finding the text of each `lp!` in a Rust example.

/// What stands between the brackets of each `lp!`, as it would be typed on its own.
pub fn models(code: &str) -> Vec<String> {
    let code = with_hidden_lines(code);
    let mut marks = marks(&code).into_iter();
    let mut models = Vec::new();
    while let Some((open, mark)) = marks.next() {
        if !"{([".contains(mark) || !ends_in_the_macro(&code[..open]) {
            continue;
        }
        let (mut depth, mut ends) = (0_usize, vec![open + 1]);
        for (at, mark) in marks.by_ref() {
            match mark {
                '{' | '(' | '[' => depth += 1,
                ';' if depth == 0 => ends.push(at + 1),
                ';' => {}
                _ if depth > 0 => depth -= 1,
                _ => {
                    ends.push(at);
                    models.push(set_out(&code, &ends));
                    break;
                }
            }
        }
    }
    models
}

/// The code that rustdoc compiles. In a model's text, a hidden line would be a comment.
fn with_hidden_lines(code: &str) -> String {
    let lines = code.lines().map(|line| match line.trim_start().strip_prefix('#') {
        Some(rest) if rest.is_empty() || rest.starts_with(' ') => rest.get(1..).unwrap_or_default(),
        _ => line,
    });
    lines.collect::<Vec<_>>().join("\n")
}

/// The brackets and semicolons outside comments, strings and characters, with their offsets.
fn marks(code: &str) -> Vec<(usize, char)> {
    let (mut marks, mut at) = (Vec::new(), 0);
    while let Some(mark) = code[at..].chars().next() {
        let rest = &code[at..];
        let through = |end: &str| rest.find(end).map_or(rest.len(), |start| start + end.len());
        if "{}()[];".contains(mark) {
            marks.push((at, mark));
        }
        at += match rest.as_bytes() {
            [b'/', b'/', ..] => through("\n"),
            [b'/', b'*', ..] => through("*/"),
            [b'r', b'#', b'"', ..] => through("\"#"),
            [b'\'', b'\\', b'"', ..] => 3,
            [b'\'', _, b'\'', ..] => 3,
            [b'"', ..] => string_length(rest),
            _ => mark.len_utf8(),
        };
    }
    marks
}

/// That of the string literal at the start, with its quotes.
fn string_length(text: &str) -> usize {
    let mut letters = text.char_indices().skip(1);
    while let Some((at, letter)) = letters.next() {
        match letter {
            '\\' => _ = letters.next(),
            '"' => return at + 1,
            _ => {}
        }
    }
    text.len()
}

fn ends_in_the_macro(code: &str) -> bool {
    let before = code.trim_end().strip_suffix("lp!");
    before
        .is_some_and(|before| !before.ends_with(|mark: char| mark.is_alphanumeric() || mark == '_'))
}

/// A `const` or `model` header names Rust items, and has no place in a text.
fn is_header(statement: &str) -> bool {
    let lines = statement.lines().map(str::trim).filter(|line| !line.starts_with(['/', '#']));
    let words = lines.flat_map(str::split_whitespace);
    let mut words = words.skip_while(|word| *word == "pub" || word.starts_with("pub("));
    matches!(words.next(), Some("const" | "model"))
        && words.next().is_some_and(|name| name.starts_with(char::is_uppercase))
}

/// The statements between these offsets, without their margin. One line of them becomes several.
fn set_out(code: &str, ends: &[usize]) -> String {
    let mut statements: Vec<_> = ends.windows(2).map(|ends| &code[ends[0]..ends[1]]).collect();
    statements.retain(|statement| !is_header(statement));
    let mut text = statements.concat();
    if !text.contains('\n') {
        text = statements.iter().map(|statement| statement.trim()).collect::<Vec<_>>().join("\n");
    }
    // As in `lp!(< max x; x <= 4; >)`.
    let inner = text.trim().strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
    let text = inner.unwrap_or(&text);
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let later_lines = text.lines().skip(1).filter(|line| !line.trim().is_empty());
    let margin = later_lines.map(indent).min().unwrap_or(0);
    let lines: Vec<_> = text.lines().map(|line| &line[indent(line).min(margin)..]).collect();
    lines.join("\n").trim().into()
}
