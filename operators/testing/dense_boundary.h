// The dense reference's boundary conditions, at one node. It ends the test if
// it is asked for a condition that it lacks. Outlets must have outflow and
// inlets inflow, both subsonic: flux/gas/open_boundary_test.cc has the other
// regimes. A mass_flow_outlet has its pressure in place of its rate.
#ifndef NSFR_OPERATORS_TESTING_DENSE_BOUNDARY_H_
#define NSFR_OPERATORS_TESTING_DENSE_BOUNDARY_H_

#include <bitset>
#include <string>

#include "operators/testing/dense_physics.h"

namespace nsfr {

// One boundary node of the dense reference, with its condition and inner state.
struct DenseBoundary {
  // The convective flux through `n`. `behind` has the states along the line of
  // nodes that ends here, and `shares` their weights, which sum to 1.
  Row Flux(const Dense& behind, const Row& shares) const;
  // The boundary state that the gradient uses.
  Row GradientValue() const;

  // The viscous flux through `n`, given the inner side's flux `own`. Row r of
  // `derivatives` is the derivative of the velocity in a coordinate of the
  // face, whose gradient is row r of `along`. `eddy` is the eddy viscosity.
  Row ViscousFlux(const Row& own, const Dense& derivatives, const Dense& along,
                  double eddy) const;

  const DensePhysics& physics;
  std::string name;
  std::bitset<16> given;  // Which inputs the case gives.
  bool dissipates;
  double low_mach_factor;
  Row values;       // The condition's inputs.
  Row u;            // The inner state.
  Row n;            // Outward, and of any length.
  double area;      // That of the whole boundary.
  bool is_variant;  // Whether the condition has a kChosenBy.
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_TESTING_DENSE_BOUNDARY_H_
