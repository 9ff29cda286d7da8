"""Packs the program with every library that it loads.

Usage: make_archive.py OUTPUT ROOT_FILE LAUNCHER PROGRAM FILE..., with paths as in the checkout.
ROOT_FILE holds the folder of the pinned packages, or nothing for the host's.
"""
import io
import lzma
import re
import subprocess
import sys
import tarfile
from pathlib import Path

FOLDERS = ["lib/x86_64-linux-gnu", "usr/lib/x86_64-linux-gnu"]
LOADER = "ld-linux-x86-64.so.2"
# What iconv loads for the encodings that a case may have.
ENCODINGS = {
    "UTF-16": ["UTF-16LE", "UTF-16BE"],
    "UTF-32": ["UTF-32LE", "UTF-32BE"],
    "CP1252": ["CP1252"],
    "ISO8859-1": ["ISO-8859-1"],
}
COMPILED_IN = ["libeigen3-dev", "libnanoflann-dev", "libsundials-dev"]
# The libraries' licences, for the packages whose copyright files are prose.
STATED_IN_PROSE = {
    "libaec|libsz": "BSD-2-Clause",
    "libc6|libgnutls|librtmp|libtasn1": "LGPL-2.1+",
    "libcgns": "Zlib",
    r"libgcc|libgomp|libstdc\+\+": "GPL-3+ with the GCC Runtime Library Exception",
    "libgssapi|libk5crypto|libkrb5": "BSD-2-Clause, and like terms",
}

Files = dict[str, bytes]


def libraries_of(program: Path, root: Path) -> dict[str, Path]:
    loader = root / FOLDERS[0] / LOADER
    path = ":".join(str(root / folder) for folder in FOLDERS)
    listing = subprocess.run(
        [
            loader,
            "--inhibit-cache",
            "--inhibit-rpath",
            "",
            "--library-path",
            path,
            "--list",
            program.absolute(),
        ],
        check=True,
        capture_output=True,
        text=True,
    ).stdout
    found = {
        name: Path(file)
        for name, file in re.findall(r"^\s*(lib\S+) => (.+) \(0x", listing, re.MULTILINE)
    }
    if any(name.startswith("libmpi") for name in found):
        sys.exit("An archive cannot carry an MPI. Build it with --config=archive.")
    return {LOADER: loader, **found}


def converters(root: Path) -> Files:
    files = {
        f"lib/gconv/{name}.so": (root / FOLDERS[1] / f"gconv/{name}.so").read_bytes()
        for name in ENCODINGS
    }
    lines = [
        f"module {encoding}// INTERNAL {name} 1\n"
        for name, served in ENCODINGS.items()
        for encoding in served
    ]
    return {
        **files,
        "lib/gconv/gconv-modules": "".join(["alias WINDOWS-1252// CP1252//\n", *lines]).encode(),
    }


def licences(libraries: list[str], root: Path) -> Files:
    """The list of packages, each one's copyright file, and the texts that those refer to."""
    records = root / "var/lib/dpkg"
    versions = dict(
        re.findall(
            r"^Package: (\S+)\n(?:.+\n)*?Version: (\S+)",
            (records / "status").read_text(),
            re.MULTILINE,
        )
    )
    owners = {
        line.rpartition("/")[2]: listing.stem.partition(":")[0]
        for listing in sorted(records.glob("info/*.list"))
        for line in listing.read_text(errors="replace").splitlines()
        if line.rpartition("/")[0][1:] in FOLDERS
    }
    carried: dict[str, list[str]] = {package: [] for package in COMPILED_IN}
    for name in sorted(libraries):
        carried.setdefault(owners[name], []).append(name)
    files = {
        f"share/licences/texts/{text.name}": text.read_bytes()
        for text in (root / "usr/share/common-licenses").iterdir()
    }
    lines = [
        "This archive carries these Debian 12 packages, unchanged. `apt-get source NAME=VERSION` gives",
        "the source of each. Each has its copyright file in this folder, and texts/ has the licences",
        "that those refer to. A list of licences covers the whole source, tools and tests included.",
    ]
    for package, names in sorted(carried.items()):
        terms = (root / "usr/share/doc" / package / "copyright").read_bytes()
        files[f"share/licences/{package}"] = terms
        named = [name for start, name in STATED_IN_PROSE.items() if re.match(start, package)]
        named = named or re.findall(
            r"^License: *(\S.*)", terms.decode(errors="replace"), re.MULTILINE
        )
        lines += [
            f"\n{package} {versions[package]}",
            f"  Files: {', '.join(names) or 'compiled into nsfr'}",
            f"  Licences: {', '.join(dict.fromkeys(named)) or 'see its file'}",
        ]
    return {**files, "share/licences/README": ("\n".join(lines) + "\n").encode()}


def installed_name(path: str) -> str:
    if path.endswith("/nsfr-plot"):
        return "bin/nsfr-plot"
    if path.startswith(("testdata/", "tools/")):
        return "share/nsfr/" + path.removeprefix("testdata/")
    return "share/doc/nsfr/" + path


def main(output: str, root_file: str, launcher: str, program: str, *contents: str) -> None:
    root = Path(Path(root_file).read_text() or "/")
    libraries = libraries_of(Path(program), root)
    files = {
        "bin/nsfr": Path(launcher).read_bytes(),
        "lib/nsfr": Path(program).read_bytes(),
        **{f"lib/{name}": path.read_bytes() for name, path in libraries.items()},
        **{installed_name(path): Path(path).read_bytes() for path in contents},
        **converters(root),
        **licences(list(libraries), root),
    }
    # Members have no time and no owner, so the archive is reproducible.
    with lzma.open(output, "w", preset=1) as file, tarfile.open(fileobj=file, mode="w") as archive:
        for name, data in sorted(files.items()):
            member = tarfile.TarInfo(f"nsfr/{name}")
            member.size = len(data)
            member.mode = 0o755 if name.startswith("bin/") or name.endswith(LOADER) else 0o644
            member.mtime = 946684800
            archive.addfile(member, io.BytesIO(data))


if __name__ == "__main__":
    main(*sys.argv[1:])
