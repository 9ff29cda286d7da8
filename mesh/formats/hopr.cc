#include "mesh/formats/hopr.h"

#include <cmath>
#include <map>

#include "absl/container/inlined_vector.h"
#include "basis/quadrature.h"
#include "mesh/formats/hdf5_file.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

// The columns of each table, and last their count.
enum ElementColumn {
  kElementType,
  kZone,
  kSidesBefore,
  kLastSide,
  kNodesBefore,
  kLastNode,
  kElementColumns
};
enum SideColumn {
  kSideType,
  kSideId,
  kNeighbour,
  kTheirSideAndFlip,
  kBoundary,
  kSideColumns
};
enum BoundaryColumn {
  kBoundaryType,
  kCurve,
  kState,
  kPeriodicIndex,
  kBoundaryColumns
};

constexpr int kMaxOrder = 16;
constexpr int kPeriodicType = 1;
constexpr int kInnerType = 100;
// PyHOPE's type for an inner boundary. One on the outside may have it too.
constexpr int kUnsetType = 0;

absl::Status Damaged(int64_t element, absl::string_view what) {
  return BadInput("element ", element + 1, " has ", what,
                  ". The file is damaged: run HOPR again");
}

class Reader {
 public:
  explicit Reader(const HoprFile& file) : file_(file) {}

  absl::StatusOr<MixedCells> Read() && {
    if (file_.order < 1 || file_.order > kMaxOrder)
      return BadInput("Ngeo is ", file_.order, ", but must be from 1 to ",
                      kMaxOrder);
    if (file_.coordinates.size() != 3 * file_.node_ids.size() ||
        file_.boundary_types.size() !=
            kBoundaryColumns * file_.boundary_names.size())
      return BadInput(
          "its tables of nodes or of boundaries differ in length. Run HOPR "
          "again");
    const int64_t elements = std::ssize(file_.element_info) / kElementColumns;
    for (int64_t element = 0; element < elements; ++element)
      NSFR_RETURN_IF_ERROR(AddElement(element));
    rows_.resize(elements);
    for (int64_t element = 0; element < elements; ++element)
      NSFR_RETURN_IF_ERROR(FindSides(element));
    for (int64_t element = 0; element < elements; ++element)
      NSFR_RETURN_IF_ERROR(ReadSides(element));
    for (const auto& [boundary, sides] : periodic_) {
      const auto& [copy, original] = sides;
      NSFR_RETURN_IF_ERROR(cells_.AddPeriodicImage(
          {absl::StrCat("the file makes \"", file_.boundary_names[boundary],
                        "\" periodic"),
           Offset(cells_.LowerCorner(original), cells_.LowerCorner(copy)),
           {copy.begin(), copy.end()}},
          original));
    }
    if (!seam_.first.empty())
      NSFR_RETURN_IF_ERROR(cells_.AddPeriodicImage(
          {"SideInfo joins sides that lie on each other",
           Point{},
           {seam_.first.begin(), seam_.first.end()}},
          seam_.second));
    return std::move(cells_);
  }

 private:
  // The corners of some sides, and those of the sides opposite.
  using SidePairs = std::pair<std::vector<int64_t>, std::vector<int64_t>>;

  int64_t Info(int64_t element, ElementColumn column) const {
    return file_.element_info[element * kElementColumns + column];
  }

  absl::Status AddElement(int64_t element) {
    using enum CellShape;
    static const std::map<int64_t, CellShape> shape_of_corner_count = {
        {4, kTetrahedron}, {5, kPyramid}, {6, kPrism}, {8, kHexahedron}};
    const auto shape =
        shape_of_corner_count.find(Info(element, kElementType) % 10);
    if (shape == shape_of_corner_count.end())
      return Damaged(element, "an unknown type");
    const int64_t first = Info(element, kNodesBefore);
    const int64_t last = Info(element, kLastNode);
    const auto order = static_cast<int>(file_.order);
    if (first != nodes_read_ || last <= first ||
        last > std::ssize(file_.node_ids) ||
        (shape->second != kPyramid &&
         last - first !=
             lattices_.try_emplace(shape->second, shape->second, order)
                 .first->second.size()))
      return Damaged(element, "a wrong range of nodes");
    nodes_read_ = last;
    std::vector<double> points(file_.coordinates.begin() + 3 * first,
                               file_.coordinates.begin() + 3 * last);
    if (file_.lobatto_nodes) {
      if (shape->second != kHexahedron)
        return Damaged(element, "Lobatto nodes, but is no hexahedron");
      points = ApplyAlongAll(InterpolationMatrix(LobattoRule(order + 1).points,
                                                 EvenPoints(order + 1)),
                             3, 3, points);
    }
    std::vector<int64_t> nodes(last - first);
    for (int i = 0; i < std::ssize(nodes); ++i) {
      const auto [entry, is_new] = node_of_id_.try_emplace(
          file_.node_ids[first + i], cells_.nodes.size());
      if (is_new) cells_.nodes.push_back(PointAt(points, 3, i));
      nodes[i] = entry->second;
    }
    return cells_.Add(shape->second, order, element + 1, nodes);
  }

