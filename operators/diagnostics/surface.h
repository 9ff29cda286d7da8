// The loads on one boundary, node by node. They are the scheme's own fluxes, so
// on a wall they add up to the force.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_SURFACE_H_
#define NSFR_OPERATORS_DIAGNOSTICS_SURFACE_H_

#include <vector>

#include "operators/pass/schedule.h"
#include "operators/space/face_geometry.h"
#include "operators/stage/boundary/boundary_fluxes.h"

namespace nsfr {

// Finds the pressure, the shear and the heat flux at the face nodes of one
// boundary. Pass a field from NewField() to Measure(). The equation must have a
// momentum, and `schedule` must outlive this object. Every rank must make the
// same calls.
class Surface {
 public:
  // The layout of a node's values. The shear is the whole viscous traction, its
  // normal part included, and the heat flux is positive out of the fluid. The
  // columns of quantities() come last.
  enum Load {
    kDensity,
    kViscosity,
    kPressure,
    kHeatFlux,
    kShear,
    kFirstQuantity = kShear + 3
  };

  struct Face {
    const BoundaryPatch* patch;
    Slot slot;
    FaceGeometry geometry;
  };

  Surface(Schedule& schedule, int boundary);

  // This rank's faces on the boundary, sorted by batch.
  const std::vector<Face>& faces() const { return faces_; }
  // The positions of faces() among the faces of all ranks, in the order of the
  // mesh's file.
  const Rows& rows() const { return rows_; }

  // The derived quantities that are marked kInSurfaces.
  const Quantities& quantities() const { return quantities_; }
  // How many values a node holds.
  int width() const { return width_; }
  // A field for Measure() to fill. It has one lane of doubles, and one batch
  // for each face, laid out as [face node][Load].
  Field NewField() const;
  void Measure(Field& state, double time, Field& loads);

  // The distance of the first node off the wall, behind each node of a face.
  std::vector<double> FirstHeights(const Face& face) const;

  // The distance `height` in wall units, y+, from one node's `loads`. Returns 0
  // if there is no viscosity.
  static double YPlus(const double* loads, const Point& normal, double height);

 private:
  void FindLoads(const Face& face, const Visit& visit, double* loads) const;

  Schedule& schedule_;
  const Space& space_;
  const BoundaryFluxes& fluxes_;
  const Boundaries& boundaries_;
  const ConditionTraits& condition_;
  // The index of the wall's velocity among the condition's values, or -1.
  int first_wall_velocity_ = -1;
  Quantities quantities_ = space_.scheme().QuantitiesIn(kInSurfaces);
  int width_ =
      kFirstQuantity + static_cast<int>(quantities_.ColumnNames().size());
  std::vector<Face> faces_;
  Rows rows_ = {};
  Schedule::Sweeps sweeps_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_SURFACE_H_
