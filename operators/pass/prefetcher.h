// Tells each visit of the residual's sweep what memory will be needed soon.
#ifndef NSFR_OPERATORS_PASS_PREFETCHER_H_
#define NSFR_OPERATORS_PASS_PREFETCHER_H_

#include <vector>

#include "operators/pass/field_store.h"

namespace nsfr {

class Prefetcher {
 public:
  // For the fields that the plan's phase kResidual declares.
  Prefetcher(const Space& space, const StagePlan& plan, FieldStore& store);

  void Begin(const Task& task);
  void Run(Visit& visit) const;

 private:
  void AddNeighbours(int batch, Lookahead& ahead) const;

  const Space& space_;
  MetricSizes sizes_{space_.element()};
  std::vector<const StoredField*> read_;  // These are needed as a visit starts.
  std::vector<const StoredField*> written_;
  const StoredField* gathered_ = nullptr;
  std::vector<const Field*> registers_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_PASS_PREFETCHER_H_
