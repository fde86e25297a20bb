"""Solves each file named on the command line with CPLEX, and prints a line for it."""

import sys

import cplex


def verdict(path: str) -> str:
    """The optimum, `none`, `unreadable` or `too large`."""
    solver = cplex.Cplex()
    solver.set_log_stream(None)
    solver.set_error_stream(None)
    solver.set_warning_stream(None)
    solver.set_results_stream(None)
    solver.parameters.threads.set(1)
    solver.parameters.mip.tolerances.mipgap.set(0.0)
    try:
        solver.read(path)
    except cplex.exceptions.CplexError:
        return "unreadable"
    # The limits of the Community Edition.
    if max(solver.variables.get_num(), solver.linear_constraints.get_num()) > 1000:
        return "too large"
    solver.solve()
    status = solver.solution.status
    if solver.solution.get_status() in (
        status.optimal,
        status.MIP_optimal,
        status.optimal_tolerance,
    ):
        return repr(solver.solution.get_objective_value())
    return "none"


for name in sys.argv[1:]:
    print("verdict:", verdict(name))
