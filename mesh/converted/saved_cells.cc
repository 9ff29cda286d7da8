#include "mesh/converted/saved_cells.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "mesh/support/status.h"

namespace nsfr {

namespace {

std::vector<double> Flat(absl::Span<const Point> points) {
  std::vector<double> values;
  for (const Point& point : points)
    values.insert(values.end(), point.begin(), point.end());
  return values;
}

std::vector<Point> Points(const std::vector<double>& values) {
  std::vector<Point> points(values.size() / 3);
  for (size_t i = 0; i < values.size(); ++i) points[i / 3][i % 3] = values[i];
  return points;
}

std::vector<int64_t> Sorted(const absl::flat_hash_set<int64_t>& set) {
  std::vector<int64_t> sorted(set.begin(), set.end());
  std::ranges::sort(sorted);
  return sorted;
}

bool IsIndex(int64_t index, const auto& of) {
  return index >= 0 && index < std::ssize(of);
}

void SaveCopies(const Cells& cells, Hdf5Writer& out) {
  constexpr double kNone = std::numeric_limits<double>::quiet_NaN();
  std::vector<std::string> descriptions;
  std::vector<Point> shifts;
  std::vector<int64_t> members;
  std::vector<int64_t> originals;
  for (const PeriodicImage& copy : cells.copies) {
    for (const int64_t node : Sorted(copy.nodes))
      members.insert(members.end(), {std::ssize(shifts), node});
    for (const int64_t node : Sorted(copy.original))
      originals.insert(originals.end(), {std::ssize(shifts), node});
    descriptions.push_back(copy.description);
    shifts.push_back(copy.shift.value_or(Point{kNone, kNone, kNone}));
  }
  out.Texts("source_copies", descriptions);
  out.Table("source_copy_shifts", Flat(shifts), 3);
  out.Table("source_copy_nodes", members, 2);
  out.Table("source_original_nodes", originals, 2);
}

bool RestoreCopies(int version, Hdf5Reader& in, Cells& cells) {
  const std::vector<std::string> descriptions = in.Texts("source_copies");
  const std::vector<Point> shifts =
      Points(in.Table<double>("source_copy_shifts", 3));
  if (shifts.size() != descriptions.size()) return false;
  for (size_t i = 0; i < shifts.size(); ++i)
    cells.copies.push_back(
        {descriptions[i],
         std::isnan(shifts[i][0]) ? std::nullopt : std::optional(shifts[i]),
         {}});
  const auto restore = [&](const char* table, auto PeriodicImage::*nodes) {
    const std::vector<int64_t> members = in.Table<int64_t>(table, 2);
    for (size_t i = 0; i < members.size(); i += 2) {
      if (!IsIndex(members[i], cells.copies)) return false;
      (cells.copies[members[i]].*nodes).insert(members[i + 1]);
    }
    return true;
  };
  return restore("source_copy_nodes", &PeriodicImage::nodes) &&
         (version < 2 ||
          restore("source_original_nodes", &PeriodicImage::original));
}

bool RestoreNames(Hdf5Reader& in, Cells& cells) {
  cells.names = in.Texts("source_names");
  const std::vector<int64_t> faces = in.Table<int64_t>("source_faces", 5);
  for (size_t i = 0; i < faces.size(); i += 5) {
    if (!IsIndex(faces[i + 4], cells.names)) return false;
    cells.named_faces.push_back(
        {{faces[i], faces[i + 1], faces[i + 2], faces[i + 3]},
         static_cast<int>(faces[i + 4])});
  }
  return true;
}

// The cell, the four corners, the name and the kind.
constexpr int kCutColumns = 7;

void SaveBlocks(const Cells& cells, Hdf5Writer& out) {
  std::vector<int64_t> counts;
  for (const auto& block : cells.blocks)
    counts.insert(counts.end(), block.begin(), block.end());
  out.Table("source_blocks", counts, 3);
  std::vector<int64_t> cuts;
  for (const auto& [cell, corners, name, kind] : cells.cut_faces)
    cuts.insert(cuts.end(), {cell, corners[0], corners[1], corners[2],
                             corners[3], name, static_cast<int64_t>(kind)});
  out.Table("source_cuts", cuts, kCutColumns);
}

bool RestoreBlocks(Hdf5Reader& in, Cells& cells) {
  const std::vector<int64_t> counts = in.Table<int64_t>("source_blocks", 3);
  double total = 0;
  for (size_t i = 0; i < counts.size(); i += 3) {
    cells.blocks.push_back({counts[i], counts[i + 1], counts[i + 2]});
    if (std::ranges::min(cells.blocks.back()) < 1 ||
        (cells.dimension == 2 && counts[i + 2] != 1))
      return false;
    total += static_cast<double>(counts[i]) *
             static_cast<double>(counts[i + 1]) *
             static_cast<double>(counts[i + 2]);
  }
  const std::vector<int64_t> cuts =
      in.Table<int64_t>("source_cuts", kCutColumns);
  for (size_t i = 0; i < cuts.size(); i += kCutColumns) {
    const int64_t* row = &cuts[i];
    if (!IsIndex(row[0], cells.tags) || !IsIndex(row[5], cells.names) ||
        row[6] < 0 || row[6] > static_cast<int64_t>(CutFace::Kind::kWall))
      return false;
    cells.cut_faces.push_back({row[0],
                               {row[1], row[2], row[3], row[4]},
                               static_cast<int>(row[5]),
                               static_cast<CutFace::Kind>(row[6])});
  }
  return total == static_cast<double>(cells.size());
}

}  // namespace

void SaveCells(const Cells& cells, Hdf5Writer& out) {
  out.Table("source_nodes", Flat(cells.nodes), 3);
  out.Table("source_cells", cells.grids, cells.nodes_per_cell());
  out.Table("source_tags", cells.tags);
  out.Texts("source_names", cells.names);
  std::vector<int64_t> faces;
  for (const auto& [corners, name] : cells.named_faces)
    faces.insert(faces.end(),
                 {corners[0], corners[1], corners[2], corners[3], name});
  out.Table("source_faces", faces, 5);
  out.Table("source_periods", Flat(cells.periods), 3);
  out.Table("source_periodic_nodes", Sorted(cells.periodic_nodes));
  SaveCopies(cells, out);
  if (!cells.blocks.empty()) SaveBlocks(cells, out);
}

absl::StatusOr<Cells> RestoreCells(const ConvertedHeader& header,
                                   Hdf5Reader& in) {
  Cells cells;
  cells.dimension = header.layout.dimension;
  // The cells of a structured grid are saved as they were before agglomeration.
  const bool is_structured = !header.blocks.empty();
  cells.order = is_structured ? 1 : header.layout.order;
  cells.split = header.split;
  cells.nodes = Points(in.Table<double>("source_nodes", 3));
  cells.grids = in.Table<int64_t>("source_cells", cells.nodes_per_cell());
  cells.tags = in.Table<int64_t>("source_tags");
  cells.periods = Points(in.Table<double>("source_periods", 3));
  for (const int64_t node : in.Table<int64_t>("source_periodic_nodes"))
    cells.periodic_nodes.insert(node);
  const bool sound =
      RestoreNames(in, cells) && RestoreCopies(header.version, in, cells) &&
      (is_structured ? RestoreBlocks(in, cells)
                     : cells.size() == header.layout.elements) &&
      std::ssize(cells.grids) == cells.size() * cells.nodes_per_cell() &&
      std::ranges::all_of(cells.grids, [&](int64_t node) {
        return IsIndex(node, cells.nodes);
      });
  NSFR_RETURN_IF_ERROR(in.status());
  if (!sound)
    return BadInput("its source tables are damaged. Convert the mesh again");
  return cells;
}

}  // namespace nsfr
