// The fluctuations of the velocity on a turbulent inlet.
#ifndef NSFR_OPERATORS_STAGE_BOUNDARY_TURBULENT_INLET_H_
#define NSFR_OPERATORS_STAGE_BOUNDARY_TURBULENT_INLET_H_

#include <optional>
#include <vector>

#include "operators/element/forcing.h"
#include "operators/space/space.h"
#include "operators/stage/boundary/fourier_modes.h"

namespace nsfr {

// Adds synthetic turbulence to the mean state of one far field. It depends on
// the place, the time and the seed, and so has nothing to save.
class TurbulentInlet {
 public:
  // `patches` are this rank's on the boundary, whose condition must have
  // `turbulence`. `space` must outlive the inlet. Every rank must call it.
  TurbulentInlet(const Space& space, const Forcing& forcing, int boundary,
                 std::vector<const BoundaryPatch*> patches);

  // Sets the time for AddTo(). Returns whether it is another than before.
  bool SetTime(double time);
  // Adds the fluctuations to the inputs of the state on one of the patches.
  // Threads may call it at the same time.
  void AddTo(int patch, Scalars inputs) const;

 private:
  const Space& space_;
  std::vector<const BoundaryPatch*> patches_;
  std::optional<FourierModes> modes_;
  // For each patch, as [lane that is in the patch][face node].
  std::vector<std::optional<EddyTable>> tables_;
  std::optional<double> time_;
  std::vector<float> phases_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_BOUNDARY_TURBULENT_INLET_H_
