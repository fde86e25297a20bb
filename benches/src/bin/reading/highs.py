"""Prints the least time, in seconds, that HiGHS takes to read each file."""

import sys
import time

import highspy


def reading_time(path: str) -> float:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    start = time.perf_counter()
    status = highs.readModel(path)
    seconds = time.perf_counter() - start
    if status == highspy.HighsStatus.kError:
        sys.exit(f"HiGHS cannot read {path}")
    return seconds


repeats, *paths = sys.argv[1:]
for name in paths:
    print(min(reading_time(name) for _ in range(int(repeats))))
