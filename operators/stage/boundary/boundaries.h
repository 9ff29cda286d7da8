// The boundary conditions of a space, with their values at the current time.
#ifndef NSFR_OPERATORS_STAGE_BOUNDARY_BOUNDARIES_H_
#define NSFR_OPERATORS_STAGE_BOUNDARY_BOUNDARIES_H_

#include <optional>
#include <vector>

#include "operators/space/sampled_function.h"
#include "operators/space/space.h"
#include "operators/stage/boundary/boundary_check.h"
#include "operators/stage/boundary/boundary_kernels.h"
#include "operators/stage/boundary/outlet_means.h"

namespace nsfr {

// An input that does not lie against its boundary as its condition demands.
struct WrongDirection {
  int boundary;
  const char* condition;
  const Input* input;
  int64_t order;  // The same for this face on any partition.
  Point place;
  Point given;
  Point normal;
};

class Boundaries {
 public:
  Boundaries(const Space& space, const Forcing& forcing);

  const BoundaryKernels& kernels(const BoundaryPatch& patch) const {
    return boundaries_[patch.boundary].kernels;
  }

  const ConditionTraits& traits(int boundary) const {
    return boundaries_[boundary].traits;
  }

  void Update(double time);

  // Before the fluxes of `state` are formed. Every rank calls it.
  void MeasureOutlets(const Field& state) { outlet_means_.Measure(state); }

  // Whether any velocity or direction that is checked changes with time.
  bool directions_vary() const { return directions_vary_; }

  // The first on this rank, among the values of the last update. A speed below
  // `negligible` is round-off.
  std::optional<WrongDirection> FindWrongDirection(double negligible) const;

  // `patch` must be one of the space's own.
  PatchData Data(const BoundaryPatch& patch) const;

 private:
  // A node that a sliding wall shares with another wall. The velocity there may
  // not cross the other, or it would draw a vacuum in the corner.
  struct Corner {
    int row;
    size_t first;  // Where its velocity starts in the row's values.
    Point
        across;  // The unit vector in the first wall that leads into the other.
  };

  struct Boundary {
    const ConditionTraits& traits;
    std::bitset<16> given;
    BoundaryKernels kernels;
    std::optional<SampledFunction> function;
    int rows;
    Field values;  // One batch to a patch.
    std::vector<Corner> corners = {};
  };

  // An input with a direction, on one face.
  struct CheckedFace {
    const BoundaryPatch& patch;
    int lane;
    const Input& input;
    int first_value;
    FaceGeometry geometry;
  };

  void AddFace(const BoundaryPatch& patch, int lane);
  void AddCorners(const CheckedFace& face);
  int Row(const BoundaryPatch& patch) const {
    return rows_[&patch - space_.batches().patches().data()];
  }

  const Space& space_;
  OutletMeans outlet_means_;
  std::vector<Boundary> boundaries_;
  std::vector<int> rows_;  // Each patch's place among those of its boundary.
  std::vector<CheckedFace> checked_faces_;
  bool directions_vary_ = false;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_BOUNDARY_BOUNDARIES_H_
