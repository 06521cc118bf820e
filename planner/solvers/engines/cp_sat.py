"""Running OR-Tools' CP-SAT so that it can be stopped."""

from concurrent.futures import ThreadPoolExecutor, wait

from ortools.sat.python import cp_model

from planner.solvers.engines.limit import Limit


def new_solver(limit: Limit, seconds: float) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = limit.workers
    solver.parameters.random_seed = limit.seed % 2**31
    solver.parameters.catch_sigint_signal = False
    if limit.effort is None:
        solver.parameters.max_time_in_seconds = max(0.01, seconds)
    else:
        solver.parameters.max_deterministic_time = limit.effort / 4
    return solver


def run_until_over(
    solver: cp_model.CpSolver,
    model: cp_model.CpModel,
    limit: Limit,
    progress: cp_model.CpSolverSolutionCallback | None = None,
) -> object:
    """The status. It gets a thread, as this may be the main one, which only sees Ctrl+C while it runs Python."""
    with ThreadPoolExecutor(1, "solver") as pool:
        solving = pool.submit(solver.solve, model, progress)
        try:
            while wait([solving], 0.02).not_done and not limit.over():
                pass
        finally:
            while not solving.done():  # a search that has yet to begin does not hear it
                solver.stop_search()
                wait([solving], 0.02)
    return solving.result()
