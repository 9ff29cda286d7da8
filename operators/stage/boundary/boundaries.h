// The boundary conditions of a space, with their values at the current time.
#ifndef NSFR_OPERATORS_STAGE_BOUNDARY_BOUNDARIES_H_
#define NSFR_OPERATORS_STAGE_BOUNDARY_BOUNDARIES_H_

#include <optional>
#include <vector>

#include "operators/pass/binding.h"
#include "operators/space/sampled_function.h"
#include "operators/space/space.h"
#include "operators/stage/boundary/boundary_check.h"
#include "operators/stage/boundary/boundary_kernels.h"
#include "operators/stage/boundary/outlet_means.h"
#include "operators/stage/boundary/turbulent_inlet.h"

namespace nsfr {

// A boundary input that points the wrong way: a wall's velocity that crosses
// the wall, or an inlet's direction that does not enter the domain.
struct WrongDirection {
  int boundary;
  const char* condition;
  const Input* input;
  int64_t order;  // The face's sort key, which is the same on any partition.
  Point place;
  Point given;
  Point normal;
};

// The inputs of the condition at each boundary node, such as a wall's velocity.
// A patch has room for the longest condition, and packs its own from the start.
struct ConditionInputs {
  static int Size(const ReferenceElement& element);
};
inline constexpr Declared<OnBoundary<ConditionInputs>> kBoundaryValues(
    "boundary_values", Lifetime::kStage);

// The pass that evaluates the formulas of the boundary conditions. The passes
// that apply the conditions get their kernels and their values from it.
class Boundaries {
 public:
  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {.name = "boundary values",
            .phase = Phase::kTraces,
            .writes = {&kBoundaryValues}};
  }
  explicit Boundaries(Binding& binding);

  const BoundaryKernels& kernels(const BoundaryPatch& patch) const {
    return boundaries_[patch.boundary].kernels;
  }

  const ConditionTraits& traits(int boundary) const {
    return boundaries_[boundary].traits;
  }

  // This rank's patches of a boundary.
  const std::vector<const BoundaryPatch*>& patches(int boundary) const {
    return boundaries_[boundary].patches;
  }

  void SetTime(double time);

  // Updates the mean flow through each outlet. Every rank must call it before
  // the boundary fluxes of `state` are formed.
  void MeasureOutlets(const Field& state) { outlet_means_.Measure(state); }

  // Whether any velocity or direction that is checked changes with time.
  bool directions_vary() const { return directions_vary_; }

  // The first input on this rank that points the wrong way, at the time of the
  // last SetTime(). A normal speed below `negligible` counts as round-off.
  std::optional<WrongDirection> FindWrongDirection(double negligible) const;

  // The data that a patch's kernels take. `patch` must be a reference to one of
  // the space's own patches, and not a copy.
  PatchData Data(const BoundaryPatch& patch) const;

 private:
  // A node that a sliding wall shares with another wall. The velocity there may
  // not cross the other, or it would draw a vacuum in the corner.
  struct Corner {
    const BoundaryPatch* patch;
    size_t first;  // Where its velocity starts in the patch's values.
    Point
        across;  // The unit vector in the first wall that leads into the other.
  };

  struct Boundary {
    const ConditionTraits& traits;
    std::bitset<16> given;
    BoundaryKernels kernels;
    std::optional<SampledFunction> function;
    std::vector<const BoundaryPatch*> patches;
    int inputs;  // How many values the condition takes at a node.
    std::vector<Corner> corners = {};
    double area = 0;  // See PatchData.
    std::optional<TurbulentInlet> turbulence = {};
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
  const Space& space_;
  Handle<OnBoundary<ConditionInputs>> values_;
  OutletMeans outlet_means_;
  std::vector<Boundary> boundaries_;
  std::vector<CheckedFace> checked_faces_;
  bool directions_vary_ = false;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_BOUNDARY_BOUNDARIES_H_
