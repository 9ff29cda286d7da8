#include "drivers/output/surface_files.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "drivers/output/column_names.h"
#include "drivers/output/vtu_file.h"
#include "drivers/text/csv.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

using Values = std::vector<double>;

// The columns of a surface's files.
class SurfaceColumns {
 public:
  SurfaceColumns(int dimension, const std::optional<FreeStream>& stream,
                 bool has_means, const Quantities& quantities,
                 bool has_mean_states)
      : dimension_(dimension),
        stream_(stream),
        has_mean_states_(has_mean_states) {
    for (int axis = 0; axis < dimension; ++axis)
      names_.emplace_back(1, "xyz"[axis]);
    NameLoads("");
    if (has_means) NameLoads("mean_");
    first_state_ = names_.size();
    std::ranges::copy(quantities.ColumnNames(), std::back_inserter(names_));
    if (has_mean_states)
      std::ranges::copy(quantities.ColumnNames("mean_"),
                        std::back_inserter(names_));
    for (int axis = 0; axis < dimension; ++axis)
      names_.push_back(AlongAxis("normal", axis));
    names_.emplace_back("area");
  }

  const std::vector<std::string>& names() const { return names_; }

  bool has_mean_states() const { return has_mean_states_; }

  // In a CSV file the state's columns come last, after the normal and the area.
  template <class Cell>
  std::vector<Cell> InFileOrder(std::vector<Cell> rows) const {
    for (auto row = rows.begin(); row != rows.end(); row += names_.size())
      std::rotate(row + first_state_, row + names_.size() - dimension_ - 1,
                  row + names_.size());
    return rows;
  }

  void AddVector(const Point& vector, Values& row) const {
    row.insert(row.end(), vector.begin(), vector.begin() + dimension_);
  }

  void AddLoads(const double* loads, const Point& normal, double height,
                Values& row) const {
    const Point shear = {loads[Surface::kShear], loads[Surface::kShear + 1],
                         loads[Surface::kShear + 2]};
    const Point friction = Surface::Friction(loads, normal);
    row.push_back(loads[Surface::kPressure]);
    AddVector(shear, row);
    row.push_back(loads[Surface::kHeatFlux]);
    row.push_back(Surface::YPlus(loads, normal, height));
    if (!stream_) return;
    row.push_back((loads[Surface::kPressure] - stream_->pressure) /
                  stream_->dynamic_pressure);
    const bool reversed = Inner(friction, stream_->drag_direction) < 0;
    row.push_back((reversed ? -1 : 1) * Distance(friction) /
                  stream_->dynamic_pressure);
  }

  // The columns of one face at the points of a grid. Its shape is always the
  // polynomial, and its loads are bounded as the state is.
  Values Sample(const SampleGrid& grid, const Values& face,
                bool troubled) const {
    const int width = static_cast<int>(names_.size());
    const Values loads =
        grid.Bounded(width, face, troubled, [&](absl::Span<const double> row) {
          return std::ranges::all_of(pressures_,
                                     [&](size_t i) { return row[i] > 0; });
        });
    Values rows = grid.Polynomial(width, face);
    for (size_t at = 0; at < rows.size(); at += width) {
      std::copy_n(&loads[at + dimension_], width - 2 * dimension_ - 1,
                  &rows[at + dimension_]);
      for (const size_t i : y_pluses_)
        rows[at + i] = std::max(rows[at + i], 0.0);
    }
    return rows;
  }

 private:
  void NameLoads(const std::string& prefix) {
    pressures_.push_back(names_.size());
    names_.push_back(prefix + "pressure");
    for (int axis = 0; axis < dimension_; ++axis)
      names_.push_back(AlongAxis(prefix + "shear", axis));
    names_.insert(names_.end(), {prefix + "heat_flux", prefix + "y_plus"});
    y_pluses_.push_back(names_.size() - 1);
    if (stream_) names_.insert(names_.end(), {prefix + "cp", prefix + "cf"});
  }

  int dimension_;
  const std::optional<FreeStream>& stream_;
  bool has_mean_states_;
  size_t first_state_ = 0;
  std::vector<std::string> names_;
  // The places of these columns and of their means.
  std::vector<size_t> pressures_;
  std::vector<size_t> y_pluses_;
};

// The faces of all ranks, on the root.
struct GatheredFaces {
  std::vector<Values> columns;  // Each as [node][column].
  std::vector<bool> troubled;
};

GatheredFaces GatherFaces(const Space& space, const Surface& surface,
                          const SurfaceColumns& columns,
                          const Surface::Values& present,
                          const Surface::Values* means,
                          const IsTroubled& troubled) {
  const int nodes = space.element().face_nodes;
  Values own;
  for (const auto& [row, slot] : surface.rows().own) {
    const Surface::Face& face = surface.faces()[slot.batch];
    const Values heights = surface.FirstHeights(face);
    own.push_back(static_cast<double>(row));
    own.push_back(troubled(face.slot) ? 1 : 0);
    for (int i = 0; i < nodes; ++i) {
      columns.AddVector(face.points[i], own);
      for (const Surface::Values* values : {&present, means}) {
        if (values == nullptr) continue;
        columns.AddLoads(
            values->loads.batch(slot.batch).doubles() + i * Surface::kLoads,
            face.geometry.normals[i], heights[i], own);
      }
      for (const Surface::Values* values :
           {&present, columns.has_mean_states() ? means : nullptr}) {
        if (values == nullptr) continue;
        const int width = values->states.components();
        std::copy_n(values->states.batch(slot.batch).doubles() + i * width,
                    width - 1, std::back_inserter(own));
      }
      columns.AddVector(face.geometry.normals[i], own);
      own.push_back(face.geometry.areas[i]);
    }
  }
  const Values all = space.ranks().Gather(std::move(own));
  const size_t size = 2 + nodes * columns.names().size();
  GatheredFaces faces = {std::vector<Values>(all.size() / size),
                         std::vector<bool>(all.size() / size)};
  for (const double* at = all.data(); at < all.data() + all.size();
       at += size) {
    const auto row = static_cast<size_t>(at[0]);
    faces.troubled[row] = at[1] > 0;
    faces.columns[row].assign(at + 2, at + size);
  }
  return faces;
}

