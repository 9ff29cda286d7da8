// The ideal gas of the dense reference in dense_scheme.h.
#ifndef NSFR_OPERATORS_TESTING_DENSE_GAS_H_
#define NSFR_OPERATORS_TESTING_DENSE_GAS_H_

#include "flux/gas/gas_model.h"
#include "operators/testing/dense_physics.h"

namespace nsfr {

class DenseGas final : public DenseLaw {
 public:
  struct Primitives {
    double density;
    Row velocity;
    double pressure;
  };

  explicit DenseGas(const Scheme& scheme)
      : DenseLaw(scheme),
        fluid(dynamic_cast<const GasModel&>(scheme.model()).fluid) {}

  Primitives Split(const Row& u) const;
  Row State(double density, const Row& velocity, double pressure) const;
  // The speed of sound.
  double Sound(const Row& u) const;
  double Viscosity(const Row& u) const;

  Row FromInputs(const Row& given) const override;
  Row EntropyVariables(const Row& u) const override;
  Row FromEntropyVariables(const Row& v) const override;
  Row Flux(const Row& u, const Row& n) const override;
  Row ViscousFlux(const Row& u, const Dense& gradient, const Row& n,
                  double eddy) const override;

  // Concatenates the parts for mass, momentum and energy.
  static Row Join(double first, const Row& middle, double last);

  Fluid fluid;
  double FullSpeed(const Row& u) const override;

 private:
  Row SplitFlux(const Row& left, const Row& right, const Row& n) const override;
  double Speed(const Row& u, const Row& n) const override;
  Row RoeTerm(const Row& left, const Row& right, const Row& n) const override;
  Row AllSpeedTerm(const Row& left, const Row& right,
                   const Row& n) const override;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_TESTING_DENSE_GAS_H_
