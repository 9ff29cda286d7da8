"""Compiler options. They stand on each target so that other workspaces get them too."""

def _unless_sanitized(option):
    return select({"//tools:sanitized": [], "//conditions:default": [option]})

_ALL = [
    "-std=c++20",
    "-fopenmp",
    # Its threads would change the order of a sum.
    "-DEIGEN_DONT_PARALLELIZE",
    "-Wall",
    "-Wextra",
    "-Wshadow",
    # A switch over an enum names every value, even if it has a default.
    "-Wswitch-enum",
    # GCC 12 reports overlaps inside std::string that are not there (bug 105329).
    "-Wno-restrict",
    # Highway gives Clang a target for the functions of each header, and some headers hold only types.
    "-Wno-pragma-clang-attribute",
    # GCC seldom needs to collect its garbage below this many KiB. Clang passes over the option.
    "--param=ggc-min-heapsize=524288",
    "-Wno-unused-command-line-argument",
    "-Wno-unknown-warning-option",
] + select({
    "//tools:strict": ["-Werror"],
    "//conditions:default": [],
}) + select({
    "//tools:sanitized": ["-O0", "-U_FORTIFY_SOURCE"],
    "//conditions:default": [],
})

# One baseline beside AVX-512, AVX2 and NEON keeps the build short; SVE's vectors cannot be members.
_TARGETS = ["SCALAR", "EMU128", "AVX2", "AVX3", "NEON"]

# With one target Highway is precompiled, and GCC then forgets the pragmas with which it silences these
# warnings. GCC 12 gives them falsely for its own AVX-512 intrinsics.
_ONE_TARGET = ["-DHWY_COMPILE_ONLY_STATIC", "-Wno-uninitialized", "-Wno-maybe-uninitialized"]

# For code that includes Highway's foreach_target.h.
_SIMD = _ALL + [
    "-ffp-contract=fast",
    "-DHWY_DISABLED_TARGETS=-1" + "".join(["-HWY_" + target for target in _TARGETS]),
] + select({
    "//tools:native": ["-march=native", "-mtune=generic"] + _ONE_TARGET,
    "//tools:avx2": ["-march=haswell", "-maes", "-mtune=generic"] + _ONE_TARGET,
    "//tools:baseline": _ONE_TARGET,
    "//conditions:default": [],
}) + select({
    # Highway gives NEON code this target by a pragma, which misses the implicit constructors of Real
    # and of all that holds one. They could then not inline a vector's.
    "//tools:aarch64": ["-march=armv8-a+crypto"],
    "//conditions:default": [],
}) + select({
    # Instrumented kernels take many minutes to compile if inlining is forced.
    "//tools:sanitized": ["-O1", "-Dalways_inline=unused", "-Dflatten=unused"],
    "//conditions:default": ["-O3", "-fno-tree-vectorize"],
})

COPTS = {
    "optimised": _ALL,
    # For code that takes next to none of a run on any mesh. GCC is quicker at -Og than at -O0.
    "setup": _ALL + _unless_sanitized("-Og"),
    "simd": _SIMD,
    # Newer C libraries warn that they cannot be fortified without the optimiser.
    "test": _ALL + ["-O0", "-U_FORTIFY_SOURCE"],
}
