"""The kernel libraries that are compiled together, for each equation and precision.

Most of the time of a small file of kernels goes on its headers. One that is not listed is compiled alone.
"""

UNITS = {
    # These change the meaning of always_inline; see flux_kernels.cc.
    "flattened": [
        "//operators/stage/capturing:subcell_kernels",
        "//operators/stage/convection:flux_kernels",
    ],
    "inlined": [
        "//operators/stage/body_forces:body_force_kernels",
        "//operators/stage/boundary:boundary_kernels",
        "//operators/stage/capturing:indicator_kernels",
        "//operators/stage/convection:face_kernels",
        "//operators/diagnostics:integral_kernels",
        "//operators/stage/entropy:point_kernels",
        "//operators/stage/hanging:mortar_kernels",
        "//operators/solvers/implicit:vector_kernels",
        "//operators/stage/limiter:limiter_kernels",
        "//operators/stage/limiter:range_kernels",
        "//operators/simd:batch_kernels",
        "//operators/simd:blend_kernels",
        "//operators/simd:line_kernels",
        "//operators/stage/source:source_kernels",
        "//operators/diagnostics/statistics:moment_kernels",
        "//operators/stage/viscous:eddy_kernels",
        "//operators/stage/viscous:rans_kernels",
        "//operators/stage/viscous:viscous_kernels",
    ],
}
