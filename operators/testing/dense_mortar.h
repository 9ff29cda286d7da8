// Hanging faces for the dense reference, with full matrices. The values of a
// side have a row for each node. Those of the small sides stand one below the
// other.
#ifndef NSFR_OPERATORS_TESTING_DENSE_MORTAR_H_
#define NSFR_OPERATORS_TESTING_DENSE_MORTAR_H_

#include "basis/line_basis.h"
#include "operators/testing/dense_physics.h"

namespace nsfr {

// A hanging face whose sides all have the same orientation, and on which no
// mortar state overshoots.
class DenseMortar {
 public:
  // The values on the large side and on the small ones.
  struct Sides {
    Dense large;
    Dense small;
  };

  DenseMortar(const Scheme& scheme, const DensePhysics& physics);

  // The convective fluxes out of each side's element, from the states and their
  // outward `normals`. Neither normals nor fluxes hold the quadrature weights.
  Sides Fluxes(const Sides& states, const Sides& normals) const;

  // Each side's half jump in some values.
  Sides HalfJumps(const Sides& values) const;

  // The viscous fluxes out of each side's element, from their `own`.
  Sides ViscousFluxes(const Sides& own) const;

 private:
  struct Diffusion;

  Diffusion DiffusionOf(const Dense& states, Dense deviations,
                        const Row& hub) const;
  Eigen::VectorXd PressureShifts(const Dense& states,
                                 const Dense& interpolated) const;

  const Scheme& scheme_;
  const DensePhysics& physics_;
  int parts_;
  // The quadrature weights of one face, and those of all the small ones.
  Eigen::VectorXd weights_;
  Eigen::VectorXd small_weights_;
  Dense interpolation_;
  Dense projection_;  // The exact one, from the small sides to the large.
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_TESTING_DENSE_MORTAR_H_
