#include "operators/testing/dense_boundary.h"

#include <cmath>
#include <functional>

#include "basis/defect.h"
#include "operators/testing/dense_gas.h"
#include "operators/testing/dense_rans.h"

namespace nsfr {

namespace {

// The state behind the wave that takes `u` to `pressure`: on the isentrope, or
// by the Rankine-Hugoniot relations.
Row Behind(const DenseGas& gas, const Row& u, const Row& unit,
           double pressure) {
  const double g = gas.fluid.gas_gamma;
  const auto [rho, q, p] = gas.Split(u);
  if (pressure > p) {
    const double density = rho * ((g + 1) * pressure + (g - 1) * p) /
                           ((g - 1) * pressure + (g + 1) * p);
    return gas.State(
        density, q - std::sqrt((pressure - p) * (1 / rho - 1 / density)) * unit,
        pressure);
  }
  const double density = rho * std::pow(pressure / p, 1 / g);
  const double sound = std::sqrt(g * pressure / density);
  return gas.State(density, q + 2 / (g - 1) * (gas.Sound(u) - sound) * unit,
                   pressure);
}

// The state entering(P) that has the normal velocity of the inner gas at that
// pressure, by bisection below `high`.
Row Inflow(const DenseGas& gas, const Row& u, const Row& unit, double high,
           const std::function<Row(double)>& entering) {
  double low = 0;
  for (int i = 0; i < 60; ++i) {
    const double p = (low + high) / 2;
    const Row slip = gas.Split(Behind(gas, u, unit, p)).velocity -
                     gas.Split(entering(p)).velocity;
    (slip.dot(unit) > 0 ? low : high) = p;
  }
  return entering(low);
}

// The state that a total_inlet or a mass_flow_inlet lets in.
Row FromReservoir(const DenseBoundary& at, const DenseGas& gas) {
  const Row unit = at.n.normalized();
  const Row direction =
      at.given[2] ? Row(at.values.segment(2, unit.size()).normalized())
                  : Row(-unit);
  const double g = gas.fluid.gas_gamma;
  const double heat = g / (g - 1);
  const double total_theta = at.values(1) / gas.fluid.temperature_unit;
  const bool total = at.name == "total_inlet";
  const double flux = at.values(0) / at.area / -direction.dot(unit);
  return Inflow(gas, at.u, unit, total ? at.values(0) : 10, [&](double p) {
    const double volume = heat * p / flux;
    const double speed =
        total ? std::sqrt(2 * heat * total_theta *
                          (1 - std::pow(p / at.values(0), 1 / heat)))
              : std::sqrt(volume * volume + 2 * heat * total_theta) - volume;
    return gas.State(p / (total_theta - speed * speed / (2 * heat)),
                     speed * direction, p);
  });
}

// What a turbulent inlet adds to the flux of a far field.
Row TangentialPenalty(const DenseBoundary& at) {
  const auto& gas = dynamic_cast<const DenseGas&>(at.physics);
  const Row unit = at.n.normalized();
  const Row given = at.values.segment(1, unit.size());
  const Row slip = gas.Split(at.u).velocity - given;
  const Row force = at.u(0) * at.n.norm() *
                    std::max(gas.Sound(at.u) - std::abs(given.dot(unit)), 0.0) *
                    (slip - slip.dot(unit) * unit);
  return DenseGas::Join(0, force, force.dot(given));
}

bool IsOpen(const std::string& name) {
  return name.ends_with("_outlet") || name == "total_inlet" ||
         name == "mass_flow_inlet" || name == "outflow";
}

// The same condition for the gas alone.
DenseBoundary OfGas(const DenseBoundary& at, const DenseTransport& transport) {
  return {transport.gas,
          at.name,
          at.given,
          at.dissipates,
          at.low_mach_factor,
          at.values.size() > 0 ? transport.GasOf(at.values) : at.values,
          transport.GasOf(at.u),
          at.n,
          at.area,
          at.is_variant};
}

bool HoldsTemperature(const DenseBoundary& at) {
  return at.name == "velocity_inlet" || at.given[1];
}

bool IsRans(const DenseBoundary& at) {
  return dynamic_cast<const DenseRans*>(&at.physics) != nullptr;
}

// 1 for each scalar that the condition holds at its given value, and else 0.
Row HeldScalars(const DenseBoundary& at, int count) {
  const bool wall = at.name == "no_slip_wall";
  Row held = Row::Zero(count);
  if (at.name == "far_field" || (wall && at.given[IsRans(at) ? 4 : 3]))
    held.setOnes();
  if (wall && IsRans(at)) held(0) = 1;
  return held;
}

// The scalars of gas that enters. A test that gives no nu_tilde gives nothing.
Row EnteringScalars(const DenseBoundary& at, const DenseTransport& transport) {
  Row scalars = at.values.tail(transport.count);
  if (IsRans(at) && at.given.none() && at.name != "far_field")
    scalars(0) = 3 * transport.gas.Viscosity(transport.GasOf(at.u)) / at.u(0);
  return scalars;
}

}  // namespace

Row DenseBoundary::Flux(const Dense& behind, const Row& shares) const {
  if (const auto* transport = dynamic_cast<const DenseTransport*>(&physics)) {
    const Row flux =
        OfGas(*this, *transport)
            .Flux(behind.leftCols(u.size() - transport->count), shares);
    return transport->Join(
        flux, flux(0) * (flux(0) < 0 ? EnteringScalars(*this, *transport)
                                     : transport->ScalarsOf(u)));
  }
  if (name == "far_field")
    return dynamic_cast<const DenseLaw&>(physics).UpwindFlux(
               u, physics.FromInputs(values), n) +
           (is_variant ? TangentialPenalty(*this) : Row(0 * u));
  const auto& gas = dynamic_cast<const DenseGas&>(physics);
  const Row unit = n.normalized();
  if (name == "axis") return 0 * u;
  if (name.ends_with("_outlet"))
    return gas.Flux(Behind(gas, u, unit, values(0)), n);
  if (name == "outflow") {
    double pressure = 0;
    for (int k = 0; k < behind.rows(); ++k)
      pressure += shares(k) * gas.Split(behind.row(k)).pressure;
    return gas.Flux(Behind(gas, u, unit, pressure), n);
  }
  if (name == "total_inlet" || name == "mass_flow_inlet")
    return gas.Flux(FromReservoir(*this, gas), n);
  if (name == "velocity_inlet") {
    const double theta = values(n.size()) / gas.fluid.temperature_unit;
    return gas.Flux(Inflow(gas, u, unit, 10,
                           [&](double p) {
                             return gas.State(p / theta, values.head(n.size()),
                                              p);
                           }),
                    n);
  }
  if (name == "slip_wall" || name == "no_slip_wall") {
    const auto [rho, q, p] = gas.Split(u);
    const double damping =
        dissipates ? std::abs(q.dot(unit)) + low_mach_factor * gas.Sound(u) : 0;
    return DenseGas::Join(0, (p + damping * rho * q.dot(unit)) * n, 0);
  }
  Defect("the dense reference lacks the condition " + name);
}

Row DenseBoundary::GradientValue() const {
  if (const auto* transport = dynamic_cast<const DenseTransport*>(&physics)) {
    const Row value = OfGas(*this, *transport).GradientValue();
    Row scalars = transport->ScalarsOf(u);
    const Row held = HeldScalars(*this, transport->count);
    for (int k = 0; k < transport->count; ++k) {
      if (held(k) > 0) scalars(k) = values.tail(transport->count)(k);
    }
    return transport->Join(value, value(0) * scalars);
  }
  if (name == "far_field") return physics.FromInputs(values);
  if (IsOpen(name) || name == "axis") return u;
  const auto& gas = dynamic_cast<const DenseGas&>(physics);
  const auto [rho, q, p] = gas.Split(u);
  if (name == "slip_wall")
    return (u + gas.State(rho, q - 2 * q.dot(n) / n.dot(n) * n, p)) / 2;
  return gas.State(rho, values.head(n.size()),
                   HoldsTemperature(*this)
                       ? rho * values(n.size()) / gas.fluid.temperature_unit
                       : p);
}

Row DenseBoundary::ViscousFlux(const Row& own, const Dense& derivatives,
                               const Dense& along, double eddy) const {
  if (const auto* transport = dynamic_cast<const DenseTransport*>(&physics)) {
    return transport->Join(
        OfGas(*this, *transport)
            .ViscousFlux(transport->GasOf(own), derivatives, along, eddy),
        HeldScalars(*this, transport->count)
            .cwiseProduct(own.tail(transport->count)));
  }
  if (name == "far_field") return own;
  if (name == "axis") return 0 * own;
  const auto& gas = dynamic_cast<const DenseGas&>(physics);
  const Row q = gas.Split(u).velocity;
  if (IsOpen(name)) {
    const Dense dq = along.transpose().lazyProduct(derivatives);
    const Row traction = (gas.Viscosity(u) + eddy) *
                         (n.lazyProduct(dq.transpose()) - dq.trace() * n);
    return DenseGas::Join(0, traction, traction.dot(q));
  }
  const Row traction = own.segment(1, n.size());
  if (name == "slip_wall")
    return DenseGas::Join(0, traction.dot(n) / n.dot(n) * n, 0);
  const double heat = HoldsTemperature(*this)
                          ? own(n.size() + 1) - traction.dot(q)
                      : given[2] ? -values(n.size() + 1) * n.norm()
                                 : 0;
  return DenseGas::Join(0, traction,
                        traction.dot(values.head(n.size())) + heat);
}

}  // namespace nsfr
