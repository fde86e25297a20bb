//! Turning any names into distinct Rust identifiers that `lp!` reads as names.

use lp_vec::CollectVec;

use crate::model::Names;

/// Rust's keywords, then the words that can begin a statement or term of `lp!`.
const RESERVED: &str = "_ abstract as async await become box break const continue crate do dyn else \
    enum extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return self Self static struct super trait true try type typeof unsafe unsized use virtual \
    where while yield \
    assert bin budget free inf int max maximise maximize min minimise minimize model objective subject \
    sum var";

/// The words that a model with logic cannot have as names.
pub(super) const LOGIC_WORDS: &[&str] =
    &["abs", "all", "and", "any", "implies", "not", "or", "piecewise"];

/// The keywords that `r#` does not turn into names, and one whose variable would hide `+inf`.
const NEVER_RAW: [&str; 6] = ["_", "crate", "self", "Self", "super", "inf"];

/// The words that a text takes for keywords in any case, where they start a statement.
const TEXT_KEYWORDS: &str = "max maximise maximize min minimise minimize st";

/// Letters of the common scripts, all of which Rust takes in an identifier and leaves unchanged.
fn is_letter(letter: char) -> bool {
    // rustc warns of the ligatures and old forms among the Latin letters.
    letter.is_alphabetic()
        && !matches!(letter, 'Ĳ' | 'ĳ' | 'Ŀ' | 'ŀ' | 'ŉ' | 'ſ' | 'ǀ'..='ǌ' | 'Ǳ'..='ǳ')
        && matches!(letter, 'A'..='z' | 'À'..='ɏ' | 'Α'..='ω' | 'Ѐ'..='ѿ' | 'ぁ'..='ゖ' | 'ァ'..='ヺ' | '一'..='鿿' | '가'..='힣')
}

fn is_word_part(letter: char) -> bool {
    is_letter(letter) || letter.is_ascii_digit() || letter == '_'
}

fn is_word(name: &str) -> bool {
    name.chars().all(is_word_part) && name.starts_with(|first: char| !first.is_ascii_digit())
}

fn is_identifier(name: &str) -> bool {
    // No reserved word has a digit, which spares most generated names the search.
    is_word(name)
        && (name.contains(|c: char| c.is_ascii_digit())
            || !RESERVED.split(' ').any(|word| word == name))
}

/// Whether the name reads like `ship[north, mid]`.
fn is_family_member(name: &str) -> bool {
    name.ends_with(']')
        && !name.contains(char::is_control)
        && name.split_once('[').is_some_and(|(family, _)| is_word(family))
}

/// What becomes of a name such as `ship[north, mid]`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Members {
    Keep,
    Rename,
    /// As `Rename`, and a keyword keeps its name as a raw identifier, such as `r#max`.
    RenameButKeywords,
}

/// One identifier for each name, other than the `avoided`. Those that are such already are kept.
pub(super) fn identifiers(names: &Names, members: Members, avoided: &[&str]) -> Vec<String> {
    let is_identifier = |name: &str| is_identifier(name) && !avoided.contains(&name);
    let is_kept = |name: &str| match members {
        Members::Keep => is_identifier(name) || is_family_member(name),
        Members::Rename => is_identifier(name),
        Members::RenameButKeywords => is_word(name) && !NEVER_RAW.contains(&name),
    };
    let mut result: Vec<String> = (0..names.len()).map(|at| names.get(at).into()).collect_vec();
    let mut taken = Names::default();
    let mut renamed = Vec::new();
    for (at, name) in result.iter().enumerate() {
        if is_kept(name) && taken.find_given(name).is_none() {
            taken.push(name)
        } else {
            renamed.push(at)
        }
    }
    for at in renamed {
        // The standard form's marks are spelled out, so that its columns stay apart.
        let spelled =
            result[at].replace('⁺', " plus").replace('⁻', " minus").replace('\'', " prime");
        let words: Vec<&str> =
            spelled.split(|c| !is_word_part(c)).filter(|word| !word.is_empty()).collect_vec();
        let mut name = words.join("_");
        if !is_word(&name) || name == "_" {
            name.insert(0, 'n');
        } else if !is_identifier(&name) {
            name.push('_');
        }
        if taken.find_given(&name).is_some() {
            // The position makes it new at the first try, however many names collide.
            name = taken.unused(&format!("{name}_{}", at + 1));
        }
        taken.push(&name);
        result[at] = name;
    }
    if members == Members::RenameButKeywords {
        let is_keyword = |name: &str| {
            !is_identifier(name)
                || TEXT_KEYWORDS.split(' ').any(|word| word.eq_ignore_ascii_case(name))
        };
        result.iter_mut().filter(|name| is_keyword(name)).for_each(|name| name.insert_str(0, "r#"));
    }
    result
}
