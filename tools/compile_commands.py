#!/usr/bin/python3
"""Writes compile_commands.json at the top of the checkout, for editors and clang-tidy.

Its arguments go to Bazel.
"""
import json
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# Flags that Clang does not know, or definitions that it would complain of.
GCC_ONLY = re.compile(
    r"-fno-canonical-system-headers|-Wno-free-nonheap-object|-D__\w+=.*"
    r"|--param=.*|-D(HWY_DISABLED_TARGETS|_FORTIFY_SOURCE)=.*"
)
# Clang cannot read the headers that GCC precompiles, and an editor needs a command for each source.
PLAIN = ["--define=nsfr_headers=plain", "--define=nsfr_units=file"]
# Of the objects of a file of kernels, the gas's in double precision uses the most of it.
OTHER_KERNELS = re.compile(r"-DNSFR_SINGLE|-DNSFR_INSTANCES=(?!GasInstances).*")


def bazel(*words: str) -> str:
    return subprocess.run(
        [ROOT / "bazelw", *words], cwd=ROOT, check=True, text=True, stdout=subprocess.PIPE
    ).stdout


def main() -> None:
    options = ["--ui_event_filters=-info", "--noshow_progress", *PLAIN, *sys.argv[1:]]
    protos = bazel("cquery", *options, "kind(cc_proto_library, //...)")
    bazel("build", *options, *re.findall(r"//\S+", protos))
    external = bazel("info", *options, "output_base").strip() + "/external/"
    actions = json.loads(
        bazel("aquery", *options, "--output=jsonproto", "mnemonic(CppCompile, //...)")
    )["actions"]
    commands = {}
    for action in actions:
        if any(OTHER_KERNELS.fullmatch(word) for word in action["arguments"]):
            continue
        words = [
            re.sub("^external/", external, word)
            for word in action["arguments"]
            if not GCC_ONLY.fullmatch(word)
        ]
        source = words[words.index("-c") + 1]
        commands[source] = {"directory": str(ROOT), "file": source, "arguments": words}
    (ROOT / "compile_commands.json").write_text(json.dumps(list(commands.values()), indent=1))


if __name__ == "__main__":
    main()
