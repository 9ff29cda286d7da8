#include "mesh/rotation.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "absl/strings/str_format.h"
#include "mesh/cross.h"

namespace nsfr {

namespace {

using Triad = std::array<Point, 3>;

// Below this angle, two sides are parallel.
constexpr double kLeastAngle = 1e-6;

// The index of the point with the greatest `measure`.
template <class Measure>
size_t Farthest(absl::Span<const Point> points, Measure measure) {
  return std::ranges::max_element(points, {}, measure) - points.begin();
}

// Orthonormal vectors, of which the first lies along `a` and the second in the
// plane of `a` and `b`.
Triad TriadOf(const Point& a, const Point& b) {
  const Point third = Normalized(Cross(a, b));
  return {Normalized(a), Cross(third, Normalized(a)), third};
}

// The rotation about the origin that takes one triad to the other. Its axis is
// a row of (R + R^T) / 2 - cos I, which holds at half a turn too, or else
// follows from R - R^T, which is the more accurate at small angles.
Rotation BetweenTriads(const Triad& from, const Triad& to) {
  Point sine = {};
  double trace = 0;
  for (int k = 0; k < 3; ++k) {
    sine = Moved(sine, Cross(from[k], to[k]), 0.5);
    trace += Inner(from[k], to[k]);
  }
  const double cosine = (trace - 1) / 2;
  Triad rows = {};
  for (int i = 0; i < 3; ++i) {
    rows[i][i] = -cosine;
    for (int k = 0; k < 3; ++k)
      rows[i] =
          Moved(Moved(rows[i], from[k], to[k][i] / 2), to[k], from[k][i] / 2);
  }
  const auto length = [](const Point& row) { return Distance(row); };
  const Point axis =
      AxisAlong(cosine > 0 ? sine : rows[Farthest(rows, length)]);
  return {axis, {}, std::atan2(Inner(sine, axis), cosine)};
}

// Moves the axis, so that `from` comes as near to `to` as a rotation can.
Rotation Through(Rotation rotation, const Point& from, const Point& to) {
  rotation.centre = {};
  Point shift = Offset(Turned(rotation, from), to);
  shift = Moved(shift, rotation.axis, -Inner(shift, rotation.axis));
  rotation.centre = Moved(Moved({}, shift, 0.5), Cross(rotation.axis, shift),
                          0.5 / std::tan(rotation.angle / 2));
  return rotation;
}

}  // namespace

Point AxisAlong(const Point& vector) {
  const Point axis = Normalized(vector);
  return std::ranges::max(axis) < -std::ranges::min(axis) ? Moved({}, axis, -1)
                                                          : axis;
}

Point CentroidOf(absl::Span<const Point> points) {
  Point sum = {};
  for (const Point& point : points) sum = Moved(sum, Offset(points[0], point));
  return Moved(points[0], sum, 1.0 / static_cast<double>(points.size()));
}

// Rodrigues's formula.
Point Turned(const Rotation& rotation, const Point& vector) {
  const Point along = Moved({}, rotation.axis, Inner(rotation.axis, vector));
  return Moved(Moved(along, Offset(along, vector), std::cos(rotation.angle)),
               Cross(rotation.axis, vector), std::sin(rotation.angle));
}

Point ImageOf(const Rotation& rotation, const Point& point) {
  return Moved(rotation.centre,
               Turned(rotation, Offset(rotation.centre, point)));
}

int AddRotation(const Rotation& rotation, std::vector<Rotation>& rotations) {
  rotations.insert(rotations.end(), {rotation, Inverse(rotation)});
  return static_cast<int>(rotations.size()) - 1;
}

std::optional<Rotation> FitRotation(absl::Span<const Point> from,
                                    absl::Span<const Point> to, int dimension,
                                    double slack) {
  const Point ours = CentroidOf(from);
  const Point theirs = CentroidOf(to);
  const size_t a =
      Farthest(from, [&](const Point& x) { return Distance(x, ours); });
  const size_t b = Farthest(from, [&](const Point& x) {
    return Distance(Cross(Offset(ours, from[a]), Offset(ours, x)));
  });
  const auto triad = [&](absl::Span<const Point> points, const Point& centre) {
    return TriadOf(Offset(centre, points[a]),
                   dimension == 2 ? Point{0, 0, 1} : Offset(centre, points[b]));
  };
  const Rotation fitted = Through(
      BetweenTriads(triad(from, ours), triad(to, theirs)), ours, theirs);
  if (!(std::abs(fitted.angle) > kLeastAngle)) return std::nullopt;

  Rotation best = fitted;
  const auto prefer = [&](const Rotation& other) {
    if (std::ranges::all_of(from, [&](const Point& x) {
          return Distance(ImageOf(other, x), ImageOf(fitted, x)) <= slack;
        }))
      best = other;
  };
  constexpr double kTurn = 2 * std::numbers::pi;
  Point square = {};
  square[std::ranges::max_element(best.axis) - best.axis.begin()] = 1;
  prefer(Through({square, {}, best.angle}, ours, theirs));
  prefer(Through({best.axis, {}, kTurn / std::round(kTurn / best.angle)}, ours,
                 theirs));
  prefer({best.axis, {}, best.angle});
  return best;
}

std::string Describe(const Rotation& rotation, int dimension) {
  return absl::StrFormat(
      "%.6g degrees about %s%s", rotation.angle * 180 / std::numbers::pi,
      dimension == 3 ? "the axis " + Describe(rotation.axis, 3) + " through "
                     : "",
      Describe(rotation.centre, dimension));
}

}  // namespace nsfr
