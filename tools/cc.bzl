"""The C++ rules of this workspace.

A target's `kind` names its compiler options in copts.bzl, and the header that is precompiled with them.

Most of the time of a small source goes on its headers. So under --define=nsfr_units=package the
libraries of a package are compiled as one unit, and its tests as another. `package_unit` declares them.
"""

load(":copts.bzl", "COPTS")
load(":precompiled_header.bzl", "when_precompiled")

_JOINED_KINDS = ["optimised", "setup"]

def when(setting, values, otherwise = []):
    """The values if a config_setting of //tools holds."""
    return select({"//tools:" + setting: values, "//conditions:default": otherwise})

def _declare(rule, kind, copts = [], deps = [], precompiled = True, **arguments):
    options = []
    if "srcs" in arguments:
        options = COPTS[kind]
        if precompiled:
            options += when_precompiled(["-fpch-deps", "-include", "tools/%s_headers.h" % kind])
            deps = deps + ["//tools:%s_headers" % kind]
    rule(copts = options + copts, deps = deps, **arguments)

def cc_binary(name, kind = "optimised", **arguments):
    _declare(native.cc_binary, kind, name = name, **arguments)

def _join(name, kind, unit, arguments):
    """Hands a target's sources over to a unit, which it then links."""
    native.filegroup(name = "{}_in_{}".format(name, unit), srcs = arguments["srcs"], tags = [kind])
    arguments["srcs"] = when("joined", [], otherwise = arguments["srcs"])
    arguments["deps"] = arguments.get("deps", []) + [":%s_objects" % unit]

def cc_test(name, kind = "test", **arguments):
    """A test, whose source is NAME.cc. It joins the other tests of its package."""
    if kind == "test":
        _join(name, kind, "tests", arguments)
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
        _join(name, kind, "unit", arguments)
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
    members = "".join(['#include "%s"\n' % file.path for file in ctx.files.srcs])
    ctx.actions.write(source, ctx.attr.text.format(members = members, path = source.path) if members else "")
    return DefaultInfo(files = depset([source]))

unit_source = rule(
    doc = "Writes a source that includes others. In its text, {members} stands for their #include lines and {path} for itself.",
    implementation = _unit_source,
    attrs = {
        "srcs": attr.label_list(allow_files = True),
        "text": attr.string(default = "{members}"),
    },
)

def _declare_unit(unit, members, rules, deps, headers = [], **arguments):
    sources = ["{}_in_{}".format(name, unit) for name in members]
    kinds = {rules[group]["tags"][0]: group for group in sources}
    if len(kinds) != 1:
        fail("The libraries of a package must have one kind, and these have {}.".format(kinds))
    kind = kinds.keys()[0]
    private = {"tags": ["manual"], "testonly": kind == "test", "visibility": ["//visibility:private"]}
    unit_source(name = unit + "_sources", srcs = sources, **private)
    _declare(
        native.cc_library,
        kind,
        name = unit,
        srcs = [unit + "_sources"],
        textual_hdrs = headers + sources,
        # A source that is included may give a public class a member of a private type.
        copts = ["-Wno-subobject-linkage"],
        # Whatever links one member links them all.
        linkopts = depset([option for name in members for option in rules[name]["linkopts"]]).to_list(),
        deps = [dep for dep in depset(deps).to_list() if not dep.endswith((":%s_objects" % unit, "//tools:%s_headers" % kind))],
        **dict(private, **arguments)
    )
    objects_of(name = unit + "_objects", libraries = when("joined", [unit]), **private)

def _join_libraries(members, rules):
    # The unit cannot depend on a library that links it, so it takes over the headers and the
    # dependencies of its members, and of the package's libraries between them.
    headers, deps = [], []
    taken = list(members)
    for place in range(len(rules)):
        if place == len(taken):
            break
        rule = rules[taken[place]]
        headers.extend(rule.get("hdrs", ()) + rule.get("textual_hdrs", ()))
        for dep in rule["deps"]:
            other = rules.get(dep[1:], {}) if dep.startswith(":") else {}
            if other and dep[1:] in taken:
                continue
            if other.get("kind") == "cc_library" and other.get("srcs") == ():
                taken.append(dep[1:])
            else:
                deps.append(dep)
    _declare_unit("unit", members, rules, deps, depset(headers).to_list())

# buildifier: disable=unnamed-macro
def package_unit():
    """Ends a BUILD file that has tests, or libraries with sources."""
    rules = native.existing_rules()
    libraries = [name for name in rules if name + "_in_unit" in rules]
    if libraries:
        _join_libraries(libraries, rules)
    tests = [name for name in rules if name + "_in_tests" in rules]
    if tests:
        deps = ["//tools:test_main"] + [dep for name in tests for dep in rules[name]["deps"]]
        _declare_unit("tests", tests, rules, deps, alwayslink = True)
