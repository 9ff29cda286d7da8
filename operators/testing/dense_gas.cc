#include "operators/testing/dense_gas.h"

#include <algorithm>
#include <cmath>
#include <string>

#include "basis/defect.h"

namespace nsfr {

namespace {

double LogMean(double a, double b) {
  return a == b ? a : (a - b) / std::log1p((a - b) / b);
}

double Last(const Row& u) { return u(u.size() - 1); }

}  // namespace

Row DenseGas::Join(double first, const Row& middle, double last) {
  Row all(middle.size() + 2);
  all << first, middle, last;
  return all;
}

DenseGas::Primitives DenseGas::Split(const Row& u) const {
  const Row q = u.segment(1, scheme_.dimension) / u(0);
  return {u(0), q, (fluid.gas_gamma - 1) * (Last(u) - u(0) * q.dot(q) / 2)};
}

Row DenseGas::State(double density, const Row& velocity,
                    double pressure) const {
  return Join(
      density, density * velocity,
      pressure / (fluid.gas_gamma - 1) + density * velocity.squaredNorm() / 2);
}

Row DenseGas::FromInputs(const Row& given) const {
  return State(given(0), given.segment(1, scheme_.dimension), Last(given));
}

double DenseGas::Sound(const Row& u) const {
  return std::sqrt(fluid.gas_gamma * Split(u).pressure / u(0));
}

double DenseGas::Speed(const Row& u, const Row& n) const {
  return std::abs(Split(u).velocity.dot(n)) + Sound(u);
}

double DenseGas::FullSpeed(const Row& u) const {
  return Split(u).velocity.norm() + Sound(u);
}

Row DenseGas::EntropyVariables(const Row& u) const {
  const double g = fluid.gas_gamma;
  const auto [rho, q, p] = Split(u);
  return (g - 1) / p *
         Join(p / (g - 1) * (g + 1 - std::log(p / std::pow(rho, g))) - Last(u),
              rho * q, -rho);
}

Row DenseGas::FromEntropyVariables(const Row& v) const {
  const double g = fluid.gas_gamma;
  const double b = -Last(v);
  const Row q = v.segment(1, scheme_.dimension) / b;
  const double s = g - v(0) - b * q.dot(q) / 2;
  const double rho = std::pow((g - 1) / b * std::exp(-s), 1 / (g - 1));
  return State(rho, q, (g - 1) * rho / b);
}

Row DenseGas::Flux(const Row& u, const Row& n) const {
  const auto [rho, q, p] = Split(u);
  return q.dot(n) * u + p * Join(0, n, q.dot(n));
}

Row DenseGas::SplitFlux(const Row& left, const Row& right, const Row& n) const {
  const std::string name = scheme_.flux().name;
  const double g = fluid.gas_gamma;
  const auto [rho_l, q_l, p_l] = Split(left);
  const auto [rho_r, q_r, p_r] = Split(right);
  const Row q = (q_l + q_r) / 2;
  const double p = (p_l + p_r) / 2;
  const double mass = LogMean(rho_l, rho_r) * q.dot(n);
  const double internal = 1 / ((g - 1) * LogMean(rho_l / p_l, rho_r / p_r));
  if (name == "RANOCHA") {
    return Join(mass, mass * q + p * n,
                mass * (q_l.dot(q_r) / 2 + internal) +
                    (p_l * q_r.dot(n) + p_r * q_l.dot(n)) / 2);
  }
  if (name == "CHANDRASHEKAR") {
    const double mean_p = (rho_l + rho_r) / (rho_l / p_l + rho_r / p_r);
    return Join(
        mass, mass * q + mean_p * n,
        mass * (internal - (q_l.dot(q_l) + q_r.dot(q_r)) / 4 + q.dot(q)) +
            mean_p * q.dot(n));
  }
  if (name == "KENNEDY_GRUBER") {
    const double carried = (rho_l + rho_r) / 2 * q.dot(n);
    const double e = (Last(left) / rho_l + Last(right) / rho_r) / 2;
    return Join(carried, carried * q + p * n, carried * e + p * q.dot(n));
  }
  if (name == "ISMAIL_ROE") {
    const double z1_l = std::sqrt(rho_l / p_l);
    const double z1_r = std::sqrt(rho_r / p_r);
    const double z5_l = std::sqrt(rho_l * p_l);
    const double z5_r = std::sqrt(rho_r * p_r);
    const double rho_hat = (z1_l + z1_r) / 2 * LogMean(z5_l, z5_r);
    const Row q_hat = (z1_l * q_l + z1_r * q_r) / (z1_l + z1_r);
    const double p_hat = (z5_l + z5_r) / (z1_l + z1_r);
    const double enthalpy =
        ((g + 1) / (g - 1) * LogMean(z5_l, z5_r) / LogMean(z1_l, z1_r) +
         p_hat) /
            (2 * rho_hat) +
        q_hat.dot(q_hat) / 2;
    const double carried = rho_hat * q_hat.dot(n);
    return Join(carried, carried * q_hat + p_hat * n, carried * enthalpy);
  }
  Defect("the dense reference lacks the flux " + name);
}

// The two acoustic waves are projected out of the jump in the conservative
// variables. All that remains moves with the gas.
Row DenseGas::RoeTerm(const Row& left, const Row& right, const Row& n) const {
  const double g = fluid.gas_gamma;
  const auto [rho_l, q_l, p_l] = Split(left);
  const auto [rho_r, q_r, p_r] = Split(right);
  const double w = std::sqrt(rho_l) / (std::sqrt(rho_l) + std::sqrt(rho_r));
  const Row q = w * q_l + (1 - w) * q_r;
  const double h =
      w * (Last(left) + p_l) / rho_l + (1 - w) * (Last(right) + p_r) / rho_r;
  const double a = std::sqrt((g - 1) * (h - q.dot(q) / 2));
  const double qn = q.dot(n);
  const Row jump = right - left;
  Row term = std::abs(qn) * jump;
  for (const double sign : {-1.0, 1.0}) {
    const Row dual =
        ((g - 1) * Join(q.dot(q) / 2, -q, 1) + sign * a * Join(-qn, n, 0)) /
        (2 * a * a);
    const double spread =
        std::abs((q_r - q_l).dot(n) + sign * (Sound(right) - Sound(left)));
    term += (Harten(qn + sign * a, spread) - std::abs(qn)) * dual.dot(jump) *
            Join(1, q + sign * a * n, h + sign * a * qn);
  }
  return term;
}

// As docs/method.md has it.
Row DenseGas::AllSpeedTerm(const Row& left, const Row& right,
                           const Row& n) const {
  const double g = fluid.gas_gamma;
  const auto [rho_l, q_l, p_l] = Split(left);
  const auto [rho_r, q_r, p_r] = Split(right);
  const double theta_l = p_l / rho_l;
  const double theta_r = p_r / rho_r;
  const Row q = (q_l + q_r) / 2;
  const Row dq = q_r - q_l;
  const double pi = std::log(p_r / p_l);
  const double sigma =
      std::log(theta_r / theta_l) / (g - 1) - std::log(rho_r / rho_l);
  const double c = std::sqrt(g * (theta_l + theta_r) / 2);
  const double rho = (p_l + p_r) / (theta_l + theta_r);
  const double mach = q.dot(n) / c;
  const double delta = std::clamp(mach, -1.0, 1.0);
  const double carried = LogMean(rho_l, rho_r) * std::abs(q.dot(n));
  const double acoustic =
      rho * (std::max(1.0, std::abs(mach)) * c * pi / g + delta * dq.dot(n));
  const double a = acoustic - carried * (g - 1) * sigma / g;
  const double b = acoustic + carried * sigma / g;
  const Row m =
      rho *
          (std::max(scheme_.low_mach_factor, std::abs(mach)) * c * dq.dot(n) +
           delta * pi * 2 / (1 / theta_l + 1 / theta_r)) *
          n +
      carried * (dq - dq.dot(n) * n);
  const double theta = 1 / LogMean(1 / theta_l, 1 / theta_r);
  const Row waves = a * Join(1, q, q_l.dot(q_r) / 2 + theta / (g - 1)) +
                    Join(0, m, b * theta + m.dot(q));
  const double mach_squared =
      (rho_l * q_l.dot(q_l) + rho_r * q_r.dot(q_r)) / (g * (p_l + p_r));
  const double r =
      std::clamp((mach_squared + std::pow(pi / 0.15, 2) - 0.5) / 1.5, 0.0, 1.0);
  const double phi = 3 * r * r - 2 * r * r * r;
  return (1 - phi) * waves + phi * DenseLaw::AllSpeedTerm(left, right, n);
}

double DenseGas::Viscosity(const Row& u) const {
  if (!fluid.sutherland) return fluid.viscosity;
  const double relative = fluid.temperature_unit * Split(u).pressure / u(0) /
                          fluid.reference_temperature;
  const double c = fluid.sutherland_ratio;
  return fluid.viscosity * std::pow(relative, 1.5) * (1 + c) / (relative + c);
}

Row DenseGas::ViscousFlux(const Row& u, const Dense& gradient, const Row& n,
                          double eddy) const {
  const int d = scheme_.dimension;
  const double g = fluid.gas_gamma;
  const auto [rho, q, p] = Split(u);
  // dq(i, j) is the derivative of component j along axis i.
  const Dense dq =
      (gradient.middleCols(1, d) - gradient.col(0).lazyProduct(q)) / rho;
  const Row du_dn = n.lazyProduct(gradient);
  const Row dq_dn = n.lazyProduct(dq);
  const double dp_dn =
      (g - 1) * (Last(du_dn) - du_dn(0) * q.dot(q) / 2 - rho * q.dot(dq_dn));
  const double mu = Viscosity(u);
  const Row stress = (mu + eddy) * (dq_dn + n.lazyProduct(dq.transpose()) -
                                    2 * dq.trace() / 3 * n);
  const double heat = -(mu / fluid.prandtl + eddy / fluid.eddies.prandtl) * g /
                      (g - 1) * (dp_dn - p / rho * du_dn(0)) / rho;
  return Join(0, stress, stress.dot(q) - heat);
}

}  // namespace nsfr
