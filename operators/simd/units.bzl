"""The kernel libraries that are compiled together, for each equation and precision.

Most of the time of a small file of kernels goes on its headers. One that is not listed is compiled alone.
"""

UNITS = {
    # These change the meaning of always_inline; see flux_kernels.cc.
    "flattened": [
        "//operators/capturing:subcell_kernels",
        "//operators/convection:flux_kernels",
    ],
    "inlined": [
        "//operators/boundary:boundary_kernels",
        "//operators/capturing:indicator_kernels",
        "//operators/convection:face_kernels",
        "//operators/diagnostics:integral_kernels",
        "//operators/entropy:point_kernels",
        "//operators/implicit:vector_kernels",
        "//operators/limiter:limiter_kernels",
        "//operators/simd:batch_kernels",
        "//operators/simd:blend_kernels",
        "//operators/simd:line_kernels",
        "//operators/source:source_kernels",
        "//operators/statistics:moment_kernels",
        "//operators/viscous:eddy_kernels",
        "//operators/viscous:viscous_kernels",
    ],
}
