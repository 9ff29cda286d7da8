"""The Python module among signals, threads, forks and ranks."""
import unittest

import numpy as np

from drivers.python.installed_test_case import InstalledTestCase
from drivers.tests import harness

START = """
import os, signal, threading
import numpy as np
import nsfr
case = nsfr.EXAMPLES / "cases/isentropic_vortex.textproto"
"""


class ProcessTest(InstalledTestCase):
    # The signal comes from a thread, which can run only if the interpreter's lock is free.
    def test_ctrl_c_stops_at_a_whole_step_and_leaves_a_checkpoint(self):
        script = """
signal.signal(signal.SIGINT, signal.default_int_handler)
def interrupted(work):
    threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
    try:
        work()
    except KeyboardInterrupt:
        return True

solver = nsfr.Solver(case, ["time.end=1e9"], threads=1)
assert interrupted(solver.advance)
same = nsfr.Solver(case, ["time.end=1e9", f"time.max_steps={solver.steps}"])
same.advance()
assert solver.steps > 0 and (solver.state == same.state).all()
assert interrupted(nsfr.Solver(case, ["scheme.degree=9", "mesh.box.elements=60"]).jacobian)
assert interrupted(lambda: nsfr.run(case, ["time.end=1e9"], out="run"))
print(nsfr.open("run").summary["status"])
assert nsfr.run(case, ["time.end=1e9", "time.max_steps=1"], out="run", resume=True)
"""
        printed = self.python(START + script)
        self.assertIn("interrupted", printed)
        self.assertIn("did not complete", printed)

    def test_solvers_in_threads_and_in_forked_processes_have_their_own_bits(self):
        script = """
import multiprocessing
from concurrent.futures import ThreadPoolExecutor

def solve(degree):
    settings = {"scheme.degree": 2 + degree % 2, "mesh.box.elements": [6, 3]}
    solver = nsfr.Solver(nsfr.EXAMPLES / "cases/pipe.textproto", settings, threads=2)
    solver.advance()
    solver.save(f"{degree}.h5")
    return solver.state.tobytes()

wanted = [solve(0), solve(1)] * 6
with ThreadPoolExecutor(4) as pool:
    assert list(pool.map(solve, range(12))) == wanted
with multiprocessing.get_context("fork").Pool(2) as pool:
    assert pool.map_async(solve, range(12)).get(120) == wanted
nsfr.Solver(case, ["scheme.precision=SINGLE"]).step()
assert np.float64(1e-310) * 2 > 0
endless = nsfr.Solver(case, ["time.end=1e9"], threads=1)
threading.Thread(target=endless.advance, args=[None, id], daemon=True).start()
threading.Event().wait(0.1)
"""
        self.assertEqual(self.python(START + script), "")

    def test_ranks_hold_parts_of_the_state_and_all_hear_of_a_mistake(self):
        script = """
solver = nsfr.Solver(case, ["time.max_steps=5"])
first = solver.elements[0]
for mistake in (
    lambda: setattr(solver, "state", solver.state[1:] if first == 0 else solver.state),
    lambda: solver.sample([first / 1000, 0]),
    solver.jacobian,
    lambda: solver.advance(0.001 * (1 + first)),
    lambda: nsfr.Solver(case, {"time.end": 1 + first}),
    lambda: nsfr.run(case, out=f"run_{first}"),
):
    try:
        mistake()
        os._exit(1)
    except nsfr.InputError:
        pass
own = nsfr.run(case, {"time.max_steps": first % 7}, out=f"own_{first}", alone=True)
assert own.summary["steps"] == first % 7 and own.summary["ranks"] == 1
solver.advance()
density = solver.sample([0.3, 0.2])["density"]
np.savez(f"part_{first}", elements=solver.elements, state=solver.state, density=density)
assert nsfr.run(case, ["time.max_steps=5"], out="run").sample([0.3, 0.2])["density"] == density
"""
        self.python(START + script, ranks=3)
        parts = [np.load(path) for path in self.scratch.glob("part_*.npz")]
        self.assertEqual(len(parts), 3)
        whole = self.run_case("isentropic_vortex", "time.max_steps=5")
        self.assert_same_run(whole, harness.Run(self.scratch / "run"))
        for part in parts:
            np.testing.assert_array_equal(part["state"], whole.state()[part["elements"]])

    def test_an_exception_on_one_rank_ends_the_others(self):
        script = "solver = nsfr.Solver(case)\nassert solver.elements[0] > 0\nsolver.advance()"
        self.assertIn("AssertionError", self.python(START + script, ranks=2, status=1))

    def test_a_call_on_one_rank_alone_is_an_error(self):
        script = "solver = nsfr.Solver(case)\nif solver.elements[0] == 0: solver.measure()"
        self.assertIn(
            "measure(), and another has not", self.python(START + script, ranks=2, status=1)
        )


if __name__ == "__main__":
    unittest.main()
