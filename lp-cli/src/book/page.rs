//! A page of Markdown: where its `lp` blocks are, and how text is put in after them.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, OffsetIter, Options, Parser, Tag, TagEnd};

use super::fence::{Cover, is_braced, opens_admonition, refuse_covered};
use super::words::is_request;

/// What was woven stands between these, so that weaving again can replace it.
const BEGIN: &str = "<!-- woven by exact-lp -->";
const END: &str = "<!-- end of woven text -->";

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

pub struct Page<'a> {
    byte_order_mark: &'a [u8],
    bytes: &'a [u8],
    /// The bytes at the same offsets, as UTF-8 whose every line ends in `\n`.
    pub text: String,
}

/// A part of a page that text may be woven after.
pub struct Block {
    /// From its first mark to its last.
    pub span: Range<usize>,
    /// What follows `lp` or `rust`.
    pub words: String,
    pub content: Content,
    /// The level of the heading that it stands under.
    pub heading_level: usize,
    /// What an earlier weaving put after it, with both markers.
    woven: Option<Range<usize>>,
}

pub enum Content {
    /// A code block marked `lp`.
    Model(String),
    /// `<!-- lp,… -->`, about an earlier model.
    Comment,
    /// A code block marked `rust`.
    Rust(String),
}

/// A fault in how a page is marked up.
pub struct Fault {
    pub span: Range<usize>,
    pub message: String,
}

impl<'a> Page<'a> {
    pub fn new(content: &'a [u8]) -> Self {
        let start = if content.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
        let (byte_order_mark, bytes) = content.split_at(start);
        let mut text = String::with_capacity(bytes.len());
        for chunk in bytes.utf8_chunks() {
            let mut letters = chunk.valid().chars().peekable();
            while let Some(letter) = letters.next() {
                let is_line_end = letter == '\r' && letters.peek() != Some(&'\n');
                text.push(if is_line_end { '\n' } else { letter });
            }
            text.extend(chunk.invalid().iter().map(|_| '?'));
        }
        Self { byte_order_mark, bytes, text }
    }

    pub fn blocks(&self, with_rust: bool) -> Result<Vec<Block>, Fault> {
        let mut events = Parser::new_ext(&self.text, extensions()).into_offset_iter();
        let (mut blocks, mut heading_level) = (Vec::<Block>::new(), 1);
        let mut follows_block = false;
        // Where the last paragraph that opens an admonition ends.
        let mut admonition = None;
        while let Some((event, range)) = events.next() {
            let span = self.trimmed(range);
            let found = match event {
                Event::Start(Tag::Heading { level, .. }) => {
                    heading_level = level as usize;
                    None
                }
                Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => {
                    if let Some(words) = after("lp", &info) {
                        Some((words.into(), Content::Model(self.model(&span, &mut events)?)))
                    } else if is_braced(&info) {
                        let message = "a block with `lp` in braces would not be checked; write its \
                                       words without them, as in `lp,answer`";
                        return Err(Fault { span, message: message.into() });
                    } else if with_rust && let Some(words) = after("rust", &info) {
                        let code = self.code(&span, &mut events);
                        code.map(|code| (words.into(), Content::Rust(code)))
                    } else {
                        None
                    }
                }
                Event::Start(Tag::Paragraph) => {
                    let opens = opens_admonition(&self.text[span.clone()]);
                    admonition = opens.then_some(span.end);
                    let cover = if opens { Cover::Admonition } else { Cover::Paragraph };
                    refuse_covered(&self.text, span.clone(), cover)?;
                    None
                }
                Event::Start(Tag::CodeBlock(CodeBlockKind::Indented)) => {
                    let gap = admonition.take().and_then(|end| self.text.get(end..span.start));
                    if gap.is_some_and(|gap| gap.trim().is_empty()) {
                        refuse_covered(&self.text, span.clone(), Cover::Admonition)?;
                    }
                    None
                }
                Event::Start(Tag::HtmlBlock) => match html(&mut events).trim() {
                    BEGIN if follows_block && let Some(block) = blocks.last_mut() => {
                        block.woven = Some(span.start..self.end_of_woven(&span, &mut events)?);
                        None
                    }
                    BEGIN | END => {
                        let message = "this woven text does not directly follow an `lp` block, so it \
                                       cannot be renewed; delete it, with both of its markers";
                        return Err(Fault { span, message: message.into() });
                    }
                    html if let Some(words) = request(html, &span)? => {
                        Some((words.to_owned(), Content::Comment))
                    }
                    _ => {
                        refuse_covered(&self.text, span.clone(), Cover::Html)?;
                        None
                    }
                },
                _ => None,
            };
            follows_block = matches!(found, Some((_, Content::Model(_) | Content::Comment)));
            if let Some((words, content)) = found {
                blocks.push(Block { span, words, content, heading_level, woven: None });
            }
        }
        Ok(blocks)
    }

