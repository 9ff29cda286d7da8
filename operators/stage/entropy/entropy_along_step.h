// The total entropy eta(u + gamma d) along a step d from the state u.
// Relaxation Runge-Kutta solves an equation in this function for its factor
// gamma.
#ifndef NSFR_OPERATORS_STAGE_ENTROPY_ENTROPY_ALONG_STEP_H_
#define NSFR_OPERATORS_STAGE_ENTROPY_ENTROPY_ALONG_STEP_H_

#include <array>
#include <vector>

#include "integrators/system.h"
#include "operators/simd/lookahead.h"
#include "operators/space/reductions.h"
#include "operators/stage/entropy/projection.h"

namespace nsfr {

class EntropyAlongStep {
 public:
  explicit EntropyAlongStep(const Space& space) : space_(space) {}

  // The change in entropy from `state` to `state` + gamma `direction`, and its
  // derivative in gamma. Every rank must call it.
  EntropySample Sample(const Field& state, const Field& direction,
                       double gamma) {
    space_.ForEachBatch([&](int batch, int thread) {
      Lookahead& ahead = ahead_[thread];
      if (space_.outgrows_cache() && batch + 1 < space_.batches().count()) {
        ahead.Add(state.batch(batch + 1), state.batch_size());
        ahead.Add(direction.batch(batch + 1), direction.batch_size());
        ahead.Start();
      }
      of_state_.kernels().entropy_along(
          space_.element(), space_.metrics()[batch],
          of_state_.EntropyState(StatesOf(state, batch), thread),
          of_direction_.EntropyState(StatesOf(direction, batch), thread), gamma,
          PerElement<Numbers<3>>(parts_.batch(batch)));
      ahead.Stop();
    });
    std::array<double, 3> sums = {};
    SumOverMesh(space_, parts_, absl::MakeSpan(sums));
    const bool single = space_.scheme().precision == Precision::kSingle;
    return {sums[0], sums[1], sums[2], single ? kSingleNoise * sums[2] : 0};
  }

 private:
  // Round-off in the change scales with the step, and its curvature with the
  // step's square. Down to this share of the entropy, floats find gamma to 1%.
  static constexpr double kSingleNoise = 1e-9;

  const Space& space_;
  Projection of_state_{space_, nullptr};
  Projection of_direction_{space_, nullptr};
  std::vector<Lookahead> ahead_{static_cast<size_t>(space_.threads())};
  Field parts_ = space_.NewField(1, 3);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_ENTROPY_ENTROPY_ALONG_STEP_H_