  const int64_t* Side(int64_t row) const {
    return &file_.side_info[row * kSideColumns];
  }

  // A large side with a mortar has minus the mortar's type for its neighbour. A
  // row for each of its small sides follows it.
  static int SmallSides(const int64_t* side) {
    return side[kNeighbour] >= 0 ? 0 : side[kNeighbour] == -1 ? 4 : 2;
  }

  // Lists the row in SideInfo of each of an element's faces.
  absl::Status FindSides(int64_t element) {
    int64_t row = Info(element, kSidesBefore);
    const int64_t last = Info(element, kLastSide);
    if (row < 0 || last > std::ssize(file_.side_info) / kSideColumns)
      return Damaged(element, "a wrong range of sides");
    for (size_t face = 0; face < TopologyOf(cells_.shape(element)).faces.size();
         ++face) {
      if (row >= last || row + SmallSides(Side(row)) >= last)
        return Damaged(element, "a wrong range of sides");
      if (Side(row)[kBoundary] < 0 ||
          Side(row)[kBoundary] > std::ssize(file_.boundary_names))
        return Damaged(element, "an unknown boundary");
      rows_[element].push_back(row);
      row += 1 + SmallSides(Side(row));
    }
    return absl::OkStatus();
  }

  absl::Status ReadSides(int64_t element) {
    for (int face = 0; face < std::ssize(rows_[element]); ++face) {
      const int64_t* side = Side(rows_[element][face]);
      // A small side has a negative type, and is read with its large one.
      if (SmallSides(side) > 0) {
        NSFR_RETURN_IF_ERROR(ReadMortar(element, face));
      } else if (side[kSideType] >= 0) {
        NSFR_RETURN_IF_ERROR(ReadSide(element, face, side));
      }
    }
    return absl::OkStatus();
  }

  int64_t TypeOf(const int64_t* side) const {
    return side[kBoundary] == 0
               ? kInnerType
               : file_.boundary_types[(side[kBoundary] - 1) * kBoundaryColumns +
                                      kBoundaryType];
  }

  absl::Status ReadMortar(int64_t element, int face) {
    const int64_t row = rows_[element][face];
    const int64_t type = TypeOf(Side(row));
    MortarFaces mortar = {{}, type == kPeriodicType};
    const auto add = [&](int64_t cell, int own_face) {
      const std::vector<int64_t> corners = cells_.FaceCorners(cell, own_face);
      mortar.sides.push_back({cell, FaceKey(corners)});
      if (const int64_t boundary = Side(rows_[cell][own_face])[kBoundary];
          mortar.is_periodic && boundary > 0)
        cells_.NameFace(file_.boundary_names[boundary - 1], corners);
    };
    if (type != kInnerType && type != kUnsetType && type != kPeriodicType)
      return BadInput("element ", element + 1,
                      " has a mortar on the boundary \"",
                      file_.boundary_names[Side(row)[kBoundary] - 1],
                      "\", which is neither inner nor periodic");
    add(element, face);
    for (int i = 1; i <= SmallSides(Side(row)); ++i) {
      const int64_t* listed = Side(row + i);
      if (listed[kNeighbour] < 1 || listed[kNeighbour] > cells_.size())
        return Damaged(element, "a mortar with an unknown neighbour");
      const int64_t neighbour = listed[kNeighbour] - 1;
      const auto found =
          std::ranges::find_if(rows_[neighbour], [&](int64_t theirs) {
            // The sign tells the two sides apart.
            return std::abs(static_cast<double>(Side(theirs)[kSideId])) ==
                   std::abs(static_cast<double>(listed[kSideId]));
          });
      if (found == rows_[neighbour].end())
        return Damaged(element, "a mortar whose small side is missing");
      add(neighbour, static_cast<int>(found - rows_[neighbour].begin()));
    }
    cells_.mortars.push_back(std::move(mortar));
    return absl::OkStatus();
  }

