"""Compiler options. They stand on each target so that other workspaces get them too."""

_ALL = [
    "-std=c++20",
    "-Wall",
    "-Wextra",
    "-Wshadow",
    # A switch over an enum names every value, even if it has a default.
    "-Wswitch-enum",
    # GCC 12 reports overlaps inside std::string that are not there (bug 105329).
    "-Wno-restrict",
    "-Wno-unknown-warning-option",
] + select({
    "//tools:strict": ["-Werror"],
    "//conditions:default": [],
}) + select({
    "//tools:sanitized": ["-O0"],
    "//conditions:default": [],
})

# For code that includes Highway's foreach_target.h. One baseline target beside
# AVX-512, AVX2 and NEON keeps the build short; SVE's vectors cannot be members.
_SIMD = _ALL + [
    "-ffp-contract=fast",
    "-DHWY_DISABLED_TARGETS=HWY_SSSE3+HWY_SSE4+HWY_AVX3_DL+HWY_SVE+HWY_SVE2+HWY_SVE_256+HWY_SVE2_128",
] + select({
    "//tools:native": ["-march=native", "-mtune=generic", "-DHWY_COMPILE_ONLY_STATIC"],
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
    # Set-up code and tests gain nothing from the optimiser that repays its time.
    "quick": _ALL + ["-O0"],
    # For kernels whose loops have a length known only at run time. At -O3 GCC copies
    # them into three times the code, in twice the time.
    "rolled_simd": _SIMD + select({
        "//tools:sanitized": [],
        "//conditions:default": ["-O2"],
    }),
    "simd": _SIMD,
    "test": _ALL + ["-O0"],
}
