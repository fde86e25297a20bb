//! Characters that are not what they seem, and users' text in messages.

/// The most characters shown of one piece of text: a line may be as long as the file.
pub(crate) const EXCERPT_PART: usize = 60;

/// What was meant by a character that a word processor put in: nothing, for an invisible one.
pub(crate) fn plain(character: char) -> Option<char> {
    match character {
        '\0'..='\x7F' => Some(character),
        '\u{AD}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}' | '\u{FEFF}' => None,
        '\u{2010}'..='\u{2014}' | '−' | '－' => Some('-'),
        '⩽' | '≦' => Some('≤'),
        '⩾' | '≧' => Some('≥'),
        _ if character.is_whitespace() => Some(' '),
        _ => Some(character),
    }
}

/// Whether a terminal would obey the character: a control, or a change of writing direction.
pub(crate) fn is_unprintable(character: char) -> bool {
    character.is_control() || matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// A user's text for a message: short, and with nothing that a terminal would obey.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::new();
    for (count, character) in text.chars().enumerate() {
        match character {
            _ if count == EXCERPT_PART => return shown + "…",
            '\t' => shown.push(' '),
            _ if is_unprintable(character) => shown.extend(character.escape_unicode()),
            _ => shown.push(character),
        }
    }
    shown
}

/// A user's text in backticks.
pub fn quoted(text: &str) -> String {
    format!("`{}`", printable(text))
}
