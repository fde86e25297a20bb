// The page's end of a worker.

/** @import { FromWorker, Job, Progress, Reply } from "./protocol" */

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;

/**
 * Not compiled as a stream, since that needs a server which knows the type of `.wasm`.
 * @returns {Promise<WebAssembly.Module>}
 */
async function compile() {
  const response = await fetch("solver.wasm");
  if (!response.ok) throw new Error(`status ${response.status}`);
  return WebAssembly.compile(await response.arrayBuffer());
}

/**
 * Does one job at a time. A busy worker cannot read a message, and shared memory needs headers that a
 * plain file server does not send. So a job is stopped by ending its worker.
 */
export class Solver {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {{started: number, progress: Progress | null, settle: (reply?: Reply) => void} | undefined} */
  running;

  /**
   * @param {Job} job
   * @returns {Promise<Reply | undefined>} Nothing if the job was dropped for another.
   */
  run(job) {
    this.drop();
    return new Promise((settle) => {
      const running = (this.running = { started: performance.now(), progress: null, settle });
      (compiled ??= compile())
        .then((module) => this.running === running && this.#ready().postMessage({ module, job }))
        .catch((error) => {
          compiled = undefined;
          if (this.running === running) this.#fail(`the solver could not be loaded (${error})`);
        });
    });
  }

  /** Ends the job, and tells whoever waits for it how far it came. */
  stop() {
    if (this.running) this.#end({ kind: "stopped", progress: this.running.progress });
  }

  /** Ends the job, whose reply is no longer wanted. */
  drop() {
    if (this.running) this.#end(undefined);
  }

  /** @returns {Worker} */
  #ready() {
    if (this.#worker) return this.#worker;
    const worker = new Worker("worker.js");
    worker.addEventListener("message", (/** @type {MessageEvent<FromWorker>} */ { data }) => {
      if (worker !== this.#worker || !this.running) return;
      if ("progress" in data) this.running.progress = data.progress;
      else if ("reply" in data) this.#settle(data.reply);
      else this.#fail(`the solver broke down: ${data.crash}`);
    });
    worker.addEventListener("error", () => {
      if (worker === this.#worker) this.#fail("the solver could not be started");
    });
    return (this.#worker = worker);
  }

  /** @param {string} message */
  #fail(message) {
    this.#end({ kind: "refused", message });
  }

  /** @param {Reply | undefined} reply */
  #end(reply) {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#settle(reply);
  }

  /** @param {Reply | undefined} reply */
  #settle(reply) {
    this.running?.settle(reply);
    this.running = undefined;
  }
}
