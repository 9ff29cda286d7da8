#include "mesh/structured/untangling.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "basis/matrix.h"
#include "basis/quadrature.h"
#include "mesh/cross.h"

namespace nsfr {

namespace {

// An element's quality at a point is its Jacobian over that of its smallest
// cell. Points move if it is below kPoorQuality, and aim at twice that.
constexpr double kPoorQuality = 0.1;
constexpr double kAimedQuality = 2 * kPoorQuality;
// All points move at once, so each takes only a part of its own Newton step.
constexpr double kDamping = 0.25;
constexpr int kMostSweeps = 40;
// The sweeps stop after so many that gain nothing, or below this quality, from
// which they diverge.
constexpr int kMostIdleSweeps = 5;
constexpr double kHopelessQuality = -30;

// The values and the slopes, at some probes, of the shape functions along one
// axis of an element.
struct LineProbes {
  Matrix values;
  Matrix slopes;
};
using ElementProbes = std::array<LineProbes, 3>;

LineProbes PolynomialProbes(int order) {
  const std::vector<double> even = EvenPoints(order + 1);
  LineProbes probes;
  probes.slopes = probes.values =
      InterpolationMatrix(even, LobattoRule(2 * order + 3).points);
  probes.slopes.entries =
      ApplyAlong(probes.values, order + 1, DerivativeMatrix(even).entries);
  return probes;
}

// Probes the straight cells of an element at their centres.
LineProbes CellProbes(int order) {
  LineProbes probes = {Matrix(order, order + 1), Matrix(order, order + 1)};
  for (int cell = 0; cell < order; ++cell) {
    probes.values(cell, cell) = probes.values(cell, cell + 1) = 0.5;
    probes.slopes(cell, cell) = -order / 2.0;
    probes.slopes(cell, cell + 1) = order / 2.0;
  }
  return probes;
}

// The three tangents at a probe. In 2D the third is the unit vector along z.
using Frame = std::array<Point, 3>;

double JacobianOf(const Frame& frame) {
  return Inner(frame[0], Cross(frame[1], frame[2]));
}

// The Gauss-Newton system for the move of one point.
struct PointSystem {
  Eigen::Matrix3d matrix = Eigen::Matrix3d::Zero();
  Eigen::Vector3d pull = Eigen::Vector3d::Zero();
};

class Untangler {
 public:
  Untangler(const GridIndex& orders, const Block& original, Block& block)
      : orders_(orders), original_(original), block_(block) {
    for (int axis = 0; axis < 3; ++axis) {
      const auto order = static_cast<int>(orders[axis]);
      if (axis < block.dimension()) {
        probes_[axis] = PolynomialProbes(order);
        cell_probes_[axis] = CellProbes(order);
      } else {
        probes_[axis] = {Matrix(1, 1), Matrix(1, 1)};
        probes_[axis].values(0, 0) = 1;
        cell_probes_[axis] = probes_[axis];
      }
    }
  }

  std::optional<GridIndex> Run() {
    IndexBox::Of(block_.CellCounts())
        .ForEach([&](const GridIndex& element) { Judge(element); }, orders_);
    if (poor_.empty()) return std::nullopt;
    // The sweeps may diverge, so the best state is kept.
    std::pair<GridIndex, double> best = Worst();
    Block best_block = block_;
    for (int sweep = 0, idle = 0;
         sweep < kMostSweeps && idle < kMostIdleSweeps &&
         Worst().second > kHopelessQuality;
         ++sweep) {
      Sweep();
      if (poor_.empty()) return std::nullopt;
      idle = Worst().second > best.second + 1e-3 ? 0 : idle + 1;
      if (idle > 0) continue;
      best = Worst();
      best_block = block_;
    }
    block_ = std::move(best_block);
    return best.second > 0 ? std::nullopt : std::optional(best.first);
  }

 private:
  // An element is given by its first point.
  IndexBox PointsOf(const GridIndex& element) const {
    IndexBox box = {element, element};
    for (int axis = 0; axis < block_.dimension(); ++axis)
      box.upper[axis] += orders_[axis];
    return box;
  }

