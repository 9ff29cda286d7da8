#include "mesh/unstructured/splitting.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <numeric>

#include "Eigen/LU"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "mesh/unstructured/node_key.h"

namespace nsfr {

namespace {

// The corners at the other ends of a corner's edges.
std::vector<int> Neighbours(const ShapeTopology& facts, int corner) {
  std::vector<int> neighbours;
  for (int other = 0; other < facts.corner_count(); ++other) {
    if (facts.FactorsBetween(corner, other).size() == 1)
      neighbours.push_back(other);
  }
  return neighbours;
}

// The middle of the least edge, face or solid that has the corner and the
// neighbours whose bits are set.
Point Middle(const Lattice& lattice, int corner, int bits) {
  const ShapeTopology& facts = lattice.facts();
  const std::vector<int> neighbours = Neighbours(facts, corner);
  const Point origin = lattice.Reference(lattice.Corner(corner));
  std::array<Point, 3> sums = {};
  Point counts = {1, 1, 1};
  for (int i = 0; i < facts.dimension; ++i) {
    if ((bits >> i & 1) == 0) continue;
    const int factor = facts.FactorsBetween(corner, neighbours[i])[0];
    sums[factor] =
        Moved(sums[factor],
              Offset(origin, lattice.Reference(lattice.Corner(neighbours[i]))));
    ++counts[factor];
  }
  Point middle = origin;
  for (int factor = 0; factor < 3; ++factor)
    middle = Moved(middle, sums[factor], 1 / counts[factor]);
  return middle;
}

// How one shape is split.
struct Pattern {
  Pattern(const Lattice& lattice, const Lattice& part) {
    std::vector<int64_t> identity(part.size());
    std::iota(identity.begin(), identity.end(), 0);
    std::map<LatticePoint, int> known;
    for (int corner = 0; corner < lattice.facts().corner_count(); ++corner) {
      std::vector<Point> middles(part.size());
      for (int bits = 0; bits < part.facts().corner_count(); ++bits) {
        const int p = part.order();
        middles[part.Index({p * (bits & 1), p * (bits >> 1 & 1),
                            p * (bits >> 2)})] = Middle(lattice, corner, bits);
      }
      for (int node = 0; node < part.size(); ++node) {
        const Point at =
            Combine(part.Straight(part.Reference(node)), identity, middles);
        const auto rounded = [&](int axis) {
          return static_cast<int>(std::lround(std::ldexp(at[axis], 22)));
        };
        const auto [entry, is_new] = known.try_emplace(
            {rounded(0), rounded(1), rounded(2)}, points.size());
        if (is_new)
          points.push_back({lattice.Straight(at), lattice.Polynomial(at)});
        grids.push_back(entry->second);
      }
    }
  }

  struct NewPoint {
    Weights straight;
    Weights curved;
  };
  std::vector<NewPoint> points;
  std::vector<int> grids;  // Of each part in turn, as indices of `points`.
};

void SplitNamedFaces(const SharedNodes& shared, Cells& cells) {
  std::vector<NamedFace> parts;
  for (const NamedFace& face : cells.named_faces) {
    const auto count =
        static_cast<int>(4 - std::ranges::count(face.corners, -1));
    const auto middle = [&](int first, int corners) {
      Weights weights(corners);
      for (int i = 0; i < corners; ++i)
        weights[i] = {(first + i) % count, 1.0 / corners};
      const auto found = shared.find(NodeKey(weights, face.corners));
      return found == shared.end() ? -1 : found->second;
    };
    const int64_t centre = middle(0, count);
    for (int i = 0; i < count && centre >= 0; ++i) {
      parts.push_back({count == 2 ? Corners{face.corners[i], centre, -1, -1}
                                  : Corners{face.corners[i], middle(i, 2),
                                            centre, middle(i + count - 1, 2)},
                       face.name});
    }
  }
  cells.named_faces = std::move(parts);
}

// A new node is periodic if the corners of its edge or face are.
void ExtendPeriodicNodes(const SharedNodes& shared, Cells& cells) {
  for (const auto& [key, node] : shared) {
    const auto extend = [&key = key,
                         node = node](absl::flat_hash_set<int64_t>& set) {
      const bool within =
          key.AllCorners([&](int64_t corner) { return set.contains(corner); });
      if (within) set.insert(node);
      return within;
    };
    if (!extend(cells.periodic_nodes)) continue;
    for (PeriodicImage& copy : cells.copies) {
      extend(copy.nodes);
      extend(copy.original);
    }
  }
}

// The least height of the parallelepipeds that the edges at each corner span.
class LeastHeight {
 public:
  explicit LeastHeight(const Lattice& lattice) {
    for (int corner = 0; corner < lattice.facts().corner_count(); ++corner) {
      std::vector<int>& frame = frames_.emplace_back(1, lattice.Corner(corner));
      for (const int other : Neighbours(lattice.facts(), corner))
        frame.push_back(lattice.Corner(other));
    }
  }

