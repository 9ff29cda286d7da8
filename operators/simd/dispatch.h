// From a scheme to its kernels, for its precision and this machine's SIMD
// target.
#ifndef NSFR_OPERATORS_SIMD_DISPATCH_H_
#define NSFR_OPERATORS_SIMD_DISPATCH_H_

#include "hwy/highway.h"
#include "operators/element/scheme.h"

// Ends a file of kernels that has a Select(scheme) for each target. It defines
// the function `Name(scheme)`, which the file's header declares. The file is
// compiled twice, and its copy in double precision holds that function.
#ifdef NSFR_SINGLE
#define NSFR_EXPORT_KERNELS(Name)                                     \
  HWY_EXPORT(Select);                                                 \
  auto Name##InSingle(const Scheme& scheme)->decltype(Name(scheme)) { \
    return HWY_DYNAMIC_DISPATCH(Select)(scheme);                      \
  }
#else
#define NSFR_EXPORT_KERNELS(Name)                                     \
  HWY_EXPORT(Select);                                                 \
  auto Name##InSingle(const Scheme& scheme)->decltype(Name(scheme));  \
  auto Name(const Scheme& scheme)->decltype(Name##InSingle(scheme)) { \
    return scheme.precision == Precision::kSingle                     \
               ? Name##InSingle(scheme)                               \
               : HWY_DYNAMIC_DISPATCH(Select)(scheme);                \
  }
#endif

#endif  // NSFR_OPERATORS_SIMD_DISPATCH_H_
