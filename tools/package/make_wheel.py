"""Packs the Python module, the program, the plotting tool and the examples as a wheel.

Usage: make_wheel.py OUTPUT FILE..., with paths as in the checkout. The output's name gives the
version and the tag.
"""
import base64
import hashlib
import sys
import zipfile
from pathlib import Path

# The packages of the checkout, and their names in the wheel.
PACKAGES = {"drivers.python": "nsfr", "tools.plot": "nsfr._plot"}

METADATA = """Metadata-Version: 2.1
Name: nsfr
Version: {version}
Summary: An entropy-stable high-order solver for compressible flow
Requires-Python: >=3.10
Requires-Dist: matplotlib>=3.6
Requires-Dist: numpy>=1.24
Requires-Dist: scipy>=1.10
Description-Content-Type: text/markdown

"""


def with_wheel_imports(source: str) -> str:
    for package, renamed in PACKAGES.items():
        source = source.replace(f"from {package}", f"from {renamed}")
    return source


def contents(version: str, tag: str, paths: list[Path]) -> dict[str, bytes]:
    info = f"nsfr-{version}.dist-info"
    wheel = f"Wheel-Version: 1.0\nGenerator: nsfr\nRoot-Is-Purelib: false\nTag: {tag}\n"
    files = {
        "nsfr/py.typed": b"",
        "nsfr/_plot/__init__.py": b"",
        f"{info}/WHEEL": wheel.encode(),
        f"{info}/entry_points.txt": b"[console_scripts]\nnsfr-plot = nsfr._plot.plot:main\n",
    }
    for path in paths:
        data = path.read_bytes()
        if path.suffix in (".py", ".pyi") and "testdata" not in path.parts:
            folder = PACKAGES[".".join(path.parts[-3:-1])].replace(".", "/")
            files[f"{folder}/{path.name}"] = with_wheel_imports(data.decode()).encode()
        elif path.suffix == ".so":
            files[f"nsfr/{path.name}"] = data
        elif path.suffix == ".md":
            files[f"{info}/METADATA"] = METADATA.format(version=version).encode() + data
        elif path.name == "nsfr":
            files[f"nsfr-{version}.data/scripts/nsfr"] = data
        else:
            files[f"nsfr/examples/{path.parent.name}/{path.name}"] = data
    files = dict(sorted(files.items(), key=lambda entry: (entry[0].startswith(info), entry[0])))
    record = ""
    for name, data in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
        record += f"{name},sha256={digest},{len(data)}\n"
    return files | {f"{info}/RECORD": f"{record}{info}/RECORD,,\n".encode()}


def main(output: str, *paths: str) -> None:
    _, version, tag = Path(output).stem.split("-", 2)
    with zipfile.ZipFile(output, "w") as wheel:
        for name, data in contents(version, tag, [Path(path) for path in paths]).items():
            # A fixed time makes the wheel reproducible.
            member = zipfile.ZipInfo(name, (2000, 1, 1, 0, 0, 0))
            member.external_attr = (0o100755 if "/scripts/" in name else 0o100644) << 16
            wheel.writestr(member, data, zipfile.ZIP_DEFLATED)


if __name__ == "__main__":
    main(*sys.argv[1:])
