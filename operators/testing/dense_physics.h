// The equations and their fluxes for the dense reference, written for one state
// at a time from the published formulas. This code shares no arithmetic with
// the flux package, and ends the test if it is asked for an equation or a flux
// that it lacks.
#ifndef NSFR_OPERATORS_TESTING_DENSE_PHYSICS_H_
#define NSFR_OPERATORS_TESTING_DENSE_PHYSICS_H_

#include <Eigen/Core>
#include <memory>

#include "operators/element/scheme.h"

namespace nsfr {

using Row = Eigen::RowVectorXd;
using Dense = Eigen::MatrixXd;

// One equation of the dense reference; get it from Of(). `u` is a conservative
// state and `v` its entropy variables. A normal `n` may have any length. A
// gradient has a row for each axis.
class DensePhysics {
 public:
  static std::unique_ptr<DensePhysics> Of(const Scheme& scheme);

  virtual ~DensePhysics() = default;

  virtual Row FromInputs(const Row& given) const = 0;
  virtual Row EntropyVariables(const Row& u) const = 0;
  virtual Row FromEntropyVariables(const Row& v) const = 0;
  virtual Row Flux(const Row& u, const Row& n) const = 0;
  // The greatest wave speed in any direction.
  virtual double FullSpeed(const Row& u) const = 0;

  // `eddy` is the dynamic eddy viscosity.
  virtual Row ViscousFlux(const Row& u, const Dense& gradient, const Row& n,
                          double eddy) const = 0;
  virtual double EddyViscosity(const Row& /*u*/) const { return 0; }
  // The equation's own source, such as a turbulence model's.
  virtual Row Source(const Row& u, const Dense& /*gradient*/,
                     double /*wall_distance*/) const {
    return 0 * u;
  }

  virtual Row TwoPointFlux(const Row& left, const Row& right,
                           const Row& n) const = 0;
  // The two-point flux with the scheme's dissipation, from left to right.
  virtual Row FaceFlux(const Row& left, const Row& right,
                       const Row& n) const = 0;

 protected:
  explicit DensePhysics(Scheme scheme) : scheme_(std::move(scheme)) {}

  Scheme scheme_;
};

// An equation whose face fluxes follow from a split flux and its wave speeds.
class DenseLaw : public DensePhysics {
 public:
  Row TwoPointFlux(const Row& left, const Row& right, const Row& n) const final;
  Row FaceFlux(const Row& left, const Row& right, const Row& n) const final;
  // Roe's flux, with Harten's fix.
  Row UpwindFlux(const Row& left, const Row& right, const Row& n) const;

 protected:
  using DensePhysics::DensePhysics;

  virtual Row SplitFlux(const Row& left, const Row& right,
                        const Row& n) const = 0;
  // The greatest wave speed along a unit normal.
  virtual double Speed(const Row& u, const Row& n) const = 0;

  // Roe's dissipation |A| (right - left), along a unit normal.
  virtual Row RoeTerm(const Row& left, const Row& right,
                      const Row& n) const = 0;

  // The dissipation of Dissipation::kAllSpeed, along a unit normal.
  virtual Row AllSpeedTerm(const Row& left, const Row& right,
                           const Row& n) const;

  // |speed|, with Harten's entropy fix where it is below `width`.
  static double Harten(double speed, double width);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_TESTING_DENSE_PHYSICS_H_