    fn trimmed(&self, range: Range<usize>) -> Range<usize> {
        let text = &self.text[range.clone()];
        let start = range.end - text.trim_start().len();
        start..start + text.trim().len()
    }

    /// The content of the code block that has just begun, if a fence closes it.
    fn code(&self, span: &Range<usize>, events: &mut OffsetIter) -> Option<String> {
        let (mut code, mut end) = (String::new(), self.line_end(span.start));
        while let Some((Event::Text(text), range)) = events.next() {
            code += &text;
            end = end.max(range.end);
        }
        self.text[end.min(span.end)..span.end].ends_with(['`', '~']).then_some(code)
    }

    /// The content of the `lp` block that has just begun.
    fn model(&self, span: &Range<usize>, events: &mut OffsetIter) -> Result<String, Fault> {
        let message = match self.code(span, events) {
            None => "this `lp` block is never closed; end it with the fence that opens it",
            Some(model) if str::from_utf8(&self.bytes[span.clone()]).is_ok() => return Ok(model),
            Some(_) => "this `lp` block is not UTF-8; save the file in that encoding",
        };
        Err(Fault { span: span.clone(), message: message.into() })
    }

    /// Finds the closing marker. Nothing that an author may have written is taken for woven text:
    /// not another block, and not what lies outside the same list item or quotation.
    fn end_of_woven(&self, begin: &Range<usize>, events: &mut OffsetIter) -> Result<usize, Fault> {
        let mut depth = 0_usize;
        while let Some((event, range)) = events.next() {
            match event {
                Event::Start(Tag::HtmlBlock) => match html(events).trim() {
                    END if depth == 0 => return Ok(self.trimmed(range).end),
                    html if html == BEGIN || !matches!(request(html, begin), Ok(None)) => break,
                    _ => {}
                },
                Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info)))
                    if after("lp", &info).is_some() =>
                {
                    break;
                }
                Event::Start(_) => depth += 1,
                Event::End(_) if depth == 0 => break,
                Event::End(_) => depth -= 1,
                _ => {}
            }
        }
        let message = format!(
            "this woven text has lost its last line, `{END}`; put it back, or delete the text"
        );
        Err(Fault { span: begin.clone(), message })
    }

    pub fn line_start(&self, offset: usize) -> usize {
        self.text[..offset].rfind('\n').map_or(0, |end| end + 1)
    }

    /// Where the line ending begins, or the end of the page.
    fn line_end(&self, offset: usize) -> usize {
        self.text[offset..].find(['\r', '\n']).map_or(self.text.len(), |length| offset + length)
    }

    /// The page with each block's Markdown after it, in place of what was woven before.
    pub fn woven(&self, blocks: &[Block], results: &[String]) -> Vec<u8> {
        let (mut woven, mut copied) = (self.byte_order_mark.to_vec(), 0);
        for (block, markdown) in blocks.iter().zip(results) {
            let end = self.line_end(block.span.end);
            let replaced = match &block.woven {
                Some(old) if !markdown.is_empty() => old.clone(),
                Some(old) => end..self.line_end(old.end),
                None => end..end,
            };
            woven.extend(&self.bytes[copied..replaced.start]);
            copied = replaced.end;
            if markdown.is_empty() {
                continue;
            }
            let (ending, margin) = (self.line_ending(end), self.margin(block));
            if block.woven.is_none() {
                woven.extend([ending, &margin].concat().bytes());
            }
            woven.extend(BEGIN.bytes());
            for line in [""].into_iter().chain(markdown.lines()).chain(["", END]) {
                let margin = if line.is_empty() { margin.trim_end() } else { &margin };
                woven.extend([ending, margin, line].concat().bytes());
            }
        }
        woven.extend(&self.bytes[copied..]);
        woven
    }

    /// The line ending at `end`, or at the end of the page that of the line before.
    fn line_ending(&self, end: usize) -> &'static str {
        let before = self.line_start(end);
        match (&self.bytes[end..], &self.bytes[..before]) {
            ([b'\r', b'\n', ..], _) | ([], [.., b'\r', b'\n']) => "\r\n",
            ([b'\r', ..], _) | ([], [.., b'\r']) => "\r",
            _ => "\n",
        }
    }

    /// What starts a line that goes on in the block's list items and quotations.
    fn margin(&self, block: &Block) -> String {
        let last_line = &self.text[self.line_start(block.span.end)..block.span.end];
        let before = match block.content {
            Content::Model(_) | Content::Rust(_) => last_line.trim_end_matches(['`', '~']),
            Content::Comment => &self.text[self.line_start(block.span.start)..block.span.start],
        };
        let margin = before.replace(|mark| !matches!(mark, '>' | '\t'), " ");
        // A quotation takes one space, which must not be that of a tableau.
        if margin.ends_with('>') { margin + " " } else { margin }
    }
}

