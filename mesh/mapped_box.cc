#include "mesh/mapped_box.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "absl/strings/str_format.h"
#include "basis/matrix.h"
#include "mesh/geometry.h"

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

absl::Status MappedBox::Check() const {
  constexpr std::array kAcross = {0.0,    0.1353, 0.3679, 0.5,
                                  0.7071, 0.8647, 1.0};
  constexpr int kCount = kAcross.size();
  const auto at = [&](const Point& fractions) {
    Point x = {};
    for (int axis = 0; axis < shape_.dimension; ++axis)
      x[axis] =
          std::lerp(shape_.lower[axis], shape_.upper[axis], fractions[axis]);
    return x;
  };
  // From the lower side to this fraction of the way along the axis.
  const auto chord = [&](Point fractions, int axis, double fraction) {
    fractions[axis] = 0;
    const Point lower = map_(at(fractions));
    fractions[axis] = fraction;
    return Offset(lower, map_(at(fractions)));
  };
  for (int point = 0; point < Power(kCount, shape_.dimension); ++point) {
    const std::array<int, 3> index = GridIndex(point, kCount);
    const Point fractions = {kAcross[index[0]], kAcross[index[1]],
                             kAcross[index[2]]};
    if (!std::isfinite(Distance(map_(at(fractions))))) {
      return absl::InvalidArgumentError(
          "is not finite at " + Describe(at(fractions), shape_.dimension));
    }
    for (int axis = 0; axis < shape_.dimension; ++axis) {
      const Point first = chord({}, axis, 1);
      const Point here = chord(fractions, axis, 1);
      // The sides of an O-grid coincide, so the period alone is no scale.
      const double scale =
          std::max({Distance(first), Distance(chord({}, axis, 0.5)),
                    Distance(chord(fractions, axis, 0.5))});
      if (!shape_.periodic[axis] || !(Distance(first, here) > 1e-6 * scale))
        continue;
      return absl::InvalidArgumentError(absl::StrFormat(
          "must keep the periodic sides %s and %s translations of one another, "
          "but parts them by %s in one place and by %s in another. Change the "
          "map, or give those sides conditions",
          BoxSideName(2 * axis), BoxSideName(2 * axis + 1),
          Describe(first, shape_.dimension), Describe(here, shape_.dimension)));
    }
  }
  return absl::OkStatus();
}

}  // namespace nsfr
