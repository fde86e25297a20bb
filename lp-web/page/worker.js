// Runs the library, one job at a time, away from the page's thread.

import { initSync, open, respond } from "bindings";

/** @import { FromWorker, Job } from "./protocol" */

const send = (/** @type {FromWorker} */ message) => postMessage(message);

/** @type {string | undefined} */
let panic;

// What `src/browser.rs` calls.
Object.assign(globalThis, {
  playground: {
    progress: (/** @type {string} */ json) => send({ progress: JSON.parse(json) }),
    panicked: (/** @type {string} */ message) => (panic = message),
  },
});

addEventListener("message", (/** @type {MessageEvent<{module: WebAssembly.Module, job: Job}>} */ event) => {
  const { module, job } = event.data;
  try {
    initSync({ module });
    const json = "bytes" in job ? open(new Uint8Array(job.bytes)) : respond(JSON.stringify(job));
    send({ reply: JSON.parse(json) });
  } catch (error) {
    send({ crash: panic ?? `${error}; it may have run out of memory` });
  }
});
