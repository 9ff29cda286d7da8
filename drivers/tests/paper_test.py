"""The published figures, and those of reference.py. Each test names its source.

"The paper" is Pethrick and Nadarajah's, and testdata/published/paper.csv holds its tables.
"""
import unittest

import numpy as np

from drivers.tests import harness
from drivers.tests.harness import CONSERVING, PLUS, SOBOLEV, long_run

PLAIN = "time.relaxation=NO_RELAXATION"


def gamma_at_7(run):
    return np.interp(7, run["time"], run["gamma"])


class PaperTest(harness.ProgramTest):
    def check_taylor_green(self, steps, *overrides):
        run = self.run_case("taylor_green_inviscid", *overrides)
        self.assertAlmostEqual(run.summary["steps"], steps, delta=1)
        self.assertEqual(run.summary["time"], 14)
        self.assertLess(np.abs(run["entropy_change"]).max(), 1e-13)
        return run

    @long_run
    def test_inviscid_taylor_green_with_dg(self):
        """The paper's table of gamma(7), and its count of steps less the one that it adds."""
        self.check_taylor_green(1633)
        # At this step, round-off grows by 1e9 just before t = 7, and moves one run's gamma by
        # as much as the tolerance. So this takes the mean over steps that differ in their last bits.
        gammas = [
            gamma_at_7(
                self.run_case(
                    "taylor_green_inviscid",
                    "time.end=7.02",
                    f"time.wave_speed={11.000019 + i * 1e-14!r}",
                )
            )
            for i in range(12)
        ]
        self.assertAlmostEqual(np.mean(gammas), 1.001145, delta=5e-6, msg=gammas)

    @long_run
    def test_inviscid_taylor_green_with_c_plus(self):
        """The same two sources."""
        run = self.check_taylor_green(1453, "scheme.correction.value=3.60e-3", "time.cfl=0.54")
        self.assertAlmostEqual(gamma_at_7(run), 1.000257, delta=5e-7)

    @long_run
    def test_the_unsplit_scheme_fails_with_or_without_relaxation(self):
        """The paper's text says that it fails before the end time."""
        for relaxation in ("NEWTON", "NO_RELAXATION"):
            run = self.run_case(
                "taylor_green_inviscid",
                "scheme.volume_flux=UNSPLIT",
                "scheme.dissipation=ROE",
                "time.cfl=0.2",
                "time.max_retries=0",
                f"time.relaxation={relaxation}",
                status=1,
            )
            self.assertTrue(2 < run.summary["time"] < 14, run.summary)

    @long_run
    def test_vortex_tables(self):
        """The paper's two tables of pressure errors, on the coarse meshes."""
        published = harness.read_rows(harness.ROOT / "testdata/published/paper.csv")
        checked = 0
        for name in ("vortex_conserving", "vortex_dissipative"):
            self.nsfr("study", harness.ROOT / f"testdata/studies/{name}.textproto", "--quick")
            ours = {
                f"scheme={row['scheme']};mesh.box.elements={row['mesh.box.elements']}": row
                for row in harness.read_rows(self.scratch / "out" / name / "results.csv")
            }
            for entry in published:
                if entry["study"] == name and entry["row"] in ours:
                    value = float(ours[entry["row"]][entry["column"]])
                    self.assertAlmostEqual(value / float(entry["value"]), 1, delta=0.005, msg=entry)
                    checked += 1
        self.assertEqual(checked, 3 * 31)

    def test_viscous_taylor_green_regression(self):
        """The energy and the dissipation that PHiLiP's regression suite expects of this case."""
        summary = self.run_case("taylor_green_regression").summary
        self.assertEqual(summary["steps"], 8)
        self.assertAlmostEqual(summary["kinetic_energy"] / 1.2073959489246434e-1, 1, delta=1e-10)
        self.assertAlmostEqual(summary["enstrophy"] / 800 / 4.5399594835606567e-4, 1, delta=1e-10)

    def test_burgers_energy_and_time_reached(self):
        """From burgers() in reference.py."""
        for correction, method, change, time in (
            ("DG", "HEUN", 2.151090e-6, 0.2998862937),
            ("DG", "SSPRK3", -4.101155e-8, 0.3000048731),
            ("PLUS", "RK4", -1.223244e-8, 0.3000005385),
        ):
            scheme = (
                f"scheme.correction.name={correction}",
                f"time.method={method}",
                "time.end=1",
                "time.max_steps=60",
            )
            plain = self.run_case("burgers_inviscid", *scheme, PLAIN).summary
            self.assertAlmostEqual(plain["entropy_change"] / change, 1, delta=1e-6)
            relaxed = self.run_case("burgers_inviscid", *scheme)
            self.assertAlmostEqual(relaxed.summary["time"], time, delta=1e-10)
            self.assertLess(relaxed.drift("entropy"), 1e-14)

    def test_burgers_root_finding_conserves_eta_c_but_not_the_sobolev_energy(self):
        """By the definition of the root, and the paper's figure of the two energies."""
        for relaxation in ("NEWTON", "SECANT"):
            run = self.run_case("burgers_inviscid", PLUS, f"time.relaxation={relaxation}")
            self.assertLess(np.abs(run["entropy_change"]).max(), 1e-14)
            self.assertGreater(run.drift("entropy"), 1e-10)

    @long_run
    def test_burgers_orders_in_time(self):
        """Each method's order, and one less for gamma - 1 (Ketcheson, 2019)."""
        self.nsfr(
            "study", harness.ROOT / "testdata/studies/burgers_convergence.textproto", "--quick"
        )
        rows = harness.read_rows(self.scratch / "out/burgers_convergence/results.csv")
        finest = [row for row in rows if row["time.step"] == "0.000625"]
        self.assertEqual(len(finest), 6)
        for row in finest:
            order = {"HEUN": 2, "SSPRK3": 3, "RK4": 4}[row["time.method"]]
            self.assertAlmostEqual(float(row["errors.nodal.order"]), order, delta=0.15, msg=row)
            if row["time.relaxation"] == "ALGEBRAIC":
                self.assertGreater(float(row["mean_gamma.order"]), order - 1.15, row)

    @long_run
    def test_sobolev_vortex_figures(self):
        """From vortex() in reference.py."""
        own = self.run_case("isentropic_vortex", PLUS, CONSERVING, SOBOLEV)
        papers = self.run_case("isentropic_vortex", PLUS, CONSERVING)
        self.assertLess(own.drift("entropy"), 1e-13)
        self.assertAlmostEqual(
            abs(papers["entropy"][-1] - papers["entropy"][0]), 2.9e-2, delta=5e-4
        )
        self.assertAlmostEqual(own.error("pressure"), 1.388e-1, delta=5e-5)
        self.assertAlmostEqual(papers.error("pressure"), 1.810e-1, delta=5e-5)
        for nodes, with_sobolev, with_l2 in (
            ("LOBATTO", 7.225e-2, 6.571e-2),
            ("GAUSS", 5.773e-2, 6.306e-2),
        ):
            own = self.run_case("isentropic_vortex", PLUS, SOBOLEV, f"scheme.nodes={nodes}")
            papers = self.run_case("isentropic_vortex", PLUS, f"scheme.nodes={nodes}")
            self.assertAlmostEqual(own.error("pressure"), with_sobolev, delta=5e-6)
            self.assertAlmostEqual(papers.error("pressure"), with_l2, delta=5e-6)
            self.assertLessEqual(np.diff(own["entropy"]).max(), 0)


if __name__ == "__main__":
    unittest.main()
