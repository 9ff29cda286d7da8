// The scheme's own fluxes through some boundaries, node by node.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_BOUNDARY_SWEEP_H_
#define NSFR_OPERATORS_DIAGNOSTICS_BOUNDARY_SWEEP_H_

#include <vector>

#include "absl/container/inlined_vector.h"
#include "absl/functional/function_ref.h"
#include "operators/pass/schedule.h"
#include "operators/space/face_geometry.h"
#include "operators/stage/boundary/boundary_fluxes.h"

namespace nsfr {

// Runs only the passes that those fluxes need. The equation must have a
// momentum, and `schedule` must outlive this object. Every rank must make the
// same calls.
class BoundarySweep {
 public:
  // One of this rank's faces.
  struct Face {
    const BoundaryPatch* patch;
    Slot slot;
    int place;  // The index of its boundary in the constructor's list.
    FaceGeometry geometry;
    std::vector<Point> points;
  };

  // One node of a face. Its fluxes point outwards, and are times its area.
  struct Node {
    using Values = absl::InlinedVector<double, 12>;

    // The inner state, as density, velocity and so on. With a wall model it has
    // the wall's own velocity and temperature.
    Values inputs;
    // The whole flux of each variable, and the viscous part of it.
    Values flux;
    Values viscous;
    // The part of the viscous flux of energy that is not the traction's work.
    double heat;
  };

  BoundarySweep(Schedule& schedule, const std::vector<int>& boundaries);

  const Space& space() const { return space_; }
  const ConditionTraits& ConditionOf(const Face& face) const {
    return boundaries_.traits(face.patch->boundary);
  }

  // Sorted by batch.
  const std::vector<Face>& faces() const { return faces_; }

  // Calls `work` for node i of each of faces(). Threads share out the batches.
  using Work = absl::FunctionRef<void(int face, int i, const Node& node)>;
  void Run(Field& state, double time, Work work);

  // Sums `count` values over each boundary, as [boundary][value], in a way that
  // does not depend on the partition. `add` adds one node's to those of its
  // face.
  std::vector<double> Sum(
      Field& state, double time, int count,
      absl::FunctionRef<void(const Face& face, int i, const Node& node,
                             double* sums)>
          add);

 private:
  void FindWallTheta(const BoundaryPatch& patch, const Visit& visit);
  Node Read(const Face& face, const Visit& visit, int i);

  Schedule& schedule_;
  const Space& space_;
  const BoundaryFluxes& fluxes_;
  const Boundaries& boundaries_;
  size_t count_;
  std::vector<Face> faces_;
  Schedule::Sweeps sweeps_;
  Scratch<Facial<Numbers<1>>> wall_theta_{space_};  // Of one patch.
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_BOUNDARY_SWEEP_H_
