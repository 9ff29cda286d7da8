// Tells each visit of a sweep what memory will be needed soon.
#ifndef NSFR_OPERATORS_PASS_PREFETCHER_H_
#define NSFR_OPERATORS_PASS_PREFETCHER_H_

#include <vector>

#include "operators/pass/field_store.h"
#include "operators/pass/plan.h"
#include "operators/simd/lookahead.h"

namespace nsfr {

// Lists the fields of one sweep for the kernels' prefetching
// (operators/simd/lookahead.h). The Schedule makes one for each sweep if the
// mesh outgrows the cache.
class Prefetcher {
 public:
  // Serves the fields that the plan's passes declare in this phase.
  Prefetcher(const Space& space, const StagePlan& plan, Phase phase,
             FieldStore& store);

  // Call it before each sweep, to name the registers that the task will use.
  void Begin(const Task& task);
  // Call these first and last in each visit, on the visit's thread.
  void Start(const Visit& visit);
  void Stop(const Visit& visit) { lists_[visit.thread].Stop(); }

 private:
  void AddNeighbours(const StoredField& stored, int batch,
                     Lookahead& ahead) const;

  const Space& space_;
  Phase phase_;
  MetricSizes sizes_{space_.element()};
  // The fields that a visit needs as it starts, those that it reads of its
  // neighbours, and those that can arrive during it.
  std::vector<const StoredField*> early_;
  std::vector<const StoredField*> gathered_;
  std::vector<const StoredField*> late_;
  std::vector<const Field*> registers_;
  std::vector<Lookahead> lists_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_PASS_PREFETCHER_H_