/// Those that mdBook and GitHub share, and that decide where a block is.
fn extensions() -> Options {
    Options::ENABLE_TABLES | Options::ENABLE_FOOTNOTES
}

/// The rest of an info string whose first word is this language.
pub fn after<'a>(language: &str, info: &'a str) -> Option<&'a str> {
    let (first, rest) = info.split_at_checked(language.len())?;
    let goes_on = rest.starts_with(|mark: char| mark.is_alphanumeric() || "-_".contains(mark));
    (first.eq_ignore_ascii_case(language) && !goes_on).then_some(rest)
}

/// The content of the HTML block that has just begun.
fn html(events: &mut OffsetIter) -> String {
    let mut html = String::new();
    for (event, _) in events {
        match event {
            Event::Html(text) | Event::Text(text) => html += &text,
            Event::End(TagEnd::HtmlBlock) => break,
            _ => {}
        }
    }
    html
}

/// The words of `<!-- lp,words -->`.
fn request<'a>(html: &'a str, span: &Range<usize>) -> Result<Option<&'a str>, Fault> {
    let comment = html.strip_prefix("<!--").map(str::trim_start);
    let words = comment.and_then(|comment| after("lp", comment)?.split_once("-->"));
    match words.filter(|(words, _)| is_request(words)) {
        None => Ok(None),
        Some((words, "")) => Ok(Some(words)),
        Some(_) => {
            let message = "text follows this `lp` comment; give the comment a line of its own";
            Err(Fault { span: span.clone(), message: message.into() })
        }
    }
}

/// Moves a fragment's headings, the first of which has level 2, under a heading of this level.
pub fn under_heading(fragment: &str, level: usize) -> String {
    let (mut moved, mut copied) = (String::new(), 0);
    for (event, range) in Parser::new_ext(fragment, extensions()).into_offset_iter() {
        if let Event::Start(Tag::Heading { level: own, .. }) = event {
            moved += &fragment[copied..range.start];
            moved += &"#".repeat((level + own as usize - 1).min(6));
            copied = range.start + own as usize;
        }
    }
    moved + &fragment[copied..]
}

/// A code block that nothing in the text can close.
pub fn fenced(language: &str, text: &str) -> String {
    let backticks = text.split(|letter| letter != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(backticks.max(2) + 1);
    format!("{fence}{language}\n{}\n{fence}", text.trim_end())
}
