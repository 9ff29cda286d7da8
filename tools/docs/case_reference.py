"""Writes the tables of fields in the manual from the comments of the .proto files."""
import os
import re
from pathlib import Path

PAGES = {"docs/case.md": "drivers/case/case.proto", "docs/studies.md": "drivers/study/study.proto"}
MARKER = "<!-- `bazel run //tools/docs:case_reference` writes the rest of this page. -->\n"
FIELD = re.compile(
    r"((?: *//.*\n)*)( +)(optional |repeated )?(\w+) (\w+) = \d+(?: \[default = (\S+)\])?;"
)


def tables(proto: str) -> str:
    messages = dict(
        re.findall(r"^message (\w+) \{\n(.*?)^\}", proto.replace("{}", "{\n}"), re.M | re.S)
    )
    parts = []
    for name, body in messages.items():
        enums = {
            enum: re.findall(r"(\w+) = \d+;", values)
            for enum, values in re.findall(r"enum (\w+) \{(.*?)\}", body, re.S)
        }
        rows = []
        for comment, _, label, kind, field, default in FIELD.findall(body):
            if not comment:
                raise ValueError(f"{name}.{field} has no comment")
            shown = (
                f"[{kind}](#{kind.lower()})"
                if kind in messages
                else ", ".join(enums[kind])
                if kind in enums
                else re.sub(r"int\d+", "integer", kind).replace("double", "number")
            )
            meaning = " ".join(comment.replace("//", " ").split())
            rows.append(
                f"| `{field}` | {'list of ' * (label == 'repeated ')}{shown} | {default} | {meaning} |\n"
            )
        parts.append(f"\n### {name}\n\n")
        for choice in re.findall(r"oneof \w+ \{(.*?)^  \}", body, re.M | re.S):
            names = ", ".join(f"`{found[4]}`" for found in FIELD.findall(choice))
            parts.append(f"Give at most one of {names}.\n\n")
        parts.append(
            "| Field | Type | Default | Meaning |\n|---|---|---|---|\n" + "".join(rows)
            if rows
            else "It has no fields.\n"
        )
    return "".join(parts)


def updated(root: Path, page: str) -> str:
    return (
        (root / page).read_text().split(MARKER)[0]
        + MARKER
        + tables((root / PAGES[page]).read_text())
    )


if __name__ == "__main__":
    workspace = Path(os.environ["BUILD_WORKSPACE_DIRECTORY"])
    for path in PAGES:
        (workspace / path).write_text(updated(workspace, path))
