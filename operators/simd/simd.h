// Queries and sets the SIMD instruction set for which kernels are selected.
#ifndef NSFR_OPERATORS_SIMD_SIMD_H_
#define NSFR_OPERATORS_SIMD_SIMD_H_

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "basis/precision.h"

namespace nsfr {

// The name of the target in use, such as "AVX3", Highway's name for AVX-512.
std::string SimdTarget();
// The number of values in one SIMD vector of the target in use.
int SimdLanes(Precision precision = Precision::kDouble);

// The targets that both this build and this processor have, best first.
std::vector<std::string> SimdTargets();

// Makes kernels that are selected from now on use one of SimdTargets(). Do not
// call it while a Space exists.
absl::Status UseSimdTarget(absl::string_view name);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SIMD_SIMD_H_
