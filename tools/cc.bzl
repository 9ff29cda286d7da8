"""The C++ rules of this workspace.

A target's `kind` names its compiler options in copts.bzl, and the header that is precompiled with them.

Most of the time of a small source goes on its headers. So under --define=nsfr_units=package the
libraries of a package are compiled as one unit, which `package_unit` declares, and each links that.
"""

load(":copts.bzl", "COPTS")

_JOINED_KINDS = ["optimised", "setup"]

def _when(setting, values, otherwise = []):
    return select({"//tools:" + setting: values, "//conditions:default": otherwise})

def _declare(rule, kind, copts = [], deps = [], warnings = [], **arguments):
    options = []
    if "srcs" in arguments:
        options = COPTS[kind] + copts + warnings

        # A header that is precompiled with other options would pass them on.
        if not copts:
            options += _when("precompiled", ["-fpch-deps", "-include", "tools/%s_headers.h" % kind])
            deps = deps + ["//tools:%s_headers" % kind]
    rule(copts = options, deps = deps, **arguments)

def cc_binary(name, kind = "optimised", **arguments):
    _declare(native.cc_binary, kind, name = name, **arguments)

def cc_test(name, kind = "test", **arguments):
    _declare(native.cc_test, kind, name = name, **arguments)

def cc_library(name, kind = "optimised", alone = False, **arguments):
    """A library, whose sources join the unit of its package.

    Args:
      name: the target's.
      kind: a key of COPTS.
      alone: keeps the sources out of the unit. A library needs that if one which is compiled apart
          depends on it, and the unit depends on that one.
      **arguments: those of the native rule.
    """
    if "srcs" in arguments and kind in _JOINED_KINDS and not alone and not arguments.get("testonly"):
        native.filegroup(name = name + "_joined", srcs = arguments["srcs"], tags = [kind])
        arguments["srcs"] = _when("joined", [], otherwise = arguments["srcs"])
        arguments["deps"] = arguments.get("deps", []) + [":unit_objects"]
    _declare(native.cc_library, kind, name = name, **arguments)

def _objects_of(ctx):
    contexts = [library[CcInfo].linking_context for library in ctx.attr.libraries]
    return cc_common.merge_cc_infos(cc_infos = [CcInfo(linking_context = context) for context in contexts])

objects_of = rule(
    doc = "Links libraries, without passing on their headers or those of their dependencies.",
    implementation = _objects_of,
    attrs = {"libraries": attr.label_list(providers = [CcInfo])},
)

def _unit_source(ctx):
    source = ctx.actions.declare_file(ctx.label.name + ".cc")
    ctx.actions.write(source, "".join(['#include "%s"\n' % file.path for file in ctx.files.srcs]))
    return DefaultInfo(files = depset([source]))

_unit = rule(implementation = _unit_source, attrs = {"srcs": attr.label_list(allow_files = True)})

# buildifier: disable=unnamed-macro
def package_unit():
    """Ends a BUILD file that has libraries with sources."""
    rules = native.existing_rules()
    members = [name for name in rules if name + "_joined" in rules]
    kinds = {rules[name + "_joined"]["tags"][0]: name for name in members}
    if len(kinds) != 1:
        fail("The libraries of a unit must have one kind, and these have {}.".format(kinds))
    kind = kinds.keys()[0]

    # The unit cannot depend on a library that links it, so it takes over the headers and the
    # dependencies of its members, and of the package's libraries between them.
    headers, deps, seen = {}, {}, {}
    waiting = list(members)
    for _ in rules:
        if not waiting:
            break
        name = waiting.pop()
        headers.update({file: None for file in rules[name].get("hdrs", ()) + rules[name].get("textual_hdrs", ())})
        for dep in rules[name]["deps"]:
            other = rules.get(dep[1:], {}) if dep.startswith(":") else {}
            header_only = other.get("kind") == "cc_library" and other.get("srcs") == ()
            if not header_only and dep[1:] not in members:
                deps[dep] = None
            elif header_only and dep not in seen:
                seen[dep] = None
                waiting.append(dep[1:])

    sources = [name + "_joined" for name in members]
    private = {"tags": ["manual"], "visibility": ["//visibility:private"]}
    _unit(name = "unit_sources", srcs = sources, **private)
    _declare(
        native.cc_library,
        kind,
        name = "unit",
        srcs = ["unit_sources"],
        # A source that is included may give a public class a member of a private type.
        warnings = ["-Wno-subobject-linkage"],
        textual_hdrs = list(headers) + sources,
        deps = [dep for dep in deps if dep not in [":unit_objects", "//tools:%s_headers" % kind]],
        **private
    )
    objects_of(name = "unit_objects", libraries = _when("joined", ["unit"]), **private)
