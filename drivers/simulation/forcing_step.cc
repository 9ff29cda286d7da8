#include "drivers/simulation/forcing_step.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <vector>

#include "basis/matrix.h"
#include "mesh/partition.h"

namespace nsfr {

namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

// Term i of a sequence that fills [0, 1) evenly, one for each `stream`.
double Scattered(int i, int stream) {
  constexpr std::array kPrimes = {2.0, 3.0, 5.0, 7.0, 11.0};
  return std::fmod((i + 1) * std::sqrt(kPrimes[stream]), 1.0);
}

// A point on `face` of the element, or inside it if `face` is negative.
Point ScatteredPoint(const Mesh& mesh, int64_t element, int face, int i) {
  // The point is on the diagonal of the grid of its own reference coordinates.
  std::vector<double> reference(mesh.dimension());
  int node = 0;
  for (int axis = 0; axis < mesh.dimension(); ++axis) {
    reference[axis] = face >= 0 && face / 2 == axis
                          ? 2 * (face % 2) - 1
                          : 2 * Scattered(i, 2 + axis) - 1;
    node += axis * Power(mesh.dimension(), axis);
  }
  return PointAt(mesh.Coordinates(element, reference), mesh.dimension(), node);
}

// A function of time at a few places.
class TimeSamples {
 public:
  static constexpr int kCount = 1024;

  TimeSamples(PointFunction function, std::vector<Point> points, double end)
      : function_(std::move(function)), points_(std::move(points)), end_(end) {}

  // Whether each component is, at this spacing, as smooth as a sine that turns
  // by `angle` in a step. Its third differences are set against its range over
  // eight samples. Of two differences side by side only the lesser counts,
  // which hides a jump.
  bool IsSmooth(double spacing, double angle) const {
    Values roughness(function_.size);
    Values range(function_.size);
    std::vector<Values> f(8, Values(function_.size));
    double size = 0;
    for (int i = 0; i < kCount; ++i) {
      const double start = (end_ - 7 * spacing) * Scattered(i, 0);

      for (int k = 0; k < 8; ++k) {
        function_.evaluate(points_[i], start + k * spacing, f[k].data());
      }
      for (size_t c = 0; c < roughness.size(); ++c) {
        const auto third = [&](int k) {
          return std::abs(f[k + 3][c] - f[k][c] -
                          3 * (f[k + 2][c] - f[k + 1][c]));
        };
        const auto [least, most] = std::minmax_element(
            f.begin(), f.end(),
            [&](const Values& a, const Values& b) { return a[c] < b[c]; });
        roughness[c] = std::max(roughness[c], std::min(third(0), third(4)));
        range[c] = std::max(range[c], (*most)[c] - (*least)[c]);
        size = std::max(size, std::abs(f[0][c]));
      }
    }
    const double bound = std::pow(angle, 3) / (2 * std::sin(3.5 * angle));
    const double round_off = 1e-14 * size;
    for (size_t c = 0; c < range.size(); ++c) {
      if (roughness[c] > bound * range[c] + round_off) return false;
    }
    return true;
  }

 private:
  using Values = std::vector<double>;

  PointFunction function_;
  std::vector<Point> points_;
  double end_;
};

double ResolvingStep(const TimeSamples& samples, double end, int order) {
  const double angle = std::min(std::pow(0.01, 1.0 / order), 0.4);
  // Steps come from a ladder that does not depend on the end time. Its ratio is
  // irrational, so two rungs in a row are not both multiples of a period.
  constexpr double kRatio = 1.6180339887498949;
  constexpr int kRungs = 60;
  const double top = std::floor(std::log(end / 8) / std::log(kRatio));
  int smooth_rungs = 0;
  for (int rung = 0; rung < kRungs; ++rung) {
    const double step = std::pow(kRatio, top - rung);
    smooth_rungs = samples.IsSmooth(step, angle) ? smooth_rungs + 1 : 0;
    if (smooth_rungs == 2) return step * kRatio;
  }
  return kInfinity;  // It is noise, which no step can follow.
}

// The faces of one boundary, each as 2 dimension element + face.
std::vector<int64_t> FacesOf(const Mesh& mesh, int boundary,
                             const Communicator& ranks) {
  const Partition shares(mesh.size(), ranks.size());
  const int faces = 2 * mesh.dimension();
  std::vector<int64_t> found;
  for (int64_t face = shares.Begin(ranks.rank()) * faces;
       face < shares.Begin(ranks.rank() + 1) * faces; ++face) {
    if (mesh.Link(face / faces, static_cast<int>(face % faces)).boundary ==
        boundary) {
      found.push_back(face);
    }
  }
  return ranks.Gather(std::move(found), /*to_all=*/true);
}

}  // namespace

double ForcingStep(const Mesh& mesh, const Forcing& forcing, double end,
                   int order, const Communicator& ranks) {
  double step = kInfinity;
  const auto pick = [](int i, int64_t count) {
    return static_cast<int64_t>(Scattered(i, 1) * static_cast<double>(count));
  };
  const auto follow = [&](const PointFunction& function, auto point_of) {
    std::vector<Point> points(TimeSamples::kCount);
    for (int i = 0; i < TimeSamples::kCount; ++i) points[i] = point_of(i);
    step = std::min(
        step, ResolvingStep({function, std::move(points), end}, end, order));
  };
  if (end == 0) return step;
  for (const PointFunction* source : {&forcing.source, &forcing.sponge}) {
    if (source->steady) continue;
    follow(*source, [&](int i) {
      return ScatteredPoint(mesh, pick(i, mesh.size()), -1, i);
    });
  }
  const int faces = 2 * mesh.dimension();
  for (int b = 0; b < std::ssize(forcing.boundaries); ++b) {
    if (forcing.boundaries[b].values.steady) continue;
    const std::vector<int64_t> own = FacesOf(mesh, b, ranks);
    follow(forcing.boundaries[b].values, [&](int i) {
      const int64_t face = own[pick(i, std::ssize(own))];
      return ScatteredPoint(mesh, face / faces, static_cast<int>(face % faces),
                            i);
    });
  }
  return step;
}

}  // namespace nsfr
