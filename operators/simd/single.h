// The compiler reads this before a file of kernels in single precision.
#ifndef NSFR_OPERATORS_SIMD_SINGLE_H_
#define NSFR_OPERATORS_SIMD_SINGLE_H_

// Highway gives each target a namespace, in which `Real` and all that is built
// on it live. These macros rename the namespaces, so that the linker cannot
// mistake a single-precision kernel for its double-precision twin.

#ifdef HWY_NAMESPACE
// Highway was precompiled, under the name that its one target had then.
namespace hwy {
namespace HWY_CONCAT(HWY_NAMESPACE, _SINGLE) = HWY_NAMESPACE;
}  // namespace hwy
#endif

#define N_AVX2 N_AVX2_SINGLE
#define N_AVX3 N_AVX3_SINGLE
#define N_EMU128 N_EMU128_SINGLE
#define N_NEON N_NEON_SINGLE
#define N_SCALAR N_SCALAR_SINGLE

#endif  // NSFR_OPERATORS_SIMD_SINGLE_H_
