#!/usr/bin/python3
"""Runs clang-tidy on every source in compile_commands.json.

Most of its time goes on the libraries' headers, so the sources of a folder are checked as one
file. Where that fails, perhaps only because two private names clash, each is checked alone.
"""
import json
import os
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# Two SIMD targets show that a file of kernels can be compiled for several, as a portable build does.
FLAGS = ["-DHWY_DISABLED_TARGETS=(~(HWY_AVX3|HWY_EMU128|HWY_SCALAR))", "-fno-caret-diagnostics"]

Commands = dict[str, list[str]]


def tidy(*words: str) -> str:
    """Returns its complaints."""
    result = subprocess.run(
        ["clang-tidy", "--quiet", "--config-file=.clang-tidy", *words],
        cwd=ROOT,
        text=True,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    )
    return "" if result.returncode == 0 else result.stdout or "clang-tidy failed\n"


def passes_as_one(commands: Commands) -> bool:
    flags: dict[str, None] = {}
    for words in commands.values():
        for word, following in zip(words, words[1:]):
            if word in ("-iquote", "-isystem"):
                flags[word + following] = None
            elif word.startswith(("-W", "-D", "-O", "-std", "-fopenmp")):
                flags[word] = None
    with tempfile.NamedTemporaryFile("wb", suffix=".cc") as joined:
        joined.writelines((ROOT / source).read_bytes() for source in commands)
        joined.flush()
        return not tidy(joined.name, "--", *flags, *FLAGS)


def check(commands: Commands) -> str:
    if len(commands) > 1:
        if passes_as_one(commands):
            return ""
        print("checking one by one:", *commands, flush=True)
    extra = [f"--extra-arg={flag}" for flag in FLAGS]
    return "".join(tidy("-p", ".", *extra, source) for source in commands)


def main() -> int:
    groups: dict[object, Commands] = defaultdict(dict)
    for entry in json.loads((ROOT / "compile_commands.json").read_text()):
        source = entry["file"]
        if source.startswith(("bazel-out/", "external/")):
            continue
        # Highway includes only the first file of kernels again for each target.
        alone = b"HWY_BEFORE_NAMESPACE" in (ROOT / source).read_bytes()
        key = source if alone else (Path(source).parent, source.endswith("_test.cc"))
        groups[key][source] = entry["arguments"]
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        complaints = "".join(pool.map(check, groups.values()))
    print(complaints, end="")
    return 1 if complaints else 0


if __name__ == "__main__":
    sys.exit(main())
