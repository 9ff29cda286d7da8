#include "operators/testing/dense_rans.h"

#include <algorithm>
#include <cmath>

namespace nsfr {

namespace {

constexpr double kCb1 = 0.1355;
constexpr double kCb2 = 0.622;
constexpr double kSigma = 2.0 / 3;
constexpr double kKappa = 0.41;
constexpr double kCw1 = kCb1 / (kKappa * kKappa) + (1 + kCb2) / kSigma;

double Fv1(double chi) {
  return std::pow(chi, 3) / (std::pow(chi, 3) + std::pow(7.1, 3));
}

double ProductionLessDestruction(double n, double nu, double omega, double d) {
  if (n < 0) return kCb1 * (1 - 1.2) * omega * n + kCw1 * std::pow(n / d, 2);
  const double chi = n / nu;
  const double ft2 = 1.2 * std::exp(-0.5 * chi * chi);
  const double fv2 = 1 - chi / (1 + chi * Fv1(chi));
  const double added = n * fv2 / std::pow(kKappa * d, 2);
  const double s = added >= -0.7 * omega
                       ? omega + added
                       : omega + omega * (0.7 * 0.7 * omega + 0.9 * added) /
                                     ((0.9 - 2 * 0.7) * omega - added);
  const double r = std::min(n / (s * std::pow(kKappa * d, 2)), 10.0);
  const double g = r + 0.3 * (std::pow(r, 6) - r);
  const double fw = g * std::pow(65 / (std::pow(g, 6) + 64), 1.0 / 6);
  return kCb1 * (1 - ft2) * s * n -
         (kCw1 * fw - kCb1 / (kKappa * kKappa) * ft2) * std::pow(n / d, 2);
}

}  // namespace

double DenseRans::EddyViscosity(const Row& u) const {
  const double amount = u(0) * ScalarsOf(u)(0);
  return amount > 0 ? amount * Fv1(amount / gas.Viscosity(GasOf(u))) : 0;
}

double DenseRans::DiffusionCoefficient(const Row& u, double eddy, int k) const {
  if (k > 0) return DenseTransport::DiffusionCoefficient(u, eddy, k);
  const double mu = gas.Viscosity(GasOf(u));
  const double chi = u(0) * ScalarsOf(u)(0) / mu;
  const double fn =
      chi < 0 ? (16 + std::pow(chi, 3)) / (16 - std::pow(chi, 3)) : 1;
  return mu * (1 + chi * fn) / kSigma;
}

Row DenseRans::Source(const Row& u, const Dense& gradient,
                      double wall_distance) const {
  const auto [rho, q, p] = gas.Split(GasOf(u));
  const Eigen::Index place = u.size() - count;
  const double n = u(place) / rho;
  const Dense dq =
      (gradient.middleCols(1, q.size()) - gradient.col(0).lazyProduct(q)) / rho;
  const Eigen::VectorXd dn = (gradient.col(place) - n * gradient.col(0)) / rho;
  const double omega = (dq - dq.transpose()).norm() / std::sqrt(2);
  // On a wall, production and destruction balance the other terms of a linear
  // profile, as they do throughout the law of the wall.
  const double net =
      wall_distance > 1e-12
          ? ProductionLessDestruction(n, gas.Viscosity(GasOf(u)) / rho, omega,
                                      wall_distance)
          : -(1 + kCb2) / kSigma * dn.squaredNorm();
  Row source = 0 * u;
  source(place) = rho * (net + kCb2 / kSigma * dn.squaredNorm()) -
                  DiffusionCoefficient(u, 0, 0) / rho * gradient.col(0).dot(dn);
  return source;
}

}  // namespace nsfr
