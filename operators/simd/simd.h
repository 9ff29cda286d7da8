// The SIMD instruction set that kernels selected from now on will use.
#ifndef NSFR_OPERATORS_SIMD_SIMD_H_
#define NSFR_OPERATORS_SIMD_SIMD_H_

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "basis/precision.h"

namespace nsfr {

// Such as "AVX3", Highway's name for AVX-512.
std::string SimdTarget();
int SimdLanes(Precision precision = Precision::kDouble);

// The targets that both this build and this processor have, best first.
std::vector<std::string> SimdTargets();

// Not to be called while a Space exists.
absl::Status UseSimdTarget(absl::string_view name);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SIMD_SIMD_H_