  std::vector<Frame> Frames(const Block& block, const ElementProbes& probes,
                            const GridIndex& element) const {
    std::vector<double> coordinates;
    PointsOf(element).ForEach([&](const GridIndex& at) {
      const Point offset = Offset(block[element], block[at]);
      coordinates.insert(coordinates.end(), offset.begin(), offset.end());
    });
    std::vector<Frame> frames;
    for (int along = 0; along < block.dimension(); ++along) {
      std::vector<double> tangents = coordinates;
      for (int axis = 0, inner = 3; axis < block.dimension(); ++axis) {
        const LineProbes& line = probes[axis];
        tangents = ApplyAlong(axis == along ? line.slopes : line.values, inner,
                              tangents);
        inner *= line.values.rows;
      }
      frames.resize(tangents.size() / 3, {Point{}, Point{}, Point{0, 0, 1}});
      for (int probe = 0; probe < std::ssize(frames); ++probe)
        frames[probe][along] = PointAt(tangents, 3, probe);
    }
    return frames;
  }

  // The Jacobian of an element's smallest cell, with the sign of their sum.
  double UnitOf(const GridIndex& element) const {
    double least = std::numeric_limits<double>::infinity();
    double sum = 0;
    for (const Frame& frame : Frames(original_, cell_probes_, element)) {
      least = std::min(least, std::abs(JacobianOf(frame)));
      sum += JacobianOf(frame);
    }
    return std::copysign(least, sum);
  }

  void Judge(const GridIndex& element) {
    const double unit = UnitOf(element);
    double least = kPoorQuality;
    for (const Frame& frame : Frames(block_, probes_, element)) {
      const double quality = JacobianOf(frame) / unit;
      least = std::min(least, std::isfinite(quality)
                                  ? quality
                                  : std::numeric_limits<double>::lowest());
    }
    poor_.erase(element);
    if (least < kPoorQuality) poor_[element] = least;
  }

  std::pair<GridIndex, double> Worst() const {
    return *std::ranges::min_element(
        poor_, {}, [](const auto& entry) { return entry.second; });
  }

  bool IsFree(const GridIndex& at) const {
    bool is_corner = true;
    for (int axis = 0; axis < block_.dimension(); ++axis) {
      if (orders_[axis] > 1 &&
          (at[axis] == 0 || at[axis] == block_.size[axis] - 1))
        return false;
      is_corner &= at[axis] % orders_[axis] == 0;
    }
    return !is_corner;
  }

  // The Jacobian is linear in each single point. The pull lowers the sum of the
  // squares of the shortfalls in quality. The matrix also counts the probes
  // that have none, so that a move is small beside every element that it
  // changes.
  void AddTerms(const GridIndex& element,
                std::map<GridIndex, PointSystem>& systems) const {
    const double unit = UnitOf(element);
    const std::vector<Frame> frames = Frames(block_, probes_, element);
    const GridIndex counts = {probes_[0].values.rows, probes_[1].values.rows,
                              probes_[2].values.rows};
    PointsOf(element).ForEach([&](const GridIndex& at) {
      const auto system = systems.find(at);
      if (system == systems.end()) return;
      IndexBox::Of(counts).ForEach([&](const GridIndex& probe) {
        const Frame& frame = frames[FlatIndex(counts, probe)];
        Point gradient = {};
        for (int along = 0; along < block_.dimension(); ++along) {
          double shape = 1 / unit;
          for (int axis = 0; axis < 3; ++axis)
            shape *=
                (axis == along ? probes_[axis].slopes : probes_[axis].values)(
                    probe[axis], at[axis] - element[axis]);
          gradient = Moved(
              gradient, Cross(frame[(along + 1) % 3], frame[(along + 2) % 3]),
              shape);
        }
        const double quality = JacobianOf(frame) / unit;
        const Eigen::Vector3d slope(gradient.data());
        const double weight = kAimedQuality / std::max(quality, kAimedQuality);
        system->second.matrix += weight * weight * slope * slope.transpose();
        system->second.pull += std::max(kAimedQuality - quality, 0.0) * slope;
      });
    });
  }

