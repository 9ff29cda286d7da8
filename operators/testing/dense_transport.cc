#include "operators/testing/dense_transport.h"

#include "flux/transport/transport_model.h"

namespace nsfr {

Row DenseTransport::Join(const Row& of_gas, const Row& scalars) {
  Row all(of_gas.size() + scalars.size());
  all << of_gas, scalars;
  return all;
}

Row DenseTransport::FromInputs(const Row& given) const {
  return Join(gas.FromInputs(GasOf(given)), given(0) * given.tail(count));
}

Row DenseTransport::EntropyVariables(const Row& u) const {
  return Join(gas.EntropyVariables(GasOf(u)), ScalarsOf(u));
}

Row DenseTransport::FromEntropyVariables(const Row& v) const {
  const Row u = gas.FromEntropyVariables(GasOf(v));
  return Join(u, u(0) * v.tail(count));
}

Row DenseTransport::Flux(const Row& u, const Row& n) const {
  const Row flux = gas.Flux(GasOf(u), n);
  return Join(flux, flux(0) * ScalarsOf(u));
}

double DenseTransport::DiffusionCoefficient(const Row& u, double eddy,
                                            int k) const {
  const TransportModel::Scalar& scalar =
      dynamic_cast<const TransportModel&>(scheme_.model()).scalars[k];
  return gas.Viscosity(GasOf(u)) / scalar.schmidt +
         eddy / scalar.turbulent_schmidt;
}

Row DenseTransport::ViscousFlux(const Row& u, const Dense& gradient,
                                const Row& n, double eddy) const {
  const Row along = n.lazyProduct(gradient);
  Row fluxes = (along.tail(count) - along(0) * ScalarsOf(u)) / u(0);
  for (int k = 0; k < count; ++k) fluxes(k) *= DiffusionCoefficient(u, eddy, k);
  return Join(
      gas.ViscousFlux(GasOf(u), gradient.leftCols(u.size() - count), n, eddy),
      fluxes);
}

Row DenseTransport::TwoPointFlux(const Row& left, const Row& right,
                                 const Row& n) const {
  const Row flux = gas.TwoPointFlux(GasOf(left), GasOf(right), n);
  return Join(flux, flux(0) * (ScalarsOf(left) + ScalarsOf(right)) / 2);
}

Row DenseTransport::FaceFlux(const Row& left, const Row& right,
                             const Row& n) const {
  const Row flux = gas.FaceFlux(GasOf(left), GasOf(right), n);
  return Join(flux, flux(0) * ScalarsOf(flux(0) > 0 ? left : right));
}

}  // namespace nsfr