// In 2D: turns each face so that the fluid is on its right, and joins them end
// to end. A closed line starts at its greatest x, so an airfoil's runs from the
// trailing edge over the upper side.
Values AlongBoundary(const LineBasis& basis, int width,
                     std::vector<Values> faces) {
  std::vector<std::array<Point, 2>> ends;
  for (Values& face : faces) {
    const double* normal = &face[width - 3];
    const Point ahead =
        Offset(PointAt(face, 2, 0), {face[width], face[width + 1]});
    if (ahead[0] * normal[1] < ahead[1] * normal[0]) {
      for (int i = 0; i < basis.size / 2; ++i)
        std::swap_ranges(&face[i * width], &face[(i + 1) * width],
                         &face[(basis.size - 1 - i) * width]);
    }
    const Values at_ends = ApplyAlong(basis.ends, width, face);
    ends.push_back({Point{at_ends[0], at_ends[1]},
                    Point{at_ends[width], at_ends[width + 1]}});
  }
  const int count = static_cast<int>(faces.size());
  std::vector<int> by_start(count);
  std::iota(by_start.begin(), by_start.end(), 0);
  const auto start_x = [&](int face) { return ends[face][0][0]; };
  std::ranges::stable_sort(by_start, {}, start_x);
  std::vector<int> next(count, -1);
  std::vector<bool> follows(count);
  for (int face = 0; face < count; ++face) {
    const Point& end = ends[face][1];
    const double slack = 1e-6 * Distance(ends[face][0], end);
    for (auto other =
             std::ranges::lower_bound(by_start, end[0] - slack, {}, start_x);
         other != by_start.end() && start_x(*other) <= end[0] + slack;
         ++other) {
      if (Distance(ends[*other][0], end) > slack) continue;
      next[face] = *other;
      follows[*other] = true;
    }
  }
  Values rows;
  const auto walk = [&](int face) {
    for (; face >= 0 && !faces[face].empty(); face = next[face])
      std::ranges::copy(std::exchange(faces[face], {}),
                        std::back_inserter(rows));
  };
  for (const int face : by_start) {
    if (!follows[face]) walk(face);
  }
  std::for_each(by_start.rbegin(), by_start.rend(), walk);
  return rows;
}

}  // namespace

absl::Status WriteSurface(const std::string& stem, const Space& space,
                          const Surface& surface,
                          const Surface::Values& present,
                          const Surface::Values* means,
                          const std::optional<FreeStream>& stream, double time,
                          const IsTroubled& troubled) {
  const ReferenceElement& element = space.element();
  const int dimension = element.dimension;
  const bool whole =
      means != nullptr &&
      (surface.faces().empty() ||
       means->states.batch(0)[means->states.components() - 1] > 1 - 1e-9);
  const SurfaceColumns columns(dimension, stream, means != nullptr,
                               surface.quantities(),
                               space.ranks().Min(whole ? 1 : 0) == 1);
  const std::vector<std::string>& names = columns.names();
  const int width = static_cast<int>(names.size());
  const GatheredFaces gathered =
      GatherFaces(space, surface, columns, present, means, troubled);
  const std::vector<Values>& faces = gathered.columns;

  // The area belongs to a node, and so has no meaning at a cell's points.
  std::vector<VtuArray> arrays = {{"Points", 3}};
  for (int i = 0; i + 1 < width; ++i) arrays.push_back({names[i], 1});
  const SampleGrid grid(element.basis.rule.points, dimension - 1,
                        EvenPoints(element.n));
  NSFR_RETURN_IF_ERROR(WriteVtu(
      stem + ".vtu", space,
      {dimension - 1, surface.rows().count, 0, std::ssize(faces)}, arrays, time,
      [&](int64_t face) {
        const Values even =
            columns.Sample(grid, faces[face], gathered.troubled[face]);
        Values sample;
        for (auto row = even.begin(); row != even.end(); row += width) {
          sample.insert(sample.end(), row, row + dimension);
          sample.resize(sample.size() + 3 - dimension);
          sample.insert(sample.end(), row, row + width - 1);
        }
        return sample;
      }));
  if (dimension == 3) return absl::OkStatus();
  return ReplaceFile(
      space.ranks(), stem + ".csv",
      CsvTable(columns.InFileOrder(names),
               columns.InFileOrder(
                   dimension == 2  ? AlongBoundary(element.basis, width, faces)
                   : faces.empty() ? Values()
                                   : faces[0])));
}

}  // namespace nsfr