  // The unit normal of the broad side on which a free point lies, or zero.
  Eigen::Vector3d BroadNormal(const GridIndex& at) const {
    if (block_.dimension() == 2 || std::ranges::count(orders_, 1) != 1)
      return Eigen::Vector3d::Zero();
    const auto thin = std::ranges::find(orders_, 1) - orders_.begin();
    const auto chord = [&](int axis) {
      return Offset(original_[Stepped(at, axis, -1)],
                    original_[Stepped(at, axis)]);
    };
    return Eigen::Vector3d(
        Normalized(Cross(chord((thin + 1) % 3), chord((thin + 2) % 3))).data());
  }

  void Sweep() {
    std::map<GridIndex, PointSystem> systems;
    std::set<GridIndex> touched;
    const IndexBox cells = IndexBox::Of(block_.CellCounts());
    for (const auto& [element, quality] : poor_) {
      PointsOf(element).ForEach([&](const GridIndex& at) {
        if (IsFree(at)) systems[at];
      });
      IndexBox around = {};
      for (int axis = 0; axis < 3; ++axis) {
        around.lower[axis] =
            std::max<int64_t>(element[axis] - orders_[axis], 0);
        around.upper[axis] =
            std::min(element[axis] + orders_[axis], cells.upper[axis]);
      }
      around.ForEach([&](const GridIndex& other) { touched.insert(other); },
                     orders_);
    }
    for (const GridIndex& element : touched) AddTerms(element, systems);
    for (const auto& [at, system] : systems) {
      const Eigen::Vector3d normal = BroadNormal(at);
      const Eigen::Matrix3d within =
          Eigen::Matrix3d::Identity() - normal * normal.transpose();
      // A very thin element makes the matrix singular to round-off.
      const Eigen::Matrix3d matrix =
          within * system.matrix * within +
          1e-12 * system.matrix.trace() * Eigen::Matrix3d::Identity();
      const Eigen::Vector3d move =
          within * matrix.ldlt().solve(within * system.pull);
      block_[at] = Moved(block_[at], {move[0], move[1], move[2]}, kDamping);
    }
    for (const GridIndex& element : touched) Judge(element);
  }

  GridIndex orders_;
  const Block& original_;
  Block& block_;
  ElementProbes probes_;
  ElementProbes cell_probes_;
  std::map<GridIndex, double> poor_;  // The least quality of each poor element.
};

GridIndex WithIndex(GridIndex at, int axis, int64_t index) {
  at[axis] = index;
  return at;
}

// Whether each plane of points along `axis` is a translation of the first.
bool IsExtruded(const Block& block, int axis) {
  bool is_extruded = true;
  IndexBox::Of(block.size).ForEach([&](const GridIndex& at) {
    if (!is_extruded) return;
    const Point shift = Offset(block[{}], block[WithIndex({}, axis, at[axis])]);
    is_extruded =
        Distance(block[at], Moved(block[WithIndex(at, axis, 0)], shift)) <=
        1e-12 * (Distance(block[at]) + Distance(shift));
  });
  return is_extruded;
}

// Untangles the first layer of cells, and moves the points of all planes alike.
std::optional<GridIndex> UntangleExtrusion(const GridIndex& orders, int axis,
                                           const Block& original,
                                           Block& block) {
  const auto first_layer = [&](const Block& whole) {
    Block layer = {whole.name, WithIndex(whole.size, axis, 2), {}};
    IndexBox::Of(layer.size).ForEach([&](const GridIndex& at) {
      layer.points.push_back(whole[at]);
    });
    return layer;
  };
  const Block before = first_layer(block);
  Block after = before;
  const std::optional<GridIndex> tangled =
      Untangler(WithIndex(orders, axis, 1), first_layer(original), after).Run();
  IndexBox::Of(block.size).ForEach([&](const GridIndex& at) {
    const GridIndex below = WithIndex(at, axis, 0);
    block[at] = Moved(block[at], Offset(before[below], after[below]));
  });
  return tangled;
}

}  // namespace

std::optional<GridIndex> Untangle(const GridIndex& orders,
                                  const Block& original, Block& block) {
  for (int axis = 0; axis < 3 && std::ranges::min(orders) > 1; ++axis) {
    if (IsExtruded(original, axis))
      return UntangleExtrusion(orders, axis, original, block);
  }
  return Untangler(orders, original, block).Run();
}

}  // namespace nsfr
