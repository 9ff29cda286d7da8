#include "operators/diagnostics/energy_spectrum.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>
#include <unsupported/Eigen/FFT>
#include <utility>

#include "operators/space/own_locator.h"

namespace nsfr {

namespace {

using Complexes = std::vector<std::complex<double>>;

struct GridSample {
  int64_t point;
  int64_t element;
  Point value;
};

// The first axis varies fastest.
template <class Work>
void ForEachIndex(const std::array<int64_t, 3>& first,
                  const std::array<int64_t, 3>& end, Work work) {
  for (int64_t k = first[2]; k < end[2]; ++k) {
    for (int64_t j = first[1]; j < end[1]; ++j) {
      for (int64_t i = first[0]; i < end[0]; ++i) work({i, j, k});
    }
  }
}

// In place, along the axis that has this stride.
void Transform(int64_t count, int64_t stride, Complexes& values) {
  if (count == 1) return;
  Eigen::FFT<double> fft;
  Complexes line(count);
  Complexes modes(count);
  for (int64_t i = 0; i < std::ssize(values) / count; ++i) {
    const int64_t first = i % stride + i / stride * stride * count;
    for (int64_t k = 0; k < count; ++k) line[k] = values[first + k * stride];
    fft.fwd(modes.data(), line.data(), count);
    for (int64_t k = 0; k < count; ++k) values[first + k * stride] = modes[k];
  }
}

}  // namespace

EnergySpectrum::EnergySpectrum(const Space& space,
                               std::array<int64_t, 3> elements)
    : space_(space) {
  const Mesh& mesh = space.mesh().roots();
  const std::vector<double> lower = mesh.Coordinates(0, {-1.0});
  const std::vector<double> upper = mesh.Coordinates(mesh.size() - 1, {1.0});
  for (int axis = 0; axis < mesh.dimension(); ++axis) {
    origin_[axis] = lower[axis];
    periods_[axis] = upper[axis] - lower[axis];
    counts_[axis] = elements[axis] * space.element().n;
    if (!(periods_[axis] > 0)) return;
  }
  const absl::Span<const Slot> slots = space.batches().slots();
  pieces_.resize(slots.size());
#pragma omp parallel for num_threads(space.threads()) schedule(static)
  for (size_t i = 0; i < slots.size(); ++i) {
    pieces_[i] = space.metrics()[slots[i].batch].curved
                     ? CurvedPiece(slots[i])
                     : CartesianPiece(slots[i]);
  }
}

double EnergySpectrum::Coordinate(int axis, int64_t index) const {
  return origin_[axis] + periods_[axis] * (static_cast<double>(index) + 0.5) /
                             static_cast<double>(counts_[axis]);
}

int64_t EnergySpectrum::IndexFrom(int axis, double coordinate) const {
  return std::llround(std::ceil((coordinate - origin_[axis]) / periods_[axis] *
                                    static_cast<double>(counts_[axis]) -
                                0.5));
}

int64_t EnergySpectrum::PointOf(const Index& index) const {
  int64_t point = 0;
  for (int axis = 2; axis >= 0; --axis) {
    const int64_t count = counts_[axis];
    point = point * count + (index[axis] % count + count) % count;
  }
  return point;
}

EnergySpectrum::Piece EnergySpectrum::CartesianPiece(Slot slot) const {
  const int64_t id = space_.batches().element(slot);
  const std::vector<double> lower = space_.mesh().Coordinates(id, {-1.0});
  const std::vector<double> upper = space_.mesh().Coordinates(id, {1.0});
  Piece piece = {slot, {}, {}, {}};
  Index first = {};
  Index end = {1, 1, 1};
  for (int axis = 0; axis < std::ssize(lower); ++axis) {
    const double width = upper[axis] - lower[axis];
    first[axis] = IndexFrom(axis, lower[axis] - 1e-9 * width);
    end[axis] = IndexFrom(axis, upper[axis] + 1e-9 * width);
    std::vector<double>& references = piece.axes.emplace_back();
    for (int64_t i = first[axis]; i < end[axis]; ++i)
      references.push_back(2 * (Coordinate(axis, i) - lower[axis]) / width - 1);
  }
  ForEachIndex(first, end, [&](const Index& index) {
    piece.points.push_back(PointOf(index));
  });
  return piece;
}

EnergySpectrum::Piece EnergySpectrum::CurvedPiece(Slot slot) const {
  const int dimension = space_.element().dimension;
  const Locator locator = LocatorOf(space_, {slot});
  const std::array<Point, 2> bounds = locator.Bounds(0);
  Index first = {};
  Index end = {1, 1, 1};
  for (int axis = 0; axis < dimension; ++axis) {
    first[axis] = IndexFrom(axis, bounds[0][axis]);
    end[axis] = IndexFrom(axis, bounds[1][axis]);
  }
  Piece piece = {slot, {}, {}, {}};
  ForEachIndex(first, end, [&](const Index& index) {
    Point x = {};
    for (int axis = 0; axis < dimension; ++axis)
      x[axis] = Coordinate(axis, index[axis]);
    const Location place = locator.FindIn(0, x);
    if (place.distance > 1e-6 * Distance(bounds[0], bounds[1])) return;
    piece.references.push_back(place.reference);
    piece.points.push_back(PointOf(index));
  });
  return piece;
}

bool EnergySpectrum::FillsBox() const {
  std::vector<int64_t> points;
  for (const Piece& piece : pieces_)
    points.insert(points.end(), piece.points.begin(), piece.points.end());
  std::vector<bool> filled(counts_[0] * counts_[1] * counts_[2]);
  for (const int64_t point : space_.ranks().Gather(points))
    filled[point] = true;
  return space_.ranks().Min(space_.ranks().is_root() &&
                                    std::ranges::count(filled, false) > 0
                                ? 0
                                : 1) > 0;
}

double EnergySpectrum::shell_width() const {
  return 2 * std::numbers::pi /
         *std::max_element(periods_.begin(),
                           periods_.begin() + space_.element().dimension);
}

double EnergySpectrum::Nyquist(int axis) const {
  return std::numbers::pi * static_cast<double>(counts_[axis]) / periods_[axis];
}

std::vector<Point> EnergySpectrum::Sample(const Field& state,
                                          const IsTroubled& troubled) const {
  const ReferenceElement& element = space_.element();
  const Layout& layout = element.scheme.layout();
  std::vector<GridSample> samples;
  for (const Piece& piece : pieces_) {
    if (piece.points.empty()) continue;
    const std::vector<double> nodal = state.Get(piece.slot);
    std::vector<double> values;
    const auto add = [&](const SampleGrid& grid) {
      std::ranges::copy(grid.State(element.scheme, nodal, troubled(piece.slot)),
                        std::back_inserter(values));
    };
    const std::vector<double>& nodes = element.basis.rule.points;
    if (piece.references.empty()) add({nodes, piece.axes});
    for (const Point& reference : piece.references)
      add(SampleGrid::At(nodes, element.dimension, reference));
    const int64_t order = space_.FileIndex(piece.slot);
    for (size_t i = 0; i < piece.points.size(); ++i) {
      const double* u = &values[i * element.variables];
      Point value = {u[0]};
      for (int axis = 0; layout.has_momentum() && axis < element.dimension;
           ++axis)
        value[axis] = u[layout.momentum(axis)] / std::sqrt(u[layout.density()]);
      samples.push_back({piece.points[i], order, value});
    }
  }
  samples = space_.ranks().Gather(std::move(samples));
  if (!space_.ranks().is_root()) return {};

  // A point on a face takes the element that is last in the mesh's file.
  std::vector<Point> grid(counts_[0] * counts_[1] * counts_[2]);
  std::vector<int64_t> owners(grid.size(), -1);
  for (const auto& [point, order, value] : samples) {
    if (order < owners[point]) continue;
    owners[point] = order;
    grid[point] = value;
  }
  return grid;
}

EnergySpectrum::Shells EnergySpectrum::Measure(
    const Field& state, const IsTroubled& troubled) const {
  const std::vector<Point> grid = Sample(state, troubled);
  if (grid.empty()) return {};
  const int components =
      space_.scheme().traits().has_momentum ? space_.element().dimension : 1;
  const auto size = static_cast<double>(grid.size());
  const double unit = 2 * std::numbers::pi / shell_width();
  // The last whole shell along each axis.
  Point last = {};
  for (int axis = 0; axis < 3; ++axis)
    last[axis] = std::round(Nyquist(axis) / shell_width());
  Shells shells;
  Complexes modes(grid.size());
  for (int component = 0; component < components; ++component) {
    for (size_t i = 0; i < grid.size(); ++i)
      modes[i] = grid[i][component] / size;
    Transform(counts_[0], 1, modes);
    Transform(counts_[1], counts_[0], modes);
    Transform(counts_[2], counts_[0] * counts_[1], modes);
    auto mode = modes.begin();
    ForEachIndex({}, counts_, [&](const Index& index) {
      Point k = {};
      for (int axis = 0; axis < 3; ++axis) {
        k[axis] = unit / periods_[axis] *
                  static_cast<double>(
                      std::min(index[axis], counts_[axis] - index[axis]));
      }
      const size_t shell = std::llround(Distance(k));
      const double energy = std::norm(*mode++) / 2;
      if (shell >= shells.energies.size()) shells.energies.resize(shell + 1);
      shells.energies[shell] += energy;
      const auto cuts = [&](int axis) {
        return index[axis] > 0 && static_cast<double>(shell) > last[axis];
      };
      if (cuts(0) || cuts(1) || cuts(2)) shells.cut_off += energy;
    });
  }
  return shells;
}

}  // namespace nsfr
