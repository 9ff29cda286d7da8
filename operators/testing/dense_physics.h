// The equations and their fluxes, written for one scalar state at a time from
// the published formulas. It shares no code with the flux package.
#ifndef NSFR_OPERATORS_TESTING_DENSE_PHYSICS_H_
#define NSFR_OPERATORS_TESTING_DENSE_PHYSICS_H_

#include <Eigen/Core>

#include "operators/element/scheme.h"

namespace nsfr {

class DensePhysics {
 public:
  using Row = Eigen::RowVectorXd;

  explicit DensePhysics(const Scheme& scheme) : scheme_(scheme) {}

  Row EntropyVariables(const Row& u) const;
  Row FromEntropyVariables(const Row& v) const;
  Row Flux(const Row& u, int axis) const;
  Row TwoPointFlux(const Row& left, const Row& right, int axis) const;
  // Of the two-point flux and the dissipation, from left to right.
  Row FaceFlux(const Row& left, const Row& right, int axis) const;
  // `gradient` has a row for each axis.
  Row ViscousFlux(const Row& u, const Eigen::MatrixXd& gradient,
                  int axis) const;

 private:
  struct Primitives {
    double density;
    Row velocity;
    double pressure;
  };

  Primitives Split(const Row& u) const;
  Row Join(double mass, const Row& velocity, double pressure, int axis,
           double energy) const;

  Scheme scheme_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_TESTING_DENSE_PHYSICS_H_
