// The strip that shows a long job at work, and stops it.

import { decimal } from "./blocks.js";
import { byId } from "./dom.js";

/** @import { Progress } from "./protocol" */
/** @import { Solver } from "./solver.js" */

/** A quicker job shows nothing, so that typing does not flicker. */
const QUIET_MILLISECONDS = 300;

/**
 * @param {Progress} progress
 * @returns {string[]}
 */
export function describe({ pivots, nodes, objective, bound, gap }) {
  const figures = [nodes > 0 ? `${nodes.toLocaleString("en")} nodes` : `${pivots.toLocaleString("en")} pivots`];
  if (objective !== null) figures.push(`${nodes > 0 ? "best so far" : "objective"} ≈ ${decimal(objective)}`);
  if (bound !== null) figures.push(`bound ≈ ${decimal(bound)}`);
  if (gap !== null) figures.push(`gap ${Number((100 * gap).toPrecision(3))}%`);
  return figures;
}

/**
 * @param {Solver[]} solvers
 * @returns {void}
 */
export function watch(solvers) {
  const strip = byId("progress");
  const update = () => {
    const age = (/** @type {number} */ started) => performance.now() - started;
    const job = solvers.map((solver) => solver.running).find((running) => running && age(running.started) > QUIET_MILLISECONDS);
    strip.hidden = !job;
    if (!job) return;
    const seconds = `${job.progress?.stage ?? "Working"} for ${(age(job.started) / 1000).toFixed(1)} s`;
    byId("figures").textContent = [seconds, ...(job.progress ? describe(job.progress) : [])].join(" · ");
  };
  const stop = () => {
    for (const solver of solvers) solver.stop();
    update();
  };
  setInterval(update, 100);
  byId("stop").addEventListener("click", stop);
}
