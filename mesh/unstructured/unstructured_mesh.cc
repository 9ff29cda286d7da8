#include "mesh/unstructured/unstructured_mesh.h"

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>
#include <utility>

#include "absl/algorithm/container.h"
#include "absl/memory/memory.h"
#include "basis/quadrature.h"
#include "mesh/support/status.h"
#include "mesh/unstructured/boundary_warnings.h"
#include "mesh/unstructured/cuts.h"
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

absl::Status Scale(double scale, Cells& cells) {
  const auto times = [&](Point& point) {
    for (double& coordinate : point) coordinate *= scale;
  };
  std::ranges::for_each(cells.nodes, times);
  std::ranges::for_each(cells.periods, times);
  for (PeriodicImage& copy : cells.copies) {
    if (copy.shift) times(*copy.shift);
  }
  return cells.CheckNodes();
}

std::vector<std::string> NamesWithConditions(const MeshPlan& plan) {
  std::vector<std::string> names = plan.named;
  for (const PeriodicPair& pair : plan.periodic) {
    std::erase(names, pair.from);
    std::erase(names, pair.to);
  }
  return names;
}

// Whether the boundaries of a pair had faces, and have none that is still open.
bool IsAllJoined(const PeriodicPair& pair, const FaceNames& offered,
                 const Cells& cells, const Links& links) {
  std::set<std::string> met;
  for (const auto& [face, name] : offered) {
    if (cells.names[name] != pair.from && cells.names[name] != pair.to)
      continue;
    if (links[face].is_boundary()) return false;
    met.insert(cells.names[name]);
  }
  return met.size() == 2;
}

}  // namespace

UnstructuredMesh::UnstructuredMesh(Cells cells, Links links, PartLinks parts,
                                   const FaceNames& offered)
    : cells_(std::move(cells)),
      links_(std::move(links)),
      parts_(std::move(parts)),
      cell_at_(cells_.size()) {
  for (const auto& [face, name] : offered) {
    if (links_[face].boundary != name) overruled_.insert(cells_.names[name]);
  }
  for (const CutFace& cut : cells_.cut_faces) {
    if (cut.kind != CutFace::Kind::kWall)
      overruled_.insert(cells_.names[cut.name]);
  }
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
  for (auto& [face, links_of_parts] : parts_) {
    for (FaceLink& link : links_of_parts) link.element = position[link.element];
  }
}

absl::StatusOr<std::unique_ptr<UnstructuredMesh>> UnstructuredMesh::Create(
    absl::StatusOr<Cells> cells, const MeshPlan& plan) {
  NSFR_RETURN_IF_ERROR(cells.status());
  NSFR_RETURN_IF_ERROR(Scale(plan.scale, *cells));
  NSFR_RETURN_IF_ERROR(OrientCells(*cells));
  absl::StatusOr<Links> links = JoinSharedFaces(*cells);
  NSFR_RETURN_IF_ERROR(links.status());
  WarnOfInteriorFaces(plan.named, *links, *cells);
  FaceNames offered = NamesOfOpenFaces(*cells, *links);
  const auto is_wall = [&](const std::string& name, const Point& centre) {
    return absl::c_linear_search(plan.renamed_cuts, name)
               ? plan.final_name(name, centre) != name
               : absl::c_linear_search(plan.named, name);
  };
  absl::c_copy(OpenCuts(is_wall, *cells, *links), std::back_inserter(offered));
  NSFR_RETURN_IF_ERROR(NameBoundaries(offered, plan.named, *cells, *links));
  absl::StatusOr<PartLinks> parts =
      JoinMortars(NamesWithConditions(plan), *cells, *links);
  NSFR_RETURN_IF_ERROR(parts.status());
  for (const PeriodicPair& pair : plan.periodic) {
    if (parts->empty() || !IsAllJoined(pair, offered, *cells, *links))
      NSFR_RETURN_IF_ERROR(JoinPair(pair, plan.periodic_tolerance, *cells,
                                    *links, plan.renamed));
  }
  NSFR_RETURN_IF_ERROR(
      JoinDeclaredPeriods(plan.named, plan.periodic_tolerance, *cells, *links));
  NSFR_RETURN_IF_ERROR(CheckConforming(*cells, *links));
  WarnOfUnjoinedFaces(*links, *cells);
  if (cells->is_axisymmetric && !plan.axisymmetric)
    cells->warnings.emplace_back(
        "it is axisymmetric, but the flow is solved as a planar one. Set "
        "mesh.axisymmetric");
  return absl::WrapUnique(new UnstructuredMesh(
      *std::move(cells), *std::move(links), *std::move(parts), offered));
}

std::optional<Point> UnstructuredMesh::CartesianWidths(int64_t element) const {
  return ExactWidths(cells_, cell_at_[element]);
}

std::vector<double> UnstructuredMesh::Coordinates(
    int64_t element, absl::Span<const double> points) const {
  return InterpolateGrid(Grid(element), dimension(), cells_.order, points);
}

std::vector<double> InterpolateGrid(absl::Span<const double> grid,
                                    int dimension, int order,
                                    absl::Span<const double> points) {
  return ApplyAlongAll(InterpolationMatrix(EvenPoints(order + 1), points),
                       dimension, dimension, grid);
}

}  // namespace nsfr
