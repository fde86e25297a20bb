"""Solves each file named on the command line with HiGHS, and prints a line for it."""

import sys

import highspy


def verdict(path: str) -> str:
    """The optimum, `none` or `unreadable`."""
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", 0.0)
    if highs.readModel(path) == highspy.HighsStatus.kError:
        return "unreadable"
    highs.run()
    if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
        return repr(highs.getInfo().objective_function_value)
    return "none"


for name in sys.argv[1:]:
    print("verdict:", verdict(name))