  double operator()(absl::Span<const int64_t> cell,
                    absl::Span<const Point> nodes) const {
    double least = std::numeric_limits<double>::infinity();
    for (const std::vector<int>& frame : frames_) {
      Eigen::Matrix3d edges = Eigen::Matrix3d::Identity();
      const int dimension = static_cast<int>(frame.size()) - 1;
      for (int i = 0; i < dimension; ++i)
        edges.col(i) = Eigen::Vector3d(
            Offset(nodes[cell[frame[0]]], nodes[cell[frame[i + 1]]]).data());
      const Eigen::Matrix3d normals = edges.inverse();
      for (int i = 0; i < dimension; ++i)
        least = std::min(least, 1 / normals.row(i).norm());
    }
    return least;
  }

 private:
  std::vector<std::vector<int>> frames_;
};

std::string Account(const MixedCells& mixed, const Cells& cells,
                    const Lattice& part) {
  std::map<CellShape, std::pair<int64_t, LeastHeight>> kinds;
  double before = std::numeric_limits<double>::infinity();
  double after = before;
  for (int64_t cell = 0; cell < mixed.size(); ++cell) {
    if (!kinds.contains(mixed.shape(cell)))
      kinds.try_emplace(mixed.shape(cell), 0, LeastHeight(mixed.lattice(cell)));
    auto& [count, height] = kinds.at(mixed.shape(cell));
    ++count;
    before = std::min(before, height(mixed.Nodes(cell), mixed.nodes));
  }
  const LeastHeight height(part);
  for (int64_t cell = 0; cell < cells.size(); ++cell)
    after = std::min(after, height(cells.Grid(cell), cells.nodes));
  std::vector<std::string> counts;
  counts.reserve(kinds.size());
  for (const auto& [shape, kind] : kinds)
    counts.push_back(absl::StrCat(
        kind.first, " ",
        kind.first == 1 ? TopologyOf(shape).name : TopologyOf(shape).plural));
  return absl::StrFormat(
      "%s into %d %s. The thinnest is %.2g as thick as the file's thinnest "
      "element, and the step "
      "is shorter in proportion",
      absl::StrJoin(counts, " and "), cells.size(), part.facts().plural,
      after / before);
}

}  // namespace

Cells Split(const MixedCells& mixed) {
  Cells cells;
  static_cast<CellsBase&>(cells) = mixed;
  cells.tags.clear();
  const Lattice part(
      mixed.dimension == 2 ? CellShape::kQuadrilateral : CellShape::kHexahedron,
      mixed.order);
  std::map<CellShape, Pattern> patterns;
  SharedNodes shared;
  std::vector<int64_t> made;
  for (int64_t cell = 0; cell < mixed.size(); ++cell) {
    const Lattice& lattice = mixed.lattice(cell);
    const Pattern& pattern =
        patterns.try_emplace(mixed.shape(cell), lattice, part).first->second;
    const absl::Span<const int64_t> own = mixed.Nodes(cell);
    made.clear();
    for (const auto& [straight, curved] : pattern.points) {
      const int64_t next = std::ssize(cells.nodes);
      made.push_back(
          straight.size() == 1 ? own[straight[0].first]
          : NodeKey::IsShared(straight, lattice)
              ? shared.try_emplace({straight, own}, next).first->second
              : next);
      if (made.back() == next)
        cells.nodes.push_back(Combine(curved, own, mixed.nodes));
    }
    for (const int point : pattern.grids) cells.grids.push_back(made[point]);
    cells.tags.insert(cells.tags.end(), lattice.facts().corner_count(),
                      mixed.tags[cell]);
  }
  SplitNamedFaces(shared, cells);
  ExtendPeriodicNodes(shared, cells);
  cells.split = Account(mixed, cells, part);
  return cells;
}

}  // namespace nsfr
