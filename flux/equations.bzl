"""The equations of registry-inl.h. Each has its own objects, so a new one recompiles no other's kernels."""

EQUATIONS = {
    "advection_diffusion": struct(
        header = "flux/advection_diffusion-inl.h",
        instances = "AdvectionDiffusionInstances",
        target = "//flux:advection_diffusion",
    ),
    "burgers": struct(header = "flux/burgers-inl.h", instances = "BurgersInstances", target = "//flux:burgers"),
    "gas": struct(header = "flux/gas/gas-inl.h", instances = "GasInstances", target = "//flux/gas"),
    "passive_scalars": struct(
        header = "flux/transport/passive_scalars-inl.h",
        instances = "PassiveScalarsInstances",
        target = "//flux/transport:passive_scalars",
    ),
    "rans": struct(header = "flux/transport/rans-inl.h", instances = "RansInstances", target = "//flux/transport:rans"),
}
