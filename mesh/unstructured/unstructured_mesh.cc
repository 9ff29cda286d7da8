#include "mesh/unstructured/unstructured_mesh.h"

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>
#include <utility>

#include "basis/quadrature.h"
#include "mesh/unstructured/connectivity.h"
#include "mesh/unstructured/orientation.h"

namespace nsfr {

namespace {

// Orders cells along a space-filling curve by halving the longest side, at a
// multiple of the batch size so that each batch is a compact block.
void SortAlongCurve(absl::Span<const Point> centres,
                    absl::Span<int64_t> order) {
  if (order.size() < 2) return;
  int axis = 0;
  double longest = -1;
  for (int i = 0; i < 3; ++i) {
    const auto [least, most] = std::minmax_element(
        order.begin(), order.end(),
        [&](int64_t a, int64_t b) { return centres[a][i] < centres[b][i]; });
    const double length = centres[*most][i] - centres[*least][i];
    if (length < longest) continue;
    axis = i;
    longest = length;
  }
  const size_t half = order.size() > 16 ? (order.size() + 8) / 16 * 8
                                        : std::bit_floor(order.size() - 1);
  std::nth_element(order.begin(), order.begin() + half, order.end(),
                   [&](int64_t a, int64_t b) {
                     return std::tie(centres[a][axis], centres[a], a) <
                            std::tie(centres[b][axis], centres[b], b);
                   });
  SortAlongCurve(centres, order.first(half));
  SortAlongCurve(centres, order.subspan(half));
}

class UnstructuredMesh final : public Mesh {
 public:
  UnstructuredMesh(Cells cells, Links links)
      : cells_(std::move(cells)),
        links_(std::move(links)),
        grid_points_(EvenPoints(cells_.order + 1)),
        cell_at_(cells_.size()) {
    std::vector<Point> centres(cells_.size());
    for (int64_t cell = 0; cell < cells_.size(); ++cell) {
      centres[cell] = cells_.Centre(cell);
    }
    std::iota(cell_at_.begin(), cell_at_.end(), 0);
    SortAlongCurve(centres, absl::MakeSpan(cell_at_));
    std::vector<int64_t> position(cells_.size());
    for (int64_t i = 0; i < cells_.size(); ++i) position[cell_at_[i]] = i;

    // Only the names that some open face still has are boundaries.
    std::map<int, int> boundary_of_name;
    for (const FaceLink& link : links_) {
      if (link.is_boundary()) boundary_of_name[link.boundary] = 0;
    }
    for (auto& [name, boundary] : boundary_of_name) {
      boundary = static_cast<int>(names_.size());
      names_.push_back(cells_.names[name]);
    }
    for (FaceLink& link : links_) {
      if (link.is_boundary()) {
        link.boundary = boundary_of_name[link.boundary];
      } else {
        link.element = position[link.element];
      }
    }
  }

  int dimension() const override { return cells_.dimension; }
  int64_t size() const override { return cells_.size(); }
  const std::vector<std::string>& boundary_names() const override {
    return names_;
  }
  FaceLink Link(int64_t element, int face) const override {
    return links_[cell_at_[element] * 2 * dimension() + face];
  }
  int64_t FileIndex(int64_t element) const override {
    return cell_at_[element];
  }
  int64_t Tag(int64_t element) const override {
    return cells_.tags[cell_at_[element]];
  }
  std::optional<Point> CartesianWidths(int64_t element) const override {
    return ExactWidths(cells_, cell_at_[element]);
  }
  std::vector<double> Coordinates(
      int64_t element, absl::Span<const double> points) const override {
    return ApplyAlongAll(InterpolationMatrix(grid_points_, points), dimension(),
                         dimension(), cells_.Coordinates(cell_at_[element]));
  }

 private:
  Cells cells_;
  Links links_;
  std::vector<double> grid_points_;
  std::vector<int64_t> cell_at_;
  std::vector<std::string> names_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Mesh>> MakeUnstructuredMesh(
    Cells cells, const MeshPlan& plan) {
  absl::Status status = OrientCells(cells);
  if (!status.ok()) return status;
  absl::StatusOr<Links> links = JoinSharedFaces(cells);
  if (!links.ok()) return links.status();
  status = NameBoundaries(plan.named, cells, *links);
  for (const PeriodicPair& pair : plan.periodic) {
    if (status.ok())
      status = JoinPair(pair, plan.periodic_tolerance, cells, *links);
  }
  if (status.ok())
    status =
        JoinDeclaredPeriods(plan.named, plan.periodic_tolerance, cells, *links);
  if (status.ok()) status = CheckConforming(cells, *links);
  if (!status.ok()) return status;
  return std::make_unique<UnstructuredMesh>(std::move(cells),
                                            *std::move(links));
}

}  // namespace nsfr
