#include "mesh/structured/agglomeration.h"

#include <algorithm>
#include <limits>

#include "absl/algorithm/container.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "mesh/structured/block_cells.h"
#include "mesh/structured/kinks.h"
#include "mesh/structured/respacing.h"
#include "mesh/structured/untangling.h"
#include "mesh/support/status.h"
#include "mesh/unstructured/to_cells.h"

namespace nsfr {

namespace {

// One block of the cells, and how they are grouped.
struct GroupedBlock {
  // The element that holds a cell.
  int64_t ElementOf(GridIndex cell) const {
    for (int axis = 0; axis < 3; ++axis) cell[axis] /= orders[axis];
    return first_element + FlatIndex(elements, cell);
  }

  Block block;
  std::vector<int64_t> nodes;  // The node at each point.
  int64_t first_cell;
  int64_t first_element;
  GridIndex orders = {};    // The cells of an element along each axis.
  GridIndex elements = {};  // Their number along each axis.
};

// A face of an element on a side of a block.
struct CoarseFace {
  int64_t element;
  Corners corners;
  // The cells' faces that it is made of, each as 2 * dimension * cell + side.
  std::vector<int64_t> parts;
};

class Agglomerator {
 public:
  Agglomerator(const Cells& fine, const MeshPlan& plan)
      : fine_(fine), plan_(plan), order_(plan.agglomerate) {}

  // The result's warnings are only those about the agglomeration.
  absl::StatusOr<Cells> Run() && {
    NSFR_RETURN_IF_ERROR(GroupBlocks());
    static_cast<CellsBase&>(coarse_) = fine_;
    coarse_.tags.clear();
    coarse_.blocks.clear();
    coarse_.named_faces.clear();
    coarse_.cut_faces.clear();
    coarse_.warnings.clear();
    IndexFaces();
    for (const CoarseFace& face : faces_) NSFR_RETURN_IF_ERROR(Name(face));
    NSFR_RETURN_IF_ERROR(CheckJoins());
    WarnOfKinks();
    for (const GroupedBlock& group : groups_)
      NSFR_RETURN_IF_ERROR(AddElements(group));
    return ToCells(std::move(coarse_), std::numeric_limits<int64_t>::max());
  }

 private:
  // The names of a cell's face, with their kind if it is on a cut.
  using Label = std::pair<int, std::optional<CutFace::Kind>>;

  int sides() const { return 2 * fine_.dimension; }
  Corners KeyOf(int64_t face) const { return FaceKey(fine_.FaceCorners(face)); }

  absl::Status GroupBlocks() {
    int64_t cells = 0;
    int64_t elements = 0;
    for (std::vector<int64_t>& nodes : NodesOfBlocks(fine_, fine_.grids)) {
      GroupedBlock& group = groups_.emplace_back(
          GroupedBlock{EmptyBlock(fine_, static_cast<int>(groups_.size())),
                       std::move(nodes), cells, elements});
      const GridIndex counts = group.block.CellCounts();
      for (int axis = 0; axis < 3; ++axis) {
        group.orders[axis] = counts[axis] == 1 ? 1 : order_;
        group.elements[axis] = counts[axis] / group.orders[axis];
        if (counts[axis] % group.orders[axis] == 0) continue;
        return BadInput(
            group.block.name, " has ",
            absl::StrJoin(absl::MakeSpan(counts).first(fine_.dimension), " x "),
            " cells, and ", counts[axis], " is no multiple of ", order_);
      }
      for (const int64_t node : group.nodes)
        group.block.points.push_back(fine_.nodes[node]);
      cells += CountOf(counts);
      elements += CountOf(group.elements);
    }
    return absl::OkStatus();
  }

  void AddFace(const GroupedBlock& group, const GridIndex& first, int side) {
    const Block& block = group.block;
    IndexBox cells = {first, first};
    for (int axis = 0; axis < 3; ++axis)
      cells.upper[axis] += group.orders[axis] - 1;
    CoarseFace face = {group.ElementOf(first), {-1, -1, -1, -1}, {}};
    int corner = 0;
    IndexBox{first, block.CellBox(cells.upper).upper}.Side(side).ForEach(
        [&](const GridIndex& at) {
          face.corners[corner++] = group.nodes[FlatIndex(block.size, at)];
        },
        group.orders);
    std::swap(face.corners[2], face.corners[3]);
    cells.Side(side).ForEach([&](const GridIndex& cell) {
      face.parts.push_back(
          sides() * (group.first_cell + FlatIndex(block.CellCounts(), cell)) +
          side);
    });
    faces_.push_back(std::move(face));
  }

