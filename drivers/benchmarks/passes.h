// Benchmarks of the single passes, on batches that stay in the cache.
#ifndef NSFR_DRIVERS_BENCHMARKS_PASSES_H_
#define NSFR_DRIVERS_BENCHMARKS_PASSES_H_

#include <string>

namespace nsfr {

// Registers TARGET/pass/..., each with the counter `per_node`. Those whose
// operations have been counted have `flops` too.
void RegisterPasses(const std::string& target);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_BENCHMARKS_PASSES_H_
