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

#include "operators/pass/prefetcher.h"
#include "operators/space/space.h"

namespace nsfr {

class RecentFluxes {
 public:
  explicit RecentFluxes(const Space& space);

  // To be called when the state changes.
  void Forget();

  // Room for a batch's upper fluxes. Those along an axis must be written before
  // a Recall along it.
  OnSides<States> Claim(int batch, int thread);

  // Writes the flux of a batch's lower face, if the thread holds all of it.
  bool Recall(int batch, int axis, int thread, Facial<States> flux) const;

 private:
  struct alignas(128) Ring {
    std::array<int, kRecalledBatches> batches;
    Field fluxes;
  };

  const Space& space_;
  std::vector<std::bitset<3>> alike_;  // For each batch, by axis.
  std::vector<Ring> rings_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_CONVECTION_RECENT_FLUXES_H_
