// The dense reference's gas with transported scalars.
#ifndef NSFR_OPERATORS_TESTING_DENSE_TRANSPORT_H_
#define NSFR_OPERATORS_TESTING_DENSE_TRANSPORT_H_

#include "operators/testing/dense_gas.h"

namespace nsfr {

class DenseTransport : public DensePhysics {
 public:
  explicit DenseTransport(const Scheme& scheme)
      : DensePhysics(scheme),
        gas(scheme),
        count(static_cast<int>(scheme.layout().transported().size())) {}

  Row GasOf(const Row& u) const { return u.head(u.size() - count); }
  Row ScalarsOf(const Row& u) const { return u.tail(count) / u(0); }
  static Row Join(const Row& of_gas, const Row& scalars);

  double FullSpeed(const Row& u) const override {
    return gas.FullSpeed(GasOf(u));
  }
  Row FromInputs(const Row& given) const override;
  // The entropy variables are the gas's, followed by the scalars themselves.
  Row EntropyVariables(const Row& u) const override;
  Row FromEntropyVariables(const Row& v) const override;
  Row Flux(const Row& u, const Row& n) const override;
  Row ViscousFlux(const Row& u, const Dense& gradient, const Row& n,
                  double eddy) const override;
  Row TwoPointFlux(const Row& left, const Row& right,
                   const Row& n) const override;
  Row FaceFlux(const Row& left, const Row& right, const Row& n) const override;

  DenseGas gas;
  int count;  // The number of scalars.

 protected:
  // The factor on the gradient of scalar k in its flux.
  virtual double DiffusionCoefficient(const Row& u, double eddy, int k) const;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_TESTING_DENSE_TRANSPORT_H_
