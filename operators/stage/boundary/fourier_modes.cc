#include "operators/stage/boundary/fourier_modes.h"

#include <Eigen/Dense>
#include <algorithm>
#include <cmath>
#include <numbers>

#include "mesh/cross.h"
#include "mesh/support/mix.h"

namespace nsfr {

namespace {

using Eigen::Matrix3d;
using Eigen::Vector3d;

constexpr double kTurn = 2 * std::numbers::pi;
constexpr double kWavenumberRatio = 1.01;
// The modes span at least this ratio of wavenumbers, however coarse the mesh.
constexpr double kLeastSpan = 8;

// The same numbers on every machine, which std's distributions do not give.
class UniformDraws {
 public:
  explicit UniformDraws(uint64_t key) : key_(key) {}
  double Next() {
    return std::ldexp(static_cast<double>(Mix(key_, count_++) >> 11), -53);
  }

 private:
  uint64_t key_;
  uint64_t count_ = 0;
};

Point RandomDirection(int dimension, UniformDraws& draws) {
  const double angle = kTurn * draws.Next();
  const double z = dimension == 3 ? 2 * draws.Next() - 1 : 0;
  const double radius = std::sqrt(1 - z * z);
  return {radius * std::cos(angle), radius * std::sin(angle), z};
}

// The wave vector nearest to `wanted` that has whole waves in each period.
Point FitToPeriods(const Point& wanted, const std::vector<Point>& periods) {
  if (periods.empty()) return wanted;
  Matrix3d rows = Matrix3d::Zero();
  Vector3d missing = Vector3d::Zero();
  for (int i = 0; i < std::min<int>(std::ssize(periods), 3); ++i) {
    rows.row(i) = Vector3d(periods[i].data());
    missing[i] = -std::remainder(Inner(wanted, periods[i]), kTurn);
  }
  const Vector3d change = rows.completeOrthogonalDecomposition().solve(missing);
  return Moved(wanted, {change[0], change[1], change[2]});
}

// A symmetric matrix to the power 1/2 or -1/2. Eigenvalues that are not clearly
// positive give zero.
Matrix3d HalfPower(const Matrix3d& matrix, double power) {
  const Eigen::SelfAdjointEigenSolver<Matrix3d> eigen(matrix);
  const double least = 1e-12 * std::max(eigen.eigenvalues()[2], 0.0);
  const Vector3d values = eigen.eigenvalues().unaryExpr(
      [&](double value) { return value > least ? std::pow(value, power) : 0; });
  return eigen.eigenvectors() * values.asDiagonal() *
         eigen.eigenvectors().transpose();
}

// A mode's band is as wide as its wavenumber, which is the fifth power's share.
double ShareOfEnergy(double wavenumber, double energetic, double cutoff) {
  return std::pow(wavenumber / cutoff, 5) *
         std::pow(1 + 2.4 * std::pow(wavenumber / energetic, 2), -17.0 / 6) *
         std::exp(-std::pow(4 * std::max(wavenumber / cutoff - 0.9, 0.0), 3));
}

}  // namespace

FourierModes::FourierModes(const EddyStream& stream) {
  const double last = 1.5 * stream.greatest_cutoff;
  const double first = std::min(stream.least_energetic / 2, last / kLeastSpan);
  const int count = static_cast<int>(
      std::ceil(std::log(last / first) / std::log(kWavenumberRatio)));
  const Point along = Normalized(stream.convection);
  for (int n = 0; n < count; ++n) {
    UniformDraws draws(Mix(Mix(0, stream.seed), n));
    const double k = first * std::pow(kWavenumberRatio, n);
    const Point unit = RandomDirection(stream.dimension, draws);
    const Point other =
        stream.dimension == 3 ? RandomDirection(3, draws) : Point{0, 0, 1};
    // Along the stream, the small eddies are nearly as long as the large ones.
    const double squeeze = std::max(2 * first / k, 0.1);
    const Point wave_vector =
        FitToPeriods(Moved(Moved({}, unit, k), along,
                           k * Inner(unit, along) * (squeeze - 1)),
                     stream.periods);
    modes_.push_back({k, wave_vector, Normalized(Cross(unit, other)),
                      kTurn * draws.Next(),
                      Inner(wave_vector, stream.convection)});
  }
}

std::vector<float> FourierModes::PhasesAt(double time) const {
  std::vector<float> phases;
  phases.reserve(2 * modes_.size());
  for (const Mode& mode : modes_) {
    phases.push_back(static_cast<float>(std::cos(mode.frequency * time)));
    phases.push_back(static_cast<float>(std::sin(mode.frequency * time)));
  }
  return phases;
}

EddyTable::EddyTable(const FourierModes& modes,
                     absl::Span<const EddySite> sites) {
  const size_t count = modes.modes_.size();
  for (const FourierModes::Mode& mode : modes.modes_) {
    std::ranges::transform(mode.direction, directions_.emplace_back().begin(),
                           [](double x) { return static_cast<float>(x); });
  }
  amplitudes_.resize((sites.size() + kGroup - 1) / kGroup * count * 2 * kGroup);
  std::vector<double> shares(count);
  for (size_t i = 0; i < sites.size(); ++i) {
    const EddySite& site = sites[i];
    // Even the coarsest element must have enough modes for every direction.
    const double cutoff =
        std::max(site.cutoff, 2 * modes.modes_.front().wavenumber);
    double total = 0;
    for (size_t n = 0; n < count; ++n)
      total += shares[n] =
          ShareOfEnergy(modes.modes_[n].wavenumber, site.energetic, cutoff);
    Matrix3d own_stresses = Matrix3d::Zero();
    float* amplitude =
        &amplitudes_[i / kGroup * count * 2 * kGroup + i % kGroup];
    for (size_t n = 0; n < count; ++n, amplitude += 2 * kGroup) {
      const FourierModes::Mode& mode = modes.modes_[n];
      const Vector3d direction(mode.direction.data());
      own_stresses += shares[n] / total * direction * direction.transpose();
      // Arithmetic on numbers below the normal range of floats is slow.
      if (shares[n] < 1e-20 * total) continue;
      const double size = std::sqrt(2 * shares[n] / total);
      const double phase = Inner(mode.wave_vector, site.place) + mode.phase;
      amplitude[0] = static_cast<float>(size * std::cos(phase));
      amplitude[kGroup] = static_cast<float>(size * std::sin(phase));
    }
    Eigen::Map<Matrix3d>(factors_.emplace_back()[0].data()) =
        (HalfPower(Matrix3d(site.stresses[0].data()), 0.5) *
         HalfPower(own_stresses, -0.5))
            .transpose();
  }
}

void EddyTable::Evaluate(absl::Span<const float> phases,
                         absl::Span<Point> fluctuations) const {
  using Group = Eigen::Array<float, kGroup, 1>;
  const float* amplitude = amplitudes_.data();
  for (size_t first = 0; first < factors_.size(); first += kGroup) {
    std::array<Group, 3> sums = {Group::Zero(), Group::Zero(), Group::Zero()};
    for (size_t n = 0; n < directions_.size(); ++n, amplitude += 2 * kGroup) {
      const Group wave = phases[2 * n] * Group::Map(amplitude) +
                         phases[2 * n + 1] * Group::Map(amplitude + kGroup);
      sums[0] += directions_[n][0] * wave;
      sums[1] += directions_[n][1] * wave;
      sums[2] += directions_[n][2] * wave;
    }
    for (int i = 0; i < kGroup && first + i < factors_.size(); ++i) {
      for (int axis = 0; axis < 3; ++axis)
        fluctuations[first + i][axis] = Inner(
            factors_[first + i][axis], {sums[0][i], sums[1][i], sums[2][i]});
    }
  }
}

}  // namespace nsfr
