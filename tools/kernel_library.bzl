"""Kernels are compiled once for each precision, and most also once for each equation."""

load("//flux:equations.bzl", "EQUATIONS")
load(":cc.bzl", "cc_library", "objects_of")

def _object(name, precision, **arguments):
    cc_library(
        name = name,
        kind = {"double": "simd", "single": "single_simd"}[precision],
        # Nothing names its symbols: it adds its kernels to their table when the program starts.
        alwayslink = True,
        linkstatic = True,
        visibility = ["//visibility:private"],
        **arguments
    )
    return name

def kernel_library(name, srcs, hdrs, deps, per_equation = True, precisions = ["double", "single"]):
    """A library whose source ends with NSFR_EXPORT_KERNELS.

    Args:
      name: the target's.
      srcs: that source.
      hdrs: its header, which declares the type of its kernels.
      deps: those of both.
      per_equation: whether the source calls ForPhysics(). Each equation then has objects of its own.
      precisions: those in which it is compiled.
    """
    objects = []
    deps = deps + ["//operators/simd:dispatch"]
    for key, equation in EQUATIONS.items() if per_equation else [("any", None)]:
        for precision in precisions:
            objects.append(_object(
                "_".join([name, key, precision]),
                precision,
                srcs = srcs + hdrs,
                local_defines = [
                    "NSFR_INSTANCES=" + equation.instances,
                    'NSFR_INSTANCES_HEADER=\\"%s\\"' % equation.header,
                ] if equation else [],
                deps = deps + ([equation.target] if equation else []),
            ))
    objects_of(name = name + "_objects", libraries = objects, visibility = ["//visibility:private"])
    cc_library(name = name, hdrs = hdrs, deps = deps + [name + "_objects"])
