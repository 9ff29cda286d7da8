"""Input as people write it, and the messages for what they get wrong."""
import json
import os
import pty
import subprocess
import unittest

from drivers.tests import harness

CASE = """# Température
let: "amplitude = 0.2"
physics { euler { gas_gamma: 1.4 } }
mesh { box { lower: [0, 0] upper: [1, 1] elements: [3, 2] } }
initial {
  density: "1 + amplitude*sin(2*pi*x)"
  velocity: ["0.3", "0"]
  pressure: "1"
}
scheme { degree: 2 nodes: GAUSS }
time { end: 0.02 cfl: 0.2 }
"""

AS_JSON = {
    "let": ["amplitude = 0.2"],
    "physics": {"euler": {"gasGamma": 1.4}},
    "mesh": {"box": {"lower": [0, 0], "upper": [1, 1], "elements": [3, "2"]}},
    "initial": {"density": "1 + amplitude*sin(2*pi*x)", "velocity": ["0.3", "0"], "pressure": "1"},
    "scheme": {"degree": 2, "nodes": "Gauss", "positivity_limiter": False},
    "time": {"end": 0.02, "cfl": 0.2},
}


class InputTest(harness.ProgramTest):
    def test_every_way_to_save_a_case_gives_the_same_run(self):
        clean = self.run_case(CASE)
        windows = CASE.replace("\n", "\r\n")
        for content in (
            windows.encode("utf-8-sig"),
            windows.encode("utf-16"),
            CASE.encode("utf-16-be"),
            CASE.encode("utf-32-le"),
            CASE.encode("utf-32-be"),
            windows.encode("utf-32"),
            CASE.encode("latin-1"),
            CASE.replace("\n", "\r"),
            CASE.replace("GAUSS", "gauss"),
            CASE.replace("degree: ", "degree:\u00a0"),
            json.dumps(AS_JSON, indent=1),
            (clean.folder / "case.textproto").read_text(),
        ):
            self.assert_same_run(clean, self.run_case(self.write(content)))

    def test_a_locale_with_a_decimal_comma_changes_nothing(self):
        name = "de_DE.UTF-8"
        source = "/usr/share/i18n/locales/de_DE"
        harness.need(os.path.exists(source), "a run in a German locale", f"there is no {source}")
        subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", self.scratch / name], check=True)
        german = dict(harness.environment(), LOCPATH=str(self.scratch), LC_ALL=name)
        self.assertEqual(subprocess.check_output(["locale", "decimal_point"], env=german), b",\n")
        self.assert_same_run(self.run_case(CASE), self.run_case(CASE, env=german))

    def test_a_failed_write_to_standard_output_exits_1(self):
        for redirection in (">/dev/full", ">&-"):
            result = subprocess.run(
                [
                    "sh",
                    "-c",
                    f'"$@" {redirection}',
                    "sh",
                    *harness.command("check", self.write(CASE)),
                ],
                capture_output=True,
                text=True,
            )
            self.assertEqual(result.returncode, 1)
            self.assertIn("cannot write standard output", result.stderr)

    def test_accents_spaces_and_commas_in_paths_and_names(self):
        name = "paroi é, <=1>"
        text = self.ring(2, 1).read_text().replace('"wall"', f'"{name}"')
        (self.scratch / "mes données").mkdir()
        case = self.scratch / "mes données/un cas.textproto"
        case.write_text(
            harness.swirl_case(
                "une maille.msh",
                2,
                f'boundary {{ name: "{name}" slip_wall {{}} report_force: true }}',
            )
        )
        runs = []
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "latin-1"):
            case.with_name("une maille.msh").write_bytes(
                text.replace("\n", "\r\n").encode(encoding)
            )
            runs.append(self.run_case(case))
            self.assert_same_run(runs[0], runs[-1])
        self.assertIn(f"force_{name}_x", runs[0].rows[0])
        self.assert_same_run(runs[0], self.run_case(runs[0].folder / "case.textproto"))

    def test_near_misses_name_the_line_and_the_cause(self):
        for old, new, line, *parts in (
            ("degree", "degre", 10, 'Did you mean "degree"?'),
            ("GAUSS", "GAUS", 10, 'Did you mean "GAUSS"?'),
            ("+ amplitude", "+ amplitdue", 6, 'Did you mean "amplitude"?'),
            ('"1"', "“1”", 8, "curly quotes"),
            ('"1"', '"1,4"', 8, "initial.pressure", "decimal comma"),
            ("1.4", "1,4", 3, "physics.euler.gas_gamma = 1,4", "decimal comma"),
            ('"1"', '"x = 1"', 8, '"=" cannot stand'),
            ('"1"', '"sqrt(x - 0.5)"', 8, "gives NaN at (0, 0)"),
            ("= 0.2", "= 2", 6, "initial.density", "gives -0.732051 at (0.666667, 0)", "positive"),
            ("upper: [1, 1]", "upper: [1]", 4, "mesh.box.upper = [1]", "2 entries"),
            (', "0"]', "]", 7, "initial.velocity", "2 dimensions"),
            ('"1"', "1", 8, "in quotes"),
            ("degree: 2", "degree = 2", 10, '"degree:"'),
            ("degree: 2", "degree: 16", 10, "scheme.degree = 16", "from 1 to 15"),
            ("degree: 2", "degree: 010", 10, "leading zero"),
            ("degree: 2", "degree: 6 correction { name: PLUS }", 10, "degrees 2 to 5"),
            ("degree: 2", "degree: 2 correction { value: -1 }", 10, "positive definite"),
            ("upper: [1, 1]", "upper: [2*pi, 1]", 4, "plain number"),
            ("cfl: 0.2", "cfl: nan", 11, "time.cfl = nan"),
            ("cfl: 0.2", "cfl: 0.2 step: 0.1", 11, "cfl", "step"),
            ("cfl: 0.2", "cfl: 0.2 wave_speed_extra_points: 21", 11, "extra_points = 21"),
            ("cfl: 0.2", "wave_speed: 1 wave_speed_extra_points: 2", 11, "holds lambda fixed"),
            ("cfl: 0.2", "relaxation: ALGEBRAIC", 11, "NEWTON"),
            ("elements: [3, 2] }", "elements: [3, 2] } scale: 0", 4, "mesh.scale = 0"),
            ('"1"', '"1 + (0 < x < 1)"', 8, "a < x && x < b"),
            ("end: 0.02", "", 11, "time.end is missing"),
            ("[3, 2]", "[3, 2] warp: 0.5", 4, "tangled"),
            ("[3, 2]", "[1000000, 1000000]", 4, "GB of memory"),
            ("[3, 2]", "[9000000000, 9000000000]", 4, "at most"),
        ):
            with self.subTest(new=new):
                path = self.write(CASE.replace(old, new))
                self.assert_refused(["run", path], f"{path}:{line}: ", *parts)
        self.assertFalse((self.scratch / "out").exists())
        misspelt = self.write(json.dumps(AS_JSON, indent=1).replace("cfl", "clf"), ".json")
        self.assert_refused(["check", misspelt], f"{misspelt}:41: ", 'Did you mean "cfl"?')
        numbered = json.dumps(AS_JSON).replace('"Gauss"', "7")
        self.assert_refused(["check", self.write(numbered)], "scheme.nodes = 7", '"GAUSS"')
        self.nsfr("check", self.write(numbered.replace(": 7", ": 1")))
        self.assert_refused(["check", self.write("#" * 2**25)], "larger than")
        self.assert_refused(["check", self.write("mesh {" * 10000)], 'no field "mesh"')

    def test_overrides(self):
        edited = (
            CASE.replace("= 0.2", "= 0.1")
            .replace("cfl: 0.2", "step: 0.01")
            .replace("[3, 2]", "[4, 4]")
        )
        self.assert_same_run(
            self.run_case(edited.replace('"0"]', '"max(0, 0.1)"]')),
            self.run_case(
                CASE,
                "let.amplitude=0.1",
                "time.step=0.01",
                "mesh.box.elements=4",
                "initial.velocity[1]=max(0, lift)",
                "let.lift=0.1",
            ),
        )
        case = self.write(CASE)
        for word, *parts in (
            ("scheme.degre=4", '"degree"?'),
            ("let.amplitud=1", '"amplitude"?'),
            ("time.cfl=0,3", "decimal comma"),
            ("time.cfl", "path=value"),
            ("time.cfl=-1", "(overridden): time.cfl = -1"),
            ("--thread=2", '"threads"?'),
            ("--threads=many", "not valid"),
            ("--simd=MMX", "no SIMD target"),
        ):
            self.assert_refused(["run", case, word], *parts)
        self.assert_refused(["run", "absent.textproto"], "absent.textproto", "No such file")
        self.assert_refused(["rnu", case], '"run"?')

    def test_check_and_version(self):
        report = self.nsfr("check", self.write(CASE), "time.step=0.125").stdout
        for part in (
            "6 elements in 2D",
            "54 nodes",
            "aspect ratio 1.5",
            "first step  0.125",
            "memory",
        ):
            self.assertIn(part, report)
        self.assertRegex(self.nsfr("version").stdout, r"nsfr \d.*\n.*Highway.*\nSIMD target \w+")

    def test_progress_is_one_line_on_a_terminal_and_a_few_in_a_pipe(self):
        case = harness.CASES / "burgers_inviscid.textproto"
        piped = self.nsfr("run", case).stderr
        self.assertEqual(len(piped.splitlines()), 10)
        self.assertNotIn("\033", piped)
        ours, theirs = pty.openpty()
        subprocess.run(
            harness.command("run", case, f"--out={self.new_path()}"),
            check=True,
            stderr=theirs,
            stdout=subprocess.DEVNULL,
        )
        shown = os.read(ours, 4096).decode()
        self.assertRegex(shown, r"^\r.*gamma .* entropy change .* left")
        self.assertNotIn("\n", shown)


if __name__ == "__main__":
    unittest.main()