  // Empty if the side names no neighbour.
  std::vector<int64_t> OppositeCorners(const int64_t* side) const {
    const int64_t neighbour = side[kNeighbour] - 1;
    const int64_t face = side[kTheirSideAndFlip] / 10 - 1;
    if (neighbour < 0 || neighbour >= cells_.size() || face < 0 ||
        face >= std::ssize(TopologyOf(cells_.shape(neighbour)).faces))
      return {};
    return cells_.FaceCorners(neighbour, static_cast<int>(face));
  }

  absl::Status ReadSide(int64_t element, int face, const int64_t* side) {
    const int64_t boundary = side[kBoundary] - 1;
    const int64_t type = TypeOf(side);
    const std::vector<int64_t> corners = cells_.FaceCorners(element, face);
    if (type != kInnerType)
      cells_.NameFace(file_.boundary_names[boundary], corners);
    if (type != kInnerType && type != kUnsetType && type != kPeriodicType) {
      if (boundary_faces_.insert(FaceKey(corners)).second)
        return absl::OkStatus();
      return BadInput(
          "\"", file_.boundary_names[boundary],
          "\" has no thickness at element ", element + 1,
          ", and its two sides share their nodes. Give it a thickness");
    }
    const bool is_copy =
        type == kPeriodicType &&
        file_.boundary_types[boundary * kBoundaryColumns + kPeriodicIndex] <= 0;
    const std::vector<int64_t> opposite = OppositeCorners(side);
    if (opposite.empty())
      return is_copy ? Damaged(element, "a periodic side with no neighbour")
                     : absl::OkStatus();
    if (FaceKey(corners) == FaceKey(opposite)) return absl::OkStatus();
    const bool touches = Distance(cells_.Mean(corners), cells_.Mean(opposite)) <
                         0.01 * cells_.Thickness(element);
    if (!touches && !is_copy) return absl::OkStatus();
    auto& [copy, original] = touches ? seam_ : periodic_[boundary];
    std::ranges::copy(corners, std::back_inserter(copy));
    std::ranges::copy(opposite, std::back_inserter(original));
    return absl::OkStatus();
  }

  const HoprFile& file_;
  MixedCells cells_{LatticeOrder};
  std::map<CellShape, Lattice> lattices_;
  int64_t nodes_read_ = 0;
  std::vector<absl::InlinedVector<int64_t, 6>> rows_;  // See FindSides().
  absl::flat_hash_map<int64_t, int64_t> node_of_id_;
  absl::flat_hash_set<Corners> boundary_faces_;
  std::map<int64_t, SidePairs> periodic_;  // By one boundary of each pair.
  SidePairs seam_;  // Neighbours that touch, but do not share their nodes.
};

}  // namespace

absl::StatusOr<HoprFile> LoadHopr(const std::string& path, int64_t max_bytes) {
  Hdf5Reader in(path, max_bytes);
  HoprFile file = {
      .order = in.IntegerAttribute("Ngeo"),
      .lobatto_nodes = in.Has("OutputNodeType") &&
                       in.TextAttribute("OutputNodeType") == "GAUSS-LOBATTO",
      .element_info = in.Table<int64_t>("ElemInfo", kElementColumns),
      .side_info = in.Table<int64_t>("SideInfo", kSideColumns),
      .coordinates = in.Table<double>("NodeCoords", 3),
      .node_ids = in.Table<int64_t>("GlobalNodeIDs"),
      .boundary_names = in.Texts("BCNames"),
      .boundary_types = in.Table<int64_t>("BCType", kBoundaryColumns)};
  NSFR_RETURN_IF_ERROR(in.status());
  return file;
}

absl::StatusOr<MixedCells> ReadHopr(const absl::StatusOr<HoprFile>& file) {
  NSFR_RETURN_IF_ERROR(file.status());
  return Reader(*file).Read();
}

}  // namespace nsfr
