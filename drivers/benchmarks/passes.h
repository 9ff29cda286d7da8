// Benchmarks of individual passes, on batches that stay in the cache.
#ifndef NSFR_DRIVERS_BENCHMARKS_PASSES_H_
#define NSFR_DRIVERS_BENCHMARKS_PASSES_H_

#include <string>

namespace nsfr {

// Registers TARGET/pass/... for this SIMD target, each with the counter
// `per_node`, in seconds. A pass whose floating-point operations have been
// counted also reports `flops`.
void RegisterPasses(const std::string& target);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_BENCHMARKS_PASSES_H_
