// Tells each visit of a sweep what memory will be needed soon.
#ifndef NSFR_OPERATORS_PASS_PREFETCHER_H_
#define NSFR_OPERATORS_PASS_PREFETCHER_H_

#include <vector>

#include "operators/pass/field_store.h"
#include "operators/pass/plan.h"
#include "operators/simd/lookahead.h"

namespace nsfr {

// A thread recalls the face fluxes of so many batches. On Morton's curve in 3D
// they reach three lower faces in four.
inline constexpr int kRecalledBatches = 32;

class Prefetcher {
 public:
  // For the fields that the plan declares in this phase.
  Prefetcher(const Space& space, const StagePlan& plan, Phase phase,
             FieldStore& store);

  void Begin(const Task& task);
  // These come first and last in a visit.
  void Start(const Visit& visit);
  void Stop(const Visit& visit) { lists_[visit.thread].Stop(); }

 private:
  void AddNeighbours(const StoredField& stored, int batch,
                     Lookahead& ahead) const;

  const Space& space_;
  Phase phase_;
  MetricSizes sizes_{space_.element()};
  // Those that a visit needs as it starts, and those that can come during it.
  std::vector<const StoredField*> early_;
  std::vector<const StoredField*> gathered_;
  std::vector<const StoredField*> late_;
  std::vector<const Field*> registers_;
  std::vector<Lookahead> lists_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_PASS_PREFETCHER_H_