  void IndexFaces() {
    for (const GroupedBlock& group : groups_) {
      for (int side = 0; side < sides(); ++side) {
        IndexBox::Of(group.elements).Side(side).ForEach([&](GridIndex first) {
          for (int axis = 0; axis < 3; ++axis)
            first[axis] *= group.orders[axis];
          AddFace(group, first, side);
        });
      }
    }
    for (const auto& [corners, name] : fine_.named_faces)
      labels_[{-1, FaceKey(corners)}].emplace_back(name, std::nullopt);
    for (const auto& [cell, corners, name, kind] : fine_.cut_faces)
      labels_[{cell, corners}].emplace_back(name, kind);
  }

  absl::Span<const Label> LabelsOf(int64_t part) const {
    for (const int64_t cell : {part / sides(), int64_t{-1}}) {
      const auto found = labels_.find({cell, KeyOf(part)});
      if (found != labels_.end()) return found->second;
    }
    return {};
  }

  bool IsWanted(const Label& label) const {
    const std::string& name = fine_.names[label.first];
    return absl::c_linear_search(plan_.named, name);
  }

  // The name by which the case knows a face, after any renaming. Empty if the
  // case uses none of the face's names.
  std::string NameInCase(int64_t part) const {
    for (const Label& label : LabelsOf(part)) {
      if (!IsWanted(label)) continue;
      const std::string& name = fine_.names[label.first];
      return plan_.final_name
                 ? plan_.final_name(
                       name, Moved({}, fine_.FaceCentre(part), plan_.scale))
                 : name;
    }
    return "";
  }

  // False for a face of a joined cut or of a far field.
  bool ShapesTheFlow(int64_t part) const {
    const std::string name = NameInCase(part);
    if (!name.empty())
      return !absl::c_linear_search(plan_.far_fields, name) &&
             !absl::c_linear_search(plan_.renamed_cuts, name);
    return absl::c_any_of(LabelsOf(part), [](const Label& label) {
      return !label.second || label.second == CutFace::Kind::kWall;
    });
  }

  bool IsPeriodic(int64_t part) const {
    return std::ranges::all_of(fine_.FaceCorners(part), [&](int64_t node) {
      return node < 0 || fine_.periodic_nodes.contains(node);
    });
  }

  std::string PlaceOf(int64_t part) const {
    return Describe(fine_.FaceCentre(part), fine_.dimension);
  }

  // A face keeps the names that all its parts have. It must not lose a part's
  // default name, or one that the case uses.
  absl::Status Name(const CoarseFace& face) {
    const auto is_common = [&](const Label& label) {
      return std::ranges::all_of(face.parts, [&](int64_t part) {
        return absl::c_linear_search(LabelsOf(part), label);
      });
    };
    for (const int64_t part : face.parts) {
      if (IsPeriodic(part) != IsPeriodic(face.parts[0]))
        return BadInput("a periodic side would end inside an element, near ",
                        PlaceOf(part));
      const absl::Span<const Label> labels = LabelsOf(part);
      for (const Label& label : labels) {
        if ((label == labels[0] || IsWanted(label)) && !is_common(label))
          return BadInput("\"", fine_.names[label.first],
                          "\" would end inside an element, near ",
                          PlaceOf(part));
      }
    }
    for (const Label& label : LabelsOf(face.parts[0])) {
      if (!is_common(label)) continue;
      if (label.second) {
        coarse_.cut_faces.push_back(
            {face.element, FaceKey(face.corners), label.first, *label.second});
      } else {
        coarse_.named_faces.push_back({face.corners, label.first});
      }
    }
    WarnOfRenaming(face);
    return absl::OkStatus();
  }

  void WarnOfRenaming(const CoarseFace& face) {
    if (!plan_.final_name || !coarse_.warnings.empty()) return;
    const std::string first = NameInCase(face.parts[0]);
    for (const int64_t part : face.parts) {
      if (NameInCase(part) == first) continue;
      coarse_.warnings.push_back(
          absl::StrCat("\"", first, "\" and \"", NameInCase(part),
                       "\" of mesh.rename meet inside an element, near ",
                       PlaceOf(part), ", and its whole face takes one name"));
      return;
    }
  }

  // Two faces must have the same corners exactly if they have the same parts.
  absl::Status CheckJoins() const {
    absl::flat_hash_map<Corners, const CoarseFace*> owner_of_part;
    absl::flat_hash_map<Corners, const CoarseFace*> owner_of_corners;
    for (const CoarseFace& face : faces_) {
      const Corners key = FaceKey(face.corners);
      const CoarseFace* twin =
          owner_of_corners.try_emplace(key, &face).first->second;
      const bool is_loop =
          std::ranges::adjacent_find(key, [](int64_t a, int64_t b) {
            return a >= 0 && a == b;
          }) != key.end();
      for (const int64_t part : face.parts) {
        const CoarseFace* owner =
            owner_of_part.try_emplace(KeyOf(part), &face).first->second;
        if (owner == twin && !is_loop) continue;
        return BadInput(owner == &face || is_loop
                            ? "fewer than three elements would go round the "
                              "closed grid line near "
                            : "the elements on the two sides of a cut would "
                              "not match, near ",
                        PlaceOf(part));
      }
    }
    return absl::OkStatus();
  }

