//! What the characters of a printed page stand for.

/// The ASCII character that a typeset one stands for, or else the character itself.
pub fn plain(character: char) -> char {
    let from = |first: char, base: u32| {
        char::from_u32(u32::from(character) - base + u32::from(first)).unwrap_or(character)
    };
    match character {
        '\0'..='\x7F' => character,
        '−' | '\u{2010}'..='\u{2015}' | '﹣' => '-',
        '·' | '⋅' | '∙' | '×' | '∗' | '✕' => '*',
        '÷' | '⁄' | '∕' => '/',
        '“' | '”' => '"',
        '′' | '’' => '\'',
        'ℎ' => 'h',
        // Equation editors write each style of letter and digit in an alphabet of its own.
        '\u{1D400}'..='\u{1D6A3}' => match (u32::from(character) - 0x1D400) % 52 {
            capital @ ..26 => char::from(b'A' + capital as u8),
            small => char::from(b'a' + small as u8 - 26),
        },
        '\u{1D7CE}'..='\u{1D7FF}' => {
            char::from(b'0' + ((u32::from(character) - 0x1D7CE) % 10) as u8)
        }
        '！'..='～' => from('!', 0xFF01),
        // Bullets, the parts of a tall brace, and MathML's unseen operators.
        '•' | '◦' | '▪' | '⎧'..='⎭' | '\u{2061}'..='\u{2063}' => ' ',
        '\u{AD}' | '\u{200B}' | '\u{2060}' | '\u{FEFF}' => ' ',
        _ if is_line_end(character) => '\n',
        _ if character.is_whitespace() => ' ',
        _ => character,
    }
}

/// Whether an editor or a page may show what follows on a new line.
pub fn is_line_end(character: char) -> bool {
    matches!(character, '\n'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// The operator or keyword that one symbol stands for.
pub fn spelling(symbol: char) -> Option<&'static str> {
    Some(match symbol {
        '≤' | '⩽' | '≦' => "<=",
        '≥' | '⩾' | '≧' => ">=",
        '≠' => "!=",
        '→' | '⟶' => "->",
        '…' | '⋯' => "...",
        '²' | '³' | '⁴'..='⁹' | 'ⁿ' | 'ᵀ' => "^",
        '∞' => "inf",
        '∈' => "in",
        '∀' => "for",
        '∧' => "and",
        '∨' => "or",
        '¬' => "not",
        '⇒' | '⟹' => "implies",
        '∑' => "Σ",
        _ => return None,
    })
}

/// The digit or letter of a subscript.
pub fn subscript(character: char) -> Option<char> {
    const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
    const PLAIN: &[u8] = b"0123456789aehijklmnoprstuvx";
    LOWERED.chars().position(|lowered| lowered == character).map(|at| PLAIN[at].into())
}

/// What a mark after a name adds to it, as the writers spell it.
pub fn mark(character: char) -> Option<&'static str> {
    match character {
        '\'' => Some("_prime"),
        '″' => Some("_prime_prime"),
        '⁺' | '₊' => Some("_plus"),
        '⁻' | '₋' => Some("_minus"),
        _ => None,
    }
}

/// The numerator and denominator of a fraction that is one character.
pub fn fraction(character: char) -> Option<(u8, u8)> {
    const FRACTIONS: &str = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅐⅛⅜⅝⅞⅑⅒";
    const NUMERATORS: [u8; 18] = [1, 1, 2, 1, 3, 1, 2, 3, 4, 1, 5, 1, 1, 3, 5, 7, 1, 1];
    const DENOMINATORS: [u8; 18] = [2, 3, 3, 4, 4, 5, 5, 5, 5, 6, 6, 7, 8, 8, 8, 8, 9, 10];
    let at = FRACTIONS.chars().position(|fraction| fraction == character)?;
    Some((NUMERATORS[at], DENOMINATORS[at]))
}

/// What to write instead of a character that has no meaning in a model.
pub fn advice(character: char) -> &'static str {
    match character {
        '\\' => "LaTeX is not read; write `<=` for `\\le`, `1/2` for `\\frac{1}{2}`, and so on",
        '$' | '€' | '£' | '¥' | '₹' | '¢' => {
            "write an amount as a plain number, such as `20`"
        }
        ')' | ']' | '}' => "remove it, or open the bracket before it",
        '\'' | '‘' => "write a string in double quotes: `\"north\"`",
        '±' => "write a row for each sign",
        _ => "remove it, or start a comment with `#`",
    }
}
