"""Solves a file with HiGHS within a time limit, and prints its status, objective, seconds and nodes."""

import sys
import time

import highspy

WORDS = {
    "kOptimal": "optimal",
    "kInfeasible": "infeasible",
    "kUnbounded": "unbounded",
    "kTimeLimit": "stopped",
}


def main(path: str, time_limit: float) -> None:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("mip_rel_gap", 0.0)
    if highs.readModel(path) == highspy.HighsStatus.kError:
        sys.exit(f"cannot read {path}")
    highs.setOptionValue("time_limit", time_limit)
    started = time.perf_counter()
    highs.run()
    seconds = time.perf_counter() - started
    status = highs.getModelStatus().name
    ending = (WORDS[status], highs.getObjectiveValue()) if status in WORDS else ("failed", status)
    print(*ending, seconds, max(highs.getInfo().mip_node_count, 0))


main(sys.argv[1], float(sys.argv[2]))
