"""The C++ rules of this workspace.

A target's `kind` names its compiler options in copts.bzl, and the header that is precompiled with them.
"""

load(":copts.bzl", "COPTS")

# A header precompiled with other options would pass them on, so a target with its own has none.
_PRECOMPILED = ["optimised", "quick", "simd", "test"]

def _if_precompiled(values):
    return select({"//tools:precompiled": values, "//conditions:default": []})

def _declare(rule, kind, copts = [], deps = [], **arguments):
    options = []
    if "srcs" in arguments:
        options = COPTS[kind] + copts
        if kind in _PRECOMPILED and not copts:
            options += _if_precompiled(["-include", "tools/%s_headers.h" % kind])
            deps = deps + _if_precompiled(["//tools:%s_headers" % kind])
    rule(copts = options, deps = deps, **arguments)

def cc_binary(name, kind = "optimised", **arguments):
    _declare(native.cc_binary, kind, name = name, **arguments)

def cc_library(name, kind = "optimised", **arguments):
    _declare(native.cc_library, kind, name = name, **arguments)

def cc_test(name, kind = "test", **arguments):
    _declare(native.cc_test, kind, name = name, **arguments)

def _objects_of(ctx):
    return [CcInfo(linking_context = ctx.attr.library[CcInfo].linking_context)]

objects_of = rule(
    doc = "Links a library, without passing on its headers or those of its dependencies.",
    implementation = _objects_of,
    attrs = {"library": attr.label(mandatory = True, providers = [CcInfo])},
)
