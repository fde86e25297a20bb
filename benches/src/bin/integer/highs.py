"""Solves the model on standard input with HiGHS, and prints its status, objective and seconds."""

import sys
import time

import highspy


def build(lines: list[list[str]], time_limit: float) -> highspy.Highs:
    highs = highspy.Highs()
    options = {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0, "time_limit": time_limit}
    for name, value in options.items():
        highs.setOptionValue(name, value)
    (sense, constant), *items = lines
    if sense == "Maximize":
        highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
    highs.changeObjectiveOffset(float(constant))
    for kind, lower, upper, *rest in items:
        if kind == "row":
            columns, values = [int(at) for at in rest[::2]], [float(a) for a in rest[1::2]]
            highs.addRow(float(lower), float(upper), len(columns), columns, values)
            continue
        highs.addCol(float(rest[0]), float(lower), float(upper), 0, [], [])
        if kind == "integer":
            highs.changeColIntegrality(highs.getNumCol() - 1, highspy.HighsVarType.kInteger)
    return highs


def main() -> None:
    lines = [line.split() for line in sys.stdin]
    times: list[float] = []
    while len(times) < 5 and sum(times) < 0.1:
        highs = build(lines, float(sys.argv[1]))
        started = time.perf_counter()
        highs.run()
        times.append(time.perf_counter() - started)
    print(highs.getModelStatus().name, highs.getObjectiveValue(), min(times))


main()
