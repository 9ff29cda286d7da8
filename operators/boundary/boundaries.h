// The boundary conditions of a space, with their values at the current time.
#ifndef NSFR_OPERATORS_BOUNDARY_BOUNDARIES_H_
#define NSFR_OPERATORS_BOUNDARY_BOUNDARIES_H_

#include <optional>
#include <vector>

#include "operators/boundary/boundary_check.h"
#include "operators/boundary/boundary_kernels.h"
#include "operators/boundary/outlet_means.h"
#include "operators/space/sampled_function.h"
#include "operators/space/space.h"

namespace nsfr {

// A wall's velocity that crosses it, or an inlet's direction that points out.
struct Misdirection {
  int boundary;
  int64_t order;  // The same for this face on any partition.
  Point place;
  Point given;
  Point normal;
};

class Boundaries {
 public:
  Boundaries(const Space& space,
             const std::vector<BoundaryCondition>& conditions);

  const BoundaryKernels& kernels() const { return kernels_; }

  void Update(double time);

  // Before the fluxes of `state` are formed. Every rank calls it.
  void MeasureOutlets(const Field& state) { outlet_means_.Measure(state); }

  // Whether any velocity or direction that is checked changes with time.
  bool directions_vary() const { return directions_vary_; }

  // The first on this rank, among the values of the last update. A speed below
  // `negligible` is round-off.
  std::optional<Misdirection> FindMisdirection(double negligible) const;

  // `patch` must be one of the space's own.
  PatchData Data(const BoundaryPatch& patch) const;

 private:
  struct CheckedFace {
    int patch;
    int lane;
    FaceGeometry geometry;
  };

  const Space& space_;
  BoundaryKernels kernels_;
  OutletMeans outlet_means_;
  std::vector<BoundaryCondition::Kind> kinds_;
  std::vector<SampledFunction> functions_;
  Field values_;  // One batch to a patch.
  std::vector<CheckedFace> checked_faces_;
  bool directions_vary_ = false;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_BOUNDARY_BOUNDARIES_H_
