// The upper faces' fluxes of the last few batches that each thread worked on.
//
// Along the space-filling curve most lower faces meet these, and need not be
// computed again. A flux is recalled only where computing it would give the
// same bits, so no result depends on how the batches are shared out.
#ifndef NSFR_OPERATORS_STAGE_CONVECTION_RECENT_FLUXES_H_
#define NSFR_OPERATORS_STAGE_CONVECTION_RECENT_FLUXES_H_

#include <array>
#include <bitset>
#include <vector>

#include "operators/pass/field_store.h"
#include "operators/space/space.h"

namespace nsfr {

class RecentFluxes {
 public:
  // `upper` is a handle on kUpperFluxes.
  RecentFluxes(const Space& space, Handle<OnSides<States>> upper);

  // To be called when the state changes.
  void Forget();

  // Notes that the thread now writes this batch's upper fluxes. Those along an
  // axis must be written before a Recall() along it.
  void Claim(int batch, int thread) {
    rings_[thread].batches[batch % kRecalledBatches] = batch;
  }
  // Writes the flux of a batch's lower face, if the thread holds all of it.
  bool Recall(int batch, int axis, int thread, Facial<States> flux) const;

 private:
  struct alignas(128) Ring {
    std::array<int, kRecalledBatches> batches;
  };

  const Space& space_;
  Handle<OnSides<States>> upper_;
  std::vector<std::bitset<3>> alike_;  // For each batch, by axis.
  std::vector<Ring> rings_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_CONVECTION_RECENT_FLUXES_H_
