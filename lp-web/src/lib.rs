//! The playground's side of the library: a request in JSON, and a reply in JSON.
//!
//! Nothing is kept between requests, so the page stops a long one by ending its worker. The page's
//! side of both formats is in `page/protocol.d.ts`.

mod analysis;
mod answer;
#[cfg(target_arch = "wasm32")]
mod browser;
mod export;
mod progress;
mod read;
mod remarks;
mod reply;
mod request;
mod steps;

use reply::{Refusal, Reply};
use request::{Request, Task};

/// Answers a request. While a solve lasts, `report` is given its progress as JSON.
pub fn respond(request: &str, report: fn(&str)) -> String {
    let reply = serde_json::from_str(request)
        .map_err(|error| Refusal(format!("these settings cannot be read: {error}")))
        .and_then(|request| perform(&request, report));
    reply.unwrap_or_else(Reply::from).to_json()
}

/// Replies with the text of a model file, which may be gzipped or in another encoding.
pub fn open(bytes: &[u8]) -> String {
    read::text_of(bytes).map_or_else(Reply::from, |text| Reply::Text { text }).to_json()
}

fn perform(request: &Request, report: fn(&str)) -> Result<Reply, Refusal> {
    let file = match read::model(&request.text, request.language) {
        Ok(file) => file,
        Err(mistakes) => return Ok(Reply::Mistakes { mistakes }),
    };
    let options = progress::reporting(report);
    match &request.task {
        Task::Answer => answer::answer(&file, request.language, &options),
        Task::Steps { settings } => Ok(steps::run(&file, settings)),
        Task::Plot => analysis::plot(&file),
        Task::Dual { names } => analysis::dual(&file, *names, &options),
        Task::Ranges => analysis::ranges(&file.model, &options),
        Task::Conflict => analysis::conflict(&file.model, &options),
        Task::Export { target, settings } => export::export(&file, *target, settings, &options),
    }
}
