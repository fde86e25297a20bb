"""Solves one MPS file with a named method of HiGHS on one thread, and reports the seconds."""

import sys
import time

import highspy


def main(solver: str, path: str) -> None:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    if highs.setOptionValue("solver", solver) != highspy.HighsStatus.kOk:
        sys.exit(f"HiGHS has no solver {solver}: pip install 'highspy[extras]'")
    highs.setOptionValue("threads", 1)
    highs.readModel(path)
    print("ready", file=sys.stderr, flush=True)
    start = time.perf_counter()
    highs.run()
    seconds = time.perf_counter() - start
    if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
        print("result", seconds, file=sys.stderr, flush=True)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2])
