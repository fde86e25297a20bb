//! Links that open a page's models in the playground.

use std::fmt::Write;
use std::path::Path;

use lp_core::formats::{Format, ReadErrorKind, Reader};

use super::rust;

/// A longer model gets no link, since the address holds all of it.
const MOST_BYTES: usize = 64 << 10;

/// The playground, as one page reaches it.
pub struct Playground {
    address: String,
}

impl Playground {
    /// An address that is not absolute counts from the book's root, as does the page's path.
    pub fn new(address: &str, page: &Path) -> Self {
        let is_absolute = address.starts_with('/') || address.contains("://");
        let depth = if is_absolute { 0 } else { folders(page) };
        Self { address: "../".repeat(depth) + address }
    }

    /// Whether `#model=` can follow it in a Markdown link.
    pub fn is_address(address: &str) -> bool {
        !address.is_empty()
            && !address.contains(|mark: char| mark.is_control() || "#<>\\".contains(mark))
    }

    /// The link for an `lp` block, whose model has been read.
    pub fn link_model(&self, model: &str) -> String {
        self.links(&[model])
    }

    /// The links for those `lp!`s of a Rust block that are a model as text too. One with a false
    /// assertion is linked only if the block is there to show that.
    pub fn link_rust(&self, code: &str, shows_failure: bool) -> String {
        let reader = Reader::new().format(Format::Notation);
        let mut models = rust::models(code);
        models.retain(|model| match reader.read(model) {
            Ok(file) => shows_failure || file.model.linearized().is_ok(),
            Err(error) => shows_failure && error.kind() == ReadErrorKind::FalseAssertion,
        });
        self.links(&models)
    }

    fn links(&self, models: &[impl AsRef<str>]) -> String {
        let mut links = Vec::new();
        for (number, model) in (1..).zip(models) {
            let model = model.as_ref().trim_end();
            let which = if models.len() > 1 { format!(" model {number}") } else { String::new() };
            if model.len() <= MOST_BYTES {
                let (address, model) = (&self.address, percent_encoded(model));
                links.push(format!("[Open{which} in the playground](<{address}#model={model}>)"));
            }
        }
        links.join(" · ")
    }
}

fn folders(page: &Path) -> usize {
    page.components().filter(|part| part.as_os_str() != ".").count().saturating_sub(1)
}

/// Points too, since mdBook 0.4 changes `.md` anywhere in a link.
fn percent_encoded(text: &str) -> String {
    let mut encoded = String::new();
    for byte in text.bytes() {
        match byte {
            b'-' | b'_' => encoded.push(byte.into()),
            _ if byte.is_ascii_alphanumeric() => encoded.push(byte.into()),
            _ => _ = write!(encoded, "%{byte:02X}"),
        }
    }
    encoded
}
