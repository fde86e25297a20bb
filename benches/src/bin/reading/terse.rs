//! Files that say as much as they can in each byte, and so take the most memory for their size.

/// How many times each part of a file is repeated.
const COUNT: usize = 4_000_000;

pub struct Shape {
    pub title: &'static str,
    /// Each part is a heading and then a line that is repeated. In the line `@` is a new name of
    /// five letters each time, and `#` is a new number.
    parts: &'static [(&'static str, &'static str)],
}

const fn shape(title: &'static str, parts: &'static [(&'static str, &'static str)]) -> Shape {
    Shape { title, parts }
}

const ROWS: &str = "min\nsubject to\n";
const END: (&str, &str) = ("\nend", "");
const ENDATA: (&str, &str) = ("ENDATA", "");

pub const SHAPES: [Shape; 16] = [
    shape("LP rows `x<1`", &[(ROWS, "x<1\n"), END]),
    shape("LP rows `x+y<1`", &[(ROWS, "x+y<1\n"), END]),
    shape("LP rows `<1`, without terms", &[(ROWS, "<1\n"), END]),
    shape("LP rows `x<N`, each with its own side", &[(ROWS, "x<#\n"), END]),
    shape("LP rows `a:x<1`, with one label", &[(ROWS, "a:x<1\n"), END]),
    shape("LP rows `name:x<1`", &[(ROWS, "@:x<1\n"), END]),
    shape("LP rows `name<1`, each with its own variable", &[(ROWS, "@<1\n"), END]),
    shape("LP rows `x<1e30`", &[(ROWS, "x<1e30\n"), END]),
    shape("One LP row `+x+y+x+y`", &[(ROWS, "+x+y"), ("<1", ""), END]),
    shape("One LP row `+name`, of one-use variables", &[(ROWS, "+@"), ("<1", ""), END]),
    shape("LP bounds `name<1`", &[("min\nbounds\n", "@<1\n"), END]),
    shape("LP binaries", &[("min\nbin\n", " @"), END]),
    shape("MPS rows, without entries", &[("ROWS\n", " L @\n"), ("COLUMNS\n", ""), ENDATA]),
    shape("MPS columns of one entry", &[("ROWS\n L r\nCOLUMNS\n", " @ r 1\n"), ENDATA]),
    shape("MPS columns of two entries", &[("ROWS\n L r\n L s\nCOLUMNS\n", " @ r 1 s 1\n"), ENDATA]),
    shape("MPS bounds", &[("ROWS\nCOLUMNS\nBOUNDS\n", " BV @\n"), ENDATA]),
];

/// One of over five million names. With only consonants, none is a keyword.
fn name(number: usize) -> String {
    const LETTERS: &[u8] = b"bcdfghjklmnpqrstvwxzBC";
    let letter = |place| LETTERS[number / LETTERS.len().pow(place) % LETTERS.len()];
    (0..5).map(letter).map(char::from).collect()
}

impl Shape {
    pub fn text(&self) -> String {
        let mut text = String::new();
        for (heading, line) in self.parts {
            text.push_str(heading);
            for number in (0..COUNT).take_while(|_| !line.is_empty()) {
                text.push_str(&line.replace('@', &name(number)).replace('#', &number.to_string()));
            }
        }
        text
    }
}
