// The gas on one outlet, for the passes that set its pressure before a sweep.
#ifndef NSFR_OPERATORS_STAGE_OUTLETS_OUTLET_STATES_H_
#define NSFR_OPERATORS_STAGE_OUTLETS_OUTLET_STATES_H_

#include <vector>

#include "absl/functional/function_ref.h"
#include "operators/pass/binding.h"
#include "operators/space/face_geometry.h"
#include "operators/stage/boundary/boundaries.h"
#include "operators/stage/capturing/indicator.h"
#include "operators/stage/entropy/bounded_projection.h"

namespace nsfr {

// Projects a state to the faces of one boundary just as the stage will, and
// sums over those faces. The pass that owns it must declare that it writes
// kBoundaryValues. Every rank must make the same calls.
class OutletStates {
 public:
  // One of this rank's faces.
  struct Face {
    int row;  // The index of its patch among Boundaries::patches().
    const BoundaryPatch& patch;
    int lane;
    FaceGeometry geometry;
  };

  // The gas at a node of a face.
  struct Node {
    double density;
    double outflow;  // The velocity along the outward normal.
    double pressure;
    double sound;  // The speed of sound.
  };

  OutletStates(Binding& binding, int boundary);

  const std::vector<Face>& faces() const { return faces_; }

  // Takes the state that the functions below describe.
  void Project(const Field& state);

  Node At(const Face& face, int i) const;

  // J times the gradient of one of the gas's inputs, such as the pressure, as
  // the mean along the line of nodes behind node i of a face.
  Point GradientBehind(const Face& face, int i, int input) const;

  // The convective flux of mass out of a face, as its condition gives it after
  // FindFluxes().
  void FindFluxes();
  double MassFlow(const Face& face) const;

  // One of the condition's inputs at a node, such as kHeldPressure.
  ScalarReference InputAt(const Face& face, int i, std::string_view name) const;

  // Fills `sums` with totals over the faces of all ranks, which do not depend
  // on the partition. `add` adds one face's parts to zeros.
  void Sum(absl::Span<double> sums,
           absl::FunctionRef<void(const Face&, double* parts)> add) const;

 private:
  const Space& space_;
  const Boundaries& boundaries_;
  const std::vector<const BoundaryPatch*>& patches_;
  std::span<const Input> inputs_;
  double gas_gamma_;
  Handle<OnBoundary<ConditionInputs>> values_;
  Indicator* indicator_ = nullptr;  // Null unless shocks are captured.
  BoundedProjection projection_{space_, nullptr};
  Scratch<Lanes> blending_{space_};
  std::vector<Face> faces_;
  // Each has a row for each patch.
  Field on_faces_;
  Field in_volume_;
  Field fluxes_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_OUTLETS_OUTLET_STATES_H_
