#!/usr/bin/python3
"""Writes compile_commands.json at the top of the checkout, for editors and clang-tidy."""
import json
import re
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# Flags that Clang does not know, or definitions that it would complain of.
GCC_ONLY = re.compile(
    r"-fno-canonical-system-headers|-Wno-free-nonheap-object|-D__\w+=.*|-DHWY_DISABLED_TARGETS=.*"
)
# Clang cannot read the headers that GCC precompiles.
PLAIN = "--define=nsfr_headers=plain"


def bazel(*words: str) -> str:
    return subprocess.run(
        [ROOT / "bazelw", *words], cwd=ROOT, check=True, text=True, stdout=subprocess.PIPE
    ).stdout


def main() -> None:
    quiet = ("--ui_event_filters=-info", "--noshow_progress")
    bazel("build", *quiet, *bazel("query", *quiet, "kind(cc_proto_library, //...)").split())
    external = bazel("info", *quiet, "output_base").strip() + "/external/"
    actions = json.loads(
        bazel("aquery", *quiet, PLAIN, "--output=jsonproto", "mnemonic(CppCompile, //...)")
    )["actions"]
    commands = {}
    for action in actions:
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
