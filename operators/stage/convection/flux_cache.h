// A cache of the upper faces' fluxes in each thread's last few batches.
//
// Along the space-filling curve most lower faces coincide with these upper
// faces, so their fluxes need not be computed again. A flux is reused only
// where computing it would give the same bits, so no result depends on how the
// batches are shared out.
#ifndef NSFR_OPERATORS_STAGE_CONVECTION_FLUX_CACHE_H_
#define NSFR_OPERATORS_STAGE_CONVECTION_FLUX_CACHE_H_

#include <array>
#include <bitset>
#include <vector>

#include "operators/pass/field_store.h"
#include "operators/space/space.h"

namespace nsfr {

class FluxCache {
 public:
  // `upper` is a handle on kUpperFluxes.
  FluxCache(const Space& space, Handle<OnSides<States>> upper);

  // Empties the cache. Call it whenever the state changes.
  void Clear();

  // Records that the thread now writes this batch's upper fluxes. The flux
  // along an axis must be written before a Lookup() along that axis.
  void Claim(int batch, int thread) {
    rings_[thread].batches[batch % kRecalledBatches] = batch;
  }
  // Copies the flux of a batch's lower face from the cache. Returns false, and
  // writes nothing, unless the thread's cache can serve every lane.
  bool Lookup(int batch, int axis, int thread, Facial<States> flux) const;

 private:
  struct alignas(128) Ring {
    std::array<int, kRecalledBatches> batches;
  };

  const Space& space_;
  Handle<OnSides<States>> upper_;
  // For each batch and axis, whether both sides of the lower face would compute
  // the same bits.
  std::vector<std::bitset<3>> alike_;
  std::vector<Ring> rings_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_CONVECTION_FLUX_CACHE_H_
