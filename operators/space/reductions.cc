#include "operators/space/reductions.h"

#include <algorithm>
#include <limits>
#include <mutex>

#include "absl/container/fixed_array.h"
#include "mesh/parallel/exact_sum.h"

namespace nsfr {

namespace {

constexpr int kBatchesInAPiece = 256;

// Folds each component of every element into `totals` with `add`.
template <class Total, class Add>
void Fold(const Space& space, const Field& values, absl::Span<Total> totals,
          Add add) {
  const Batches& batches = space.batches();
  const Total start = totals[0];
  std::mutex merging;
  const int pieces =
      (batches.count() + kBatchesInAPiece - 1) / kBatchesInAPiece;
  space.team().ForEach(pieces, [&](int piece, int /*thread*/) {
    const int begin = piece * kBatchesInAPiece;
    const int end = std::min(begin + kBatchesInAPiece, batches.count());
    absl::FixedArray<Total, 8> own(totals.size(), start);
    for (int batch = begin; batch < end; ++batch) {
      ConstScalars lanes = values.batch(batch);
      const int filled = batches.filled(batch);
      for (Total& total : own) {
        for (int i = 0; i < filled; ++i) add(total, lanes[i]);
        lanes += batches.lanes();
      }
    }
    const std::lock_guard lock(merging);
    for (size_t c = 0; c < totals.size(); ++c) add(totals[c], own[c]);
  });
}

}  // namespace

void SumOverMesh(const Space& space, const Field& values,
                 absl::Span<double> sums) {
  absl::FixedArray<ExactSum, 8> totals(sums.size());
  Fold(space, values, absl::MakeSpan(totals),
       [](ExactSum& total, const auto& more) { total.Add(more); });
  space.ranks().Sum(absl::MakeSpan(totals));
  for (size_t c = 0; c < sums.size(); ++c) sums[c] = totals[c].Value();
}

double VolumeOf(const Space& space) {
  Field parts = space.NewField(1, 1);
  space.ForEachElement([&](Slot slot, int /*thread*/) {
    ScalarReference part = parts.batch(slot.batch)[slot.lane];
    for (int node = 0; node < space.element().nodes; ++node)
      part += space.Mass(slot, node);
  });
  double volume = 0;
  SumOverMesh(space, parts, {&volume, 1});
  return volume;
}

void MaxOverMesh(const Space& space, const Field& values,
                 absl::Span<double> maxima) {
  std::fill(maxima.begin(), maxima.end(),
            -std::numeric_limits<double>::infinity());
  Fold(space, values, maxima,
       [](double& most, double more) { most = std::max(most, more); });
  space.ranks().Max(maxima);
}

}  // namespace nsfr
