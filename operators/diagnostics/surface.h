// The loads on one boundary, node by node. They are the scheme's own fluxes, so
// on a wall they add up to the force.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_SURFACE_H_
#define NSFR_OPERATORS_DIAGNOSTICS_SURFACE_H_

#include <vector>

#include "operators/pass/schedule.h"
#include "operators/space/face_geometry.h"
#include "operators/stage/boundary/boundary_fluxes.h"

namespace nsfr {

// The equation must have a momentum. Every rank makes the same calls.
class Surface {
 public:
  // What a node holds. The shear is the whole viscous force on a unit of area,
  // and the heat flux leaves the fluid. The columns of quantities() come last.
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

  // This rank's, by batch.
  const std::vector<Face>& faces() const { return faces_; }
  // Their places among those of all ranks, by the mesh file's order.
  const Rows& rows() const { return rows_; }

  // The rows of the table of quantities that are shown kInSurfaces.
  const Quantities& quantities() const { return quantities_; }
  // How many values a node holds.
  int width() const { return width_; }
  // For loads. It has one lane of doubles, and a batch for each face.
  Field NewField() const;
  void Measure(Field& state, double time, Field& loads);

  // The distance of the first node off the wall, behind each node of a face.
  std::vector<double> FirstHeights(const Face& face) const;

  // That distance in wall units, from a node's loads. It is 0 with no
  // viscosity.
  static double YPlus(const double* loads, const Point& normal, double height);

 private:
  void FindLoads(const Face& face, const Visit& visit, double* loads) const;

  Schedule& schedule_;
  const Space& space_;
  const BoundaryFluxes& fluxes_;
  const Boundaries& boundaries_;
  const ConditionTraits& condition_;
  int first_wall_velocity_ =
      -1;  // Among the condition's values, if it has one.
  Quantities quantities_ = space_.scheme().QuantitiesIn(kInSurfaces);
  int width_ =
      kFirstQuantity + static_cast<int>(quantities_.ColumnNames().size());
  std::vector<Face> faces_;
  Rows rows_ = {};
  Schedule::Sweeps sweeps_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_SURFACE_H_
