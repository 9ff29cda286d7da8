"""Compiler options. They stand on each target so that other workspaces get them too."""

COPTS = [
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
SIMD_COPTS = COPTS + [
    "-ffp-contract=fast",
    "-DHWY_DISABLED_TARGETS=HWY_SSSE3+HWY_SSE4+HWY_AVX3_DL+HWY_SVE+HWY_SVE2+HWY_SVE_256+HWY_SVE2_128",
] + select({
    "//tools:native": ["-march=native", "-mtune=generic", "-DHWY_COMPILE_ONLY_STATIC"],
    "//conditions:default": [],
}) + select({
    # Instrumented kernels take many minutes to compile if inlining is forced.
    "//tools:sanitized": ["-O1", "-Dalways_inline=unused", "-Dflatten=unused"],
    "//conditions:default": ["-O3", "-fno-tree-vectorize"],
})

# Tests and set-up code gain nothing from the optimiser that repays its time.
QUICK_COPTS = COPTS + ["-O0"]

# For kernels whose loops have a length known only at run time. At -O3 GCC copies
# them into three times the code, in twice the time.
ROLLED_SIMD_COPTS = SIMD_COPTS + select({
    "//tools:sanitized": [],
    "//conditions:default": ["-O2"],
})
