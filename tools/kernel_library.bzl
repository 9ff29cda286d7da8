"""Kernels are compiled once for each precision."""

load(":cc.bzl", "cc_library")

# Highway gives each SIMD target a namespace, in which `Real` and all that is built on it live.
# The copy in single precision renames them, so that the linker cannot mistake one for the other.
_NAMESPACES = ["N_SCALAR", "N_EMU128", "N_AVX2", "N_AVX3", "N_AVX3_DL", "N_NEON"]

SINGLE_DEFINES = ["NSFR_SINGLE"] + ["%s=%s_SINGLE" % (name, name) for name in _NAMESPACES]

def kernel_library(name, deps, kind = "simd", local_defines = [], **arguments):
    """A cc_library whose source ends with NSFR_EXPORT_KERNELS."""
    cc_library(
        name = name + "_single",
        kind = kind,
        local_defines = local_defines + SINGLE_DEFINES,
        visibility = ["//visibility:private"],
        deps = deps,
        **arguments
    )
    cc_library(
        name = name,
        kind = kind,
        local_defines = local_defines,
        deps = deps + [name + "_single"],
        **arguments
    )
