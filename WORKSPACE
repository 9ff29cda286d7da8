workspace(name = "nsfr")

load("//third_party:dependencies.bzl", "nsfr_dependencies")

nsfr_dependencies()

register_toolchains("//third_party:python")
