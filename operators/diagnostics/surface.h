// The loads on one boundary, node by node. They are the scheme's own fluxes, so
// on a wall they add up to the force.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_SURFACE_H_
#define NSFR_OPERATORS_DIAGNOSTICS_SURFACE_H_

#include <vector>

#include "operators/diagnostics/boundary_sweep.h"

namespace nsfr {

// Finds the pressure, the shear and the heat flux at the face nodes of one
// boundary. It also gives the state there. The equation must have a
// momentum, and `schedule` must outlive this object. Every rank must make the
// same calls.
class Surface {
 public:
  // The layout of a node's values. The shear is the whole viscous traction, its
  // normal part included, and the heat flux is positive out of the fluid.
  enum Load {
    kDensity,
    kViscosity,
    kPressure,
    kHeatFlux,
    kShear,
    kLoads = kShear + 3
  };

  using Face = BoundarySweep::Face;

  // What the nodes hold. Each field has one lane of doubles, and one batch for
  // each face, laid out as [face node][value].
  struct Values {
    Field loads;
    // The columns of quantities(), and then a 1. A running mean keeps that 1
    // only if it has had these columns from its start.
    Field states;
  };

  Surface(Schedule& schedule, int boundary);

  // This rank's faces on the boundary, sorted by batch.
  const std::vector<Face>& faces() const { return sweep_.faces(); }
  // The positions of faces() among the faces of all ranks, in the order of the
  // mesh's file.
  const Rows& rows() const { return rows_; }

  // The quantities that are marked kInSurfaces.
  const Quantities& quantities() const { return quantities_; }
  // Zeros, for Measure() to fill.
  Values NewValues() const;
  void Measure(Field& state, double time, Values& values);

  // The distance of the first node off the wall, behind each node of a face.
  std::vector<double> FirstHeights(const Face& face) const;

  // The tangential part of the shear in one node's `loads`.
  static Point Friction(const double* loads, const Point& normal);
  // The distance `height` in wall units, y+, from one node's `loads`. Returns 0
  // if there is no viscosity.
  static double YPlus(const double* loads, const Point& normal, double height);

 private:
  void FindLoads(const Face& face, int i, const BoundarySweep::Node& node,
                 double* loads, double* states) const;

  BoundarySweep sweep_;
  const Space& space_ = sweep_.space();
  Quantities quantities_ = space_.scheme().QuantitiesIn(kInSurfaces);
  Rows rows_ = {};
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_SURFACE_H_
