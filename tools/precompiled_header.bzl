"""A header that GCC parses once for all the sources that share its options."""

load("@bazel_tools//tools/build_defs/cc:action_names.bzl", "CPP_COMPILE_ACTION_NAME")
load(":copts.bzl", "COPTS")

def when_precompiled(values):
    # Clang's format holds the times of its inputs, which a sandbox does not keep.
    return select({"//tools:precompiled": values, "//tools:precompiled_but_clang": [], "//conditions:default": []})

def _precompile(ctx, toolchain, header, context):
    features = cc_common.configure_features(ctx = ctx, cc_toolchain = toolchain)
    flags = cc_common.get_memory_inefficient_command_line(
        feature_configuration = features,
        action_name = CPP_COMPILE_ACTION_NAME,
        variables = cc_common.create_compile_variables(
            cc_toolchain = toolchain,
            feature_configuration = features,
            user_compile_flags = ctx.fragments.cpp.copts + ctx.fragments.cpp.cxxopts + ctx.attr.copts,
            quote_include_directories = context.quote_includes,
            system_include_directories = context.system_includes,
            use_pic = toolchain.needs_pic_for_dynamic_libraries(feature_configuration = features),
        ),
    )
    compiled = ctx.actions.declare_file(header.basename + ".gch")
    ctx.actions.run(
        executable = toolchain.compiler_executable,
        # With -MD it records its headers, for the sources' -fpch-deps.
        arguments = flags + ["-MD", "-MF", "/dev/null", "-x", "c++-header", header.path, "-o", compiled.path],
        inputs = depset([header], transitive = [context.headers, toolchain.all_files]),
        outputs = [compiled],
        progress_message = "Precompiling " + header.short_path,
        use_default_shell_env = True,
    )
    return compiled

def _precompiled_header(ctx):
    if not ctx.attr.deps:
        return CcInfo()
    toolchain = ctx.attr._cc_toolchain[cc_common.CcToolchainInfo]
    header = ctx.actions.declare_file(ctx.label.name + ".h")
    libraries = [CcInfo(compilation_context = dep[CcInfo].compilation_context) for dep in ctx.attr.deps]
    ctx.actions.write(header, "".join(['#include "%s"\n' % name for name in ctx.attr.headers]))
    compiled = _precompile(ctx, toolchain, header, cc_common.merge_cc_infos(cc_infos = libraries).compilation_context)
    own = CcInfo(compilation_context = cc_common.create_compilation_context(headers = depset([header, compiled])))
    return cc_common.merge_cc_infos(cc_infos = [own] + libraries)

_header = rule(
    implementation = _precompiled_header,
    attrs = {
        "copts": attr.string_list(),
        "deps": attr.label_list(providers = [CcInfo]),
        "headers": attr.string_list(),
        "_cc_toolchain": attr.label(default = "@bazel_tools//tools/cpp:current_cc_toolchain"),
    },
    fragments = ["cpp"],
)

def precompiled_header(name, headers, deps):
    """Declares KIND_headers, for a kind of copts.bzl. It is empty unless --define=nsfr_headers=precompiled."""
    _header(
        name = name,
        copts = COPTS[name[:-len("_headers")]],
        headers = headers,
        deps = when_precompiled(deps),
    )
