//! Books: filling in what the `lp` blocks of a Markdown page ask to show.

mod fence;
mod page;
mod playground;
mod rust;
mod show;
mod source;
mod words;

use std::collections::HashMap;

use lp_core::formats::ModelFile;

use crate::failure::Failure;
use page::{Block, Content, Page};
pub use playground::Playground;
pub use show::Figure;
pub use source::Source;
use words::Request;

/// The page with every block filled in, or every mistake in it. Without a list for `figures`, each
/// plot stands in the page. With a `playground`, each model is followed by a link to it.
pub fn weave(
    content: &[u8],
    source: &Source,
    figures: Option<&mut Vec<Figure>>,
    playground: Option<&Playground>,
) -> Result<Vec<u8>, Failure> {
    let page = Page::new(content);
    let blocks = page
        .blocks(playground.is_some())
        .map_err(|fault| source.marking(Failure::bad_input(fault.message), &page, &fault.span))?;
    let mut weaver =
        Weaver { page: &page, source, figures, playground, last: None, named: HashMap::new() };
    let results = Failure::gather(blocks.iter().map(|block| weaver.markdown(block)))?;
    Ok(page.woven(&blocks, &results))
}

/// A block's model, or `None` if it has a mistake, which is reported once.
type Model = Option<ModelFile>;

struct Weaver<'a> {
    page: &'a Page<'a>,
    source: &'a Source<'a>,
    figures: Option<&'a mut Vec<Figure>>,
    playground: Option<&'a Playground>,
    last: Option<Model>,
    named: HashMap<String, Model>,
}

impl Weaver<'_> {
    fn markdown(&mut self, block: &Block) -> Result<String, Failure> {
        let (page, source) = (self.page, self.source);
        let placed = |failure: Failure| source.marking(failure.in_input(), page, &block.span);
        let mistake = |message| placed(Failure::bad_input(message));
        let text = match &block.content {
            Content::Rust(code) => {
                let shows_failure = block.words.contains("compile_fail");
                let links = self.playground.map(|site| site.link_rust(code, shows_failure));
                return Ok(links.unwrap_or_default());
            }
            Content::Model(text) => {
                self.last = Some(None);
                Some(text)
            }
            Content::Comment => None,
        };
        let request = Request::parse(&block.words).map_err(mistake)?;
        let model = match text {
            Some(text) => {
                let file = source.read(text, page, &block.span);
                self.keep(&request, file.as_ref().ok()).map_err(mistake)?;
                Some(file?)
            }
            None => self.earlier(&request).map_err(mistake)?,
        };
        let Some(model) = model else { return Ok(String::new()) };
        let link = self.playground.zip(text).map(|(site, text)| site.link_model(text));
        let mut parts = Vec::from_iter(link);
        for show in &request.shows {
            let part = show.markdown(&model, block.heading_level, self.figures.as_deref_mut());
            parts.push(part.map_err(placed)?.trim_end().to_owned());
        }
        Ok(parts.join("\n\n"))
    }

    fn keep(&mut self, request: &Request, model: Option<&ModelFile>) -> Result<(), String> {
        self.last = Some(model.cloned());
        if request.model.is_some() {
            return Err("this block holds a model of its own; to show an earlier one, write a \
                        comment such as `<!-- lp,answer,model=diet -->`"
                .into());
        }
        match &request.name {
            Some(name) if self.named.insert(name.clone(), model.cloned()).is_some() => {
                Err(format!("an earlier block is named `{name}` already; choose another name"))
            }
            _ => Ok(()),
        }
    }

    /// The model that a comment is about.
    fn earlier(&self, request: &Request) -> Result<Model, String> {
        if request.name.is_some() {
            return Err("only a block takes `name=`; pick an earlier model with `model=`".into());
        }
        if request.shows.is_empty() {
            return Err("this comment shows nothing; write one such as `<!-- lp,answer -->`".into());
        }
        match &request.model {
            Some(name) => self.named.get(name).cloned().ok_or_else(|| {
                format!(
                    "no `lp` block above has the word `name={name}`; add it to the one you mean"
                )
            }),
            None => self.last.clone().ok_or("no `lp` block stands above this comment".into()),
        }
    }
}
