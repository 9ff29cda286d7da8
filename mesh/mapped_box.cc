#include "mesh/mapped_box.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "absl/strings/str_format.h"
#include "basis/matrix.h"
#include "mesh/geometry.h"
#include "mesh/rotation.h"

namespace nsfr {

namespace {

// The fractions of a cell at which its shape is judged.
constexpr std::array kSampleFractions = {0.0, 0.4142, 1.0};

bool AgreeToRoundOff(double a, double b, double width) {
  return std::abs(a - b) <= 1e-12 * width + 1e-15 * std::abs(a);
}

std::array<int, 3> GridIndex(int point, int n) {
  return {point % n, point / n % n, point / n / n};
}

// An uneven grid of points of the box, which includes its sides.
std::vector<Point> SamplesOf(const BoxShape& shape) {
  constexpr std::array kAcross = {0.0,    0.1353, 0.3679, 0.5,
                                  0.7071, 0.8647, 1.0};
  constexpr int kCount = kAcross.size();
  std::vector<Point> samples(Power(kCount, shape.dimension));
  for (int point = 0; point < std::ssize(samples); ++point) {
    for (int axis = 0; axis < shape.dimension; ++axis)
      samples[point][axis] = std::lerp(shape.lower[axis], shape.upper[axis],
                                       kAcross[GridIndex(point, kCount)[axis]]);
  }
  return samples;
}

}  // namespace

MappedBox::MappedBox(const BoxShape& shape, Map map)
    : shape_(shape), box_(shape), map_(std::move(map)) {
  mirrored_axis_ = FindMirroredAxis();
  if (mirrored_axis_)
    std::swap(shape_.lower[*mirrored_axis_], shape_.upper[*mirrored_axis_]);
  for (int axis = 0; axis < shape.dimension; ++axis) {
    for (int64_t i = 0; i < shape.elements[axis]; ++i)
      layers_[axis].push_back(FindLayer(axis, i));
  }
}

FaceLink MappedBox::Link(int64_t element, int face) const {
  FaceLink link = box_.Link(element, face);
  // A box lists each lower side just before its upper one.
  if (link.is_boundary() && mirrored_axis_ == face / 2) link.boundary ^= 1;
  const int axis = face / 2;
  if (rotation_of_axis_[axis] > 0 &&
      CellOf(element)[axis] == face % 2 * (shape_.elements[axis] - 1))
    link.rotation = rotation_of_axis_[axis] + face % 2;
  return link;
}

MappedBox::Cell MappedBox::CellOf(int64_t element) const {
  const int64_t index = FileIndex(element);
  const Cell& counts = shape_.elements;
  return {index % counts[0], index / counts[0] % counts[1],
          index / counts[0] / counts[1]};
}

Point MappedBox::Image(const Cell& cell, const Point& fractions) const {
  Point x = {};
  for (int axis = 0; axis < shape_.dimension; ++axis) {
    x[axis] = std::lerp(shape_.lower[axis], shape_.upper[axis],
                        (static_cast<double>(cell[axis]) + fractions[axis]) /
                            static_cast<double>(shape_.elements[axis]));
  }
  return map_(x);
}

// Reversing the axis that the map itself reverses keeps a box Cartesian.
std::optional<int> MappedBox::FindMirroredAxis() const {
  constexpr int kSamples = 5;
  constexpr Point kInside = {0.4142, 0.4142, 0.4142};
  const int dimension = shape_.dimension;
  ReferenceDerivatives tangents;
  Point alignments = {};
  for (int sample = 0; sample < Power(kSamples, dimension); ++sample) {
    Cell cell = {};
    for (int axis = 0; axis < dimension; ++axis)
      cell[axis] = (2 * GridIndex(sample, kSamples)[axis] + 1) *
                   shape_.elements[axis] / kSamples / 2;
    for (int axis = 0; axis < dimension; ++axis) {
      Point ahead = kInside;
      ahead[axis] += 1e-3;
      const Point tangent = Offset(Image(cell, kInside), Image(cell, ahead));
      tangents[axis].insert(tangents[axis].end(), tangent.begin(),
                            tangent.begin() + dimension);
      alignments[axis] += tangent[axis] / Distance(tangent);
    }
  }
  const std::vector<double> jacobians = Jacobians(tangents, dimension);
  if (2 * std::ranges::count_if(jacobians, [](double j) { return j < 0; }) <=
      std::ssize(jacobians))
    return std::nullopt;
  return static_cast<int>(
      std::min_element(alignments.begin(), alignments.begin() + dimension) -
      alignments.begin());
}

// It is one if each coordinate rises along its own axis, and does not change
// along the others.
std::optional<std::array<Point, 2>> MappedBox::CornersIfBox(
    const Cell& cell) const {
  constexpr int kCount = kSampleFractions.size();
  std::array<Point, kCount> diagonal = {};
  for (int i = 0; i < kCount; ++i) {
    const double fraction = kSampleFractions[i];
    diagonal[i] = Image(cell, {fraction, fraction, fraction});
  }
  for (int point = 0; point < Power(kCount, shape_.dimension); ++point) {
    const std::array<int, 3> at = GridIndex(point, kCount);
    const Point x =
        Image(cell, {kSampleFractions[at[0]], kSampleFractions[at[1]],
                     kSampleFractions[at[2]]});
    for (int axis = 0; axis < shape_.dimension; ++axis) {
      const double width = diagonal.back()[axis] - diagonal[0][axis];
      if (!(width > 0) ||
          !AgreeToRoundOff(x[axis], diagonal[at[axis]][axis], width))
        return std::nullopt;
    }
  }
  return std::array{diagonal[0], diagonal.back()};
}

std::optional<MappedBox::Layer> MappedBox::FindLayer(int axis,
                                                     int64_t index) const {
  for (int edge = 0; edge < 4; ++edge) {
    Cell cell = {};
    cell[axis] = index;
    for (int i = 0; i < 2; ++i) {
      const int other = (axis + 1 + i) % 3;
      cell[other] = (edge >> i & 1) * (shape_.elements[other] - 1);
    }
    if (const auto corners = CornersIfBox(cell))
      return Layer{(*corners)[0][axis], (*corners)[1][axis], cell};
  }
  return std::nullopt;
}

MappedBox::Layers MappedBox::LayersOf(const Cell& cell) const {
  Layers layers = {};
  for (int axis = 0; axis < shape_.dimension; ++axis) {
    if (const std::optional<Layer>& layer = layers_[axis][cell[axis]])
      layers[axis] = &*layer;
  }
  return layers;
}

// All the Cartesian elements of a layer have its width, to the bit.
bool MappedBox::IsCartesian(const Cell& cell) const {
  const Layers layers = LayersOf(cell);
  for (int axis = 0; axis < shape_.dimension; ++axis) {
    if (layers[axis] == nullptr) return false;
  }
  if (!CornersIfBox(cell)) return false;
  for (const double fraction : kSampleFractions) {
    const Point fractions = {fraction, fraction, fraction};
    const Point x = Image(cell, fractions);
    for (int axis = 0; axis < shape_.dimension; ++axis) {
      const Layer& layer = *layers[axis];
      if (!AgreeToRoundOff(x[axis], Image(layer.sample, fractions)[axis],
                           layer.upper - layer.lower))
        return false;
    }
  }
  return true;
}

std::optional<Point> MappedBox::CartesianWidths(int64_t element) const {
  const Cell cell = CellOf(element);
  if (!IsCartesian(cell)) return std::nullopt;
  const Layers layers = LayersOf(cell);
  Point widths = {};
  for (int axis = 0; axis < shape_.dimension; ++axis)
    widths[axis] = layers[axis]->upper - layers[axis]->lower;
  return widths;
}

double MappedBox::Preimage(const Layer& layer, int axis,
                           double fraction) const {
  const double wanted = std::lerp(layer.lower, layer.upper, fraction);
  const auto image = [&](double at) {
    return Image(layer.sample, {at, at, at})[axis];
  };
  if (AgreeToRoundOff(image(fraction), wanted, 0)) return fraction;
  double low = 0;
  for (int halving = 1; halving <= 52; ++halving) {
    const double trial = low + std::ldexp(1, -halving);
    if (image(trial) <= wanted) low = trial;
  }
  return low;
}

std::vector<double> MappedBox::Coordinates(
    int64_t element, absl::Span<const double> points) const {
  const Cell cell = CellOf(element);
  const Layers layers = LayersOf(cell);
  const bool cartesian = IsCartesian(cell);
  const int n = static_cast<int>(points.size());
  std::array<std::vector<double>, 3> fractions;
  for (int axis = 0; axis < 3; ++axis) {
    for (const double point : points) {
      const double fraction = (point + 1) / 2;
      fractions[axis].push_back(cartesian || layers[axis] == nullptr
                                    ? fraction
                                    : Preimage(*layers[axis], axis, fraction));
    }
  }
  std::vector<double> coordinates;
  for (int point = 0; point < Power(n, shape_.dimension); ++point) {
    const std::array<int, 3> at = GridIndex(point, n);
    Point x = {fractions[0][at[0]], fractions[1][at[1]], fractions[2][at[2]]};
    if (!cartesian) x = Image(cell, x);
    for (int axis = 0; axis < shape_.dimension; ++axis) {
      coordinates.push_back(cartesian ? std::lerp(layers[axis]->lower,
                                                  layers[axis]->upper, x[axis])
                                      : x[axis]);
    }
  }
  return coordinates;
}

absl::Status MappedBox::Check(const IsJoined& is_joined) {
  for (const Point& x : SamplesOf(shape_)) {
    if (!std::isfinite(Distance(map_(x))))
      return absl::InvalidArgumentError("is not finite at " +
                                        Describe(x, shape_.dimension));
  }
  for (int axis = 0; axis < shape_.dimension; ++axis) {
    if (!shape_.periodic[axis]) continue;
    if (absl::Status status = JoinSides(axis, is_joined); !status.ok())
      return status;
  }
  return absl::OkStatus();
}

absl::Status MappedBox::JoinSides(int axis, const IsJoined& is_joined) {
  std::vector<Point> lower;
  std::vector<Point> upper;
  double scale = 0;
  for (Point x : SamplesOf(shape_)) {
    if (x[axis] != shape_.lower[axis]) continue;
    const Point first = map_(x);
    // The sides of an O-grid coincide, so the period alone is no scale.
    x[axis] = std::midpoint(shape_.lower[axis], shape_.upper[axis]);
    scale = std::max(scale, Distance(first, map_(x)));
    x[axis] = shape_.upper[axis];
    scale = std::max(scale, Distance(first, map_(x)));
    if (is_joined &&
        !is_joined(BoxSideName(2 * axis + (mirrored_axis_ == axis)), first))
      continue;
    lower.push_back(first);
    upper.push_back(map_(x));
  }
  if (lower.empty()) return absl::OkStatus();

  // The greatest distance of a point of the lower side from the image of its
  // partner, and that point.
  const auto mismatch = [&](auto image) {
    std::pair<double, Point> worst = {};
    for (size_t i = 0; i < lower.size(); ++i)
      worst = std::max(worst, {Distance(lower[i], image(upper[i])), lower[i]});
    return worst;
  };
  const int dimension = shape_.dimension;
  const Point shift = Offset(upper[0], lower[0]);
  auto worst = mismatch([&](const Point& x) { return Moved(x, shift); });
  if (worst.first <= 1e-6 * scale) return absl::OkStatus();
  std::string nearest = "the shift " + Describe(shift, dimension);
  if (const auto rotation =
          FitRotation(upper, lower, dimension, 1e-14 * scale)) {
    const auto turned =
        mismatch([&](const Point& x) { return ImageOf(*rotation, x); });
    if (turned.first <= 1e-6 * scale) {
      rotation_of_axis_[axis] = AddRotation(*rotation, rotations_);
      return absl::OkStatus();
    }
    if (turned.first < worst.first) {
      worst = turned;
      nearest = "the rotation by " + Describe(*rotation, dimension);
    }
  }
  return absl::InvalidArgumentError(absl::StrFormat(
      "must keep the periodic sides %s and %s translations or rotations of one "
      "another, but %s leaves them %.3g apart at %s. Change the map, or give "
      "those sides conditions",
      BoxSideName(2 * axis), BoxSideName(2 * axis + 1), nearest, worst.first,
      Describe(worst.second, dimension)));
}

}  // namespace nsfr
