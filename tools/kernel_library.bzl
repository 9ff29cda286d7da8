"""Kernels are compiled once for each precision, and most also once for each equation."""

load("//flux:equations.bzl", "EQUATIONS")
load("//operators/simd:units.bzl", "UNITS")
load(":cc.bzl", "cc_library", "objects_of", "unit_source", "when")

_PRECISIONS = ["double", "single"]

# The key of kernels that serve every equation.
_ANY = "any"

_ROWS = [(key, precision) for key in EQUATIONS.keys() + [_ANY] for precision in _PRECISIONS]

_OPERATORS = ["//operators:__subpackages__"]

def _object(name, key, precision, deps, **arguments):
    name = "_".join([name, key, precision])
    equation = EQUATIONS.get(key)
    single = precision == "single"
    cc_library(
        name = name,
        kind = "simd",
        copts = ["-DNSFR_SINGLE", "-include", "operators/simd/single.h"] if single else [],
        local_defines = [
            "NSFR_INSTANCES=" + equation.instances,
            'NSFR_INSTANCES_HEADER=\\"%s\\"' % equation.header,
        ] if equation else [],
        deps = deps + ([equation.target] if equation else []) + (["//operators/simd:single"] if single else []),
        # Nothing names its symbols: it adds its kernels to their table when the program starts.
        alwayslink = True,
        linkstatic = True,
        tags = ["manual"],
        visibility = ["//visibility:private"],
        **arguments
    )
    return name

def kernel_library(name, srcs, hdrs, deps, per_equation = True, precisions = _PRECISIONS):
    """A library whose source ends with NSFR_EXPORT_KERNELS.

    Args:
      name: the target's, which ends with _kernels.
      srcs: that source.
      hdrs: its header, which declares the type of its kernels.
      deps: those of both.
      per_equation: whether the source calls ForPhysics(). Each equation then has objects of its own.
      precisions: those in which it is compiled.
    """
    deps = deps + ["//operators/simd:dispatch"]

    # A unit cannot depend on a library that links it.
    text_deps = [dep + "_text" if dep.endswith("_kernels") else dep for dep in deps]
    cc_library(name = name + "_text", hdrs = hdrs, textual_hdrs = srcs, deps = text_deps, visibility = _OPERATORS)
    alone = []
    for key, precision in _ROWS:
        compiled = (key != _ANY) == per_equation and precision in precisions
        native.filegroup(name = "_".join([name, "in", key, precision]), srcs = srcs if compiled else [], visibility = _OPERATORS)
        if compiled:
            alone.append(_object(name, key, precision, text_deps, srcs = srcs + hdrs))
    label = "//{}:{}".format(native.package_name(), name)
    units = ["//operators/simd:%s_kernel_objects" % unit for unit in UNITS if label in UNITS[unit]]
    objects_of(name = name + "_objects", libraries = when("joined", units or alone, otherwise = alone), visibility = ["//visibility:private"])
    cc_library(name = name, hdrs = hdrs, deps = deps + [name + "_objects"])

# Highway includes a unit again for each target, by a macro that each member sets to its own name.
_OWN_NAME = '#undef HWY_TARGET_INCLUDE\n#define HWY_TARGET_INCLUDE "{path}"\n'
_UNIT_TEXT = _OWN_NAME + '#include "hwy/foreach_target.h"\n{members}' + _OWN_NAME

# buildifier: disable=unnamed-macro
def kernel_units():
    """Declares the objects that the libraries of UNITS link under --define=nsfr_units=package."""
    for unit, members in UNITS.items():
        objects = []
        for key, precision in _ROWS:
            source = "_".join([unit, key, precision, "sources"])
            unit_source(name = source, srcs = ["_".join([member, "in", key, precision]) for member in members], text = _UNIT_TEXT)
            objects.append(_object(unit, key, precision, [member + "_text" for member in members], srcs = [source], textual_hdrs = [source]))
        objects_of(name = unit + "_kernel_objects", libraries = objects, tags = ["manual"], visibility = _OPERATORS)
