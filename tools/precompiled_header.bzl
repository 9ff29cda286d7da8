"""A header that GCC parses once for all the sources that share its options."""

load("@bazel_tools//tools/build_defs/cc:action_names.bzl", "CPP_COMPILE_ACTION_NAME")

def _precompile(ctx, toolchain, header):
    features = cc_common.configure_features(ctx = ctx, cc_toolchain = toolchain)
    libraries = cc_common.merge_cc_infos(cc_infos = [dep[CcInfo] for dep in ctx.attr.deps])
    context = libraries.compilation_context
    flags = cc_common.get_memory_inefficient_command_line(
        feature_configuration = features,
        action_name = CPP_COMPILE_ACTION_NAME,
        variables = cc_common.create_compile_variables(
            cc_toolchain = toolchain,
            feature_configuration = features,
            user_compile_flags = ctx.fragments.cpp.copts + ctx.fragments.cpp.cxxopts + ctx.attr.copts,
            system_include_directories = context.system_includes,
            use_pic = toolchain.needs_pic_for_dynamic_libraries(feature_configuration = features),
        ),
    )
    compiled = ctx.actions.declare_file(header.basename + ".gch")
    ctx.actions.run(
        executable = toolchain.compiler_executable,
        arguments = flags + ["-x", "c++-header", header.path, "-o", compiled.path],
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
    files = [header]

    # Clang's format holds the times of its inputs, which a sandbox does not keep.
    if "clang" in toolchain.compiler_executable:
        ctx.actions.write(header, "")
    else:
        ctx.actions.write(header, "".join(["#include <%s>\n" % name for name in ctx.attr.headers]))
        files.append(_precompile(ctx, toolchain, header))
    return CcInfo(compilation_context = cc_common.create_compilation_context(headers = depset(files)))

precompiled_header = rule(
    implementation = _precompiled_header,
    attrs = {
        "copts": attr.string_list(),
        "deps": attr.label_list(providers = [CcInfo]),
        "headers": attr.string_list(),
        "_cc_toolchain": attr.label(default = "@bazel_tools//tools/cpp:current_cc_toolchain"),
    },
    fragments = ["cpp"],
)