  void WarnOfKinks() {
    for (const GroupedBlock& group : groups_) {
      const GridIndex counts = group.block.CellCounts();
      for (int side = 0; side < sides(); ++side) {
        const std::optional<Kink> kink =
            FindKink(group.block, group.orders, side, [&](GridIndex cell) {
              for (int axis = 0; axis < 3; ++axis)
                cell[axis] = std::min(cell[axis], counts[axis] - 1);
              return ShapesTheFlow(
                  sides() * (group.first_cell + FlatIndex(counts, cell)) +
                  side);
            });
        if (!kink) continue;
        coarse_.warnings.push_back(absl::StrFormat(
            "the boundary has a corner of %.0f degrees at %s, which lies "
            "inside an element and is rounded off",
            kink->degrees, Describe(group.block[kink->at], fine_.dimension)));
        return;
      }
    }
  }

  absl::Status AddElements(const GroupedBlock& group) {
    Block block = group.block;
    Respace(group.orders, block);
    if (const auto tangled = Untangle(group.orders, group.block, block))
      return BadInput("the element that starts at ",
                      Describe(group.block[*tangled], fine_.dimension), " in ",
                      block.name,
                      " would be tangled, since the grid bends or stretches "
                      "too much within it");
    for (size_t point = 0; point < block.points.size(); ++point)
      coarse_.nodes[group.nodes[point]] = block.points[point];
    const CellShape shape = fine_.dimension == 2 ? CellShape::kQuadrilateral
                                                 : CellShape::kHexahedron;
    const LatticePoints places = LatticeOrder(shape, order_);
    std::vector<int64_t> nodes(places.size());
    absl::Status status;
    const auto add = [&](const GridIndex& first) {
      for (size_t i = 0; i < places.size(); ++i) {
        // ToCells() fills in the nodes between the sides of a single cell.
        GridIndex at = first;
        bool is_given = true;
        for (int axis = 0; axis < 3; ++axis) {
          const int64_t steps = places[i][axis] * group.orders[axis];
          at[axis] += steps / order_;
          is_given &= steps % order_ == 0;
        }
        nodes[i] = is_given ? group.nodes[FlatIndex(block.size, at)] : -1;
      }
      status.Update(coarse_.Add(shape, order_, coarse_.size() + 1, nodes));
    };
    IndexBox::Of(block.CellCounts()).ForEach(add, group.orders);
    return status;
  }

  const Cells& fine_;
  const MeshPlan& plan_;
  int order_;
  std::vector<GroupedBlock> groups_;
  std::vector<CoarseFace> faces_;
  // By the face's cell and its key. The cell is -1 unless it is on a cut.
  absl::flat_hash_map<std::pair<int64_t, Corners>, std::vector<Label>> labels_;
  MixedCells coarse_{LatticeOrder};
};

std::string OtherValues(const Cells& cells, const MeshPlan& plan) {
  const auto [sound, doubtful] = TryAgglomerations(cells, plan);
  if (!sound.empty())
    return ". The values that suit this grid are 1, " +
           absl::StrJoin(sound, ", ");
  if (doubtful.empty()) return ". No value above 1 suits this grid";
  return ". Each value above 1 that fits this grid has a warning: " +
         absl::StrJoin(doubtful, ", ");
}

}  // namespace

absl::StatusOr<Cells> Agglomerate(absl::StatusOr<Cells> cells,
                                  const MeshPlan& plan) {
  if (!cells.ok() || plan.agglomerate == 1) return cells;
  const std::string setting =
      absl::StrCat("mesh.file.agglomerate = ", plan.agglomerate);
  if (cells->blocks.empty())
    return BadInput(setting,
                    " needs a structured grid, in Plot3D or CGNS, and this "
                    "mesh is unstructured. Leave it out");
  absl::StatusOr<Cells> coarse = Agglomerator(*cells, plan).Run();
  if (!coarse.ok())
    return BadInput("with ", setting, ", ", coarse.status().message(),
                    OtherValues(*cells, plan));
  if (!coarse->warnings.empty())
    cells->warnings.push_back(absl::StrCat(
        "with ", setting, ", ", absl::StrJoin(coarse->warnings, ", and "),
        OtherValues(*cells, plan)));
  coarse->warnings = std::move(cells->warnings);
  return coarse;
}

Agglomerations TryAgglomerations(const Cells& cells, MeshPlan plan, int most) {
  Agglomerations values;
  if (cells.blocks.empty()) return values;
  for (plan.agglomerate = 2; plan.agglomerate <= most; ++plan.agglomerate) {
    const absl::StatusOr<Cells> coarse = Agglomerator(cells, plan).Run();
    if (coarse.ok())
      (coarse->warnings.empty() ? values.sound : values.doubtful)
          .push_back(plan.agglomerate);
  }
  return values;
}

}  // namespace nsfr
