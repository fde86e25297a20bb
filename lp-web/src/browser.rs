//! The functions that the worker calls, and those that it supplies.

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(js_namespace = playground)]
extern "C" {
    fn progress(json: &str);
    fn panicked(message: &str);
}

/// A panic ends in a trap, which would not say why.
#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| panicked(&panic.to_string())));
}

#[wasm_bindgen]
pub fn respond(request: &str) -> String {
    crate::respond(request, progress)
}

#[wasm_bindgen]
pub fn open(bytes: &[u8]) -> String {
    crate::open(bytes)
}
