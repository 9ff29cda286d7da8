#include "mesh/formats/abaqus.h"

#include <algorithm>
#include <set>

#include "mesh/formats/abaqus_types.h"
#include "mesh/formats/hohqmesh.h"
#include "mesh/formats/inp_file.h"
#include "mesh/support/status.h"
#include "mesh/unstructured/connectivity.h"
#include "mesh/unstructured/node_sets.h"
#include "mesh/unstructured/outer_faces.h"

namespace nsfr {

namespace {

class FaceNamer {
 public:
  FaceNamer(const InpFile& file, MixedCells& cells)
      : file_(file), cells_(cells), outer_(OuterFaces(cells)) {}

  void NameAll() && {
    for (const InpFile::Set& set : file_.element_sets) NameElements(set);
    NameSurfaces();
    SortNodeSets();
    const std::vector<Membership> first = AssignToNodeSets(outer_, boundaries_);
    NameMembers(outer_, boundaries_, first, cells_);
    for (const InpFile::Set& set : file_.blocks) NameElements(set);
    WarnIfCutShort(OfferUntagged());
    std::vector<Membership> last = AssignToNodeSets(outer_, regions_);
    for (size_t i = 0; i < last.size(); ++i) {
      last[i].rival = -1;
      if (!first[i].sets.empty()) last[i].sets.clear();
    }
    NameMembers(outer_, regions_, last, cells_);
  }

 private:
  static absl::Span<const int64_t> CornersOf(const InpFile::Element& element) {
    return absl::MakeSpan(element.nodes)
        .first(TopologyOf(element.type.shape).corner_count());
  }

  bool IsFace(int64_t element) const {
    return file_.elements[element].type.dimension() == file_.dimension - 1;
  }

  void NameElements(const InpFile::Set& set) {
    for (const int64_t member : set.members) {
      if (IsFace(member))
        cells_.NameFace(set.name, CornersOf(file_.elements[member]));
    }
  }

  void NameSurfaces() {
    absl::flat_hash_set<Corners> outside;
    for (const OuterFace& face : outer_) outside.insert(FaceKey(face.corners));
    for (const auto& [name, members, label] : file_.surfaces) {
      optional_names_.insert(name);
      NameElements({name, members});
      for (const int64_t member : members) {
        const auto& [tag, type, nodes] = file_.elements[member];
        if (type.dimension() != file_.dimension) continue;
        const auto& faces = TopologyOf(type.shape).faces;
        for (int face = 0; face < std::ssize(faces); ++face) {
          std::vector<int64_t> corners;
          corners.reserve(4);
          for (const int corner : faces[face]) corners.push_back(nodes[corner]);
          if (label.empty() ? outside.contains(FaceKey(corners))
                            : FindAbaqusFace(type.shape, label) == face)
            cells_.NameFace(name, corners);
        }
      }
    }
  }

  bool HasWholeCell(const InpFile::Set& set) const {
    return std::ranges::any_of(file_.elements, [&](const auto& element) {
      return element.type.dimension() == file_.dimension &&
             std::ranges::all_of(CornersOf(element), [&](int64_t node) {
               return std::ranges::binary_search(set.members, node);
             });
    });
  }

  // A group may be written both as elements and as nodes. If its elements are
  // faces they say more than its nodes, and if they are cells it may be a
  // region.
  void SortNodeSets() {
    for (const InpFile::Set& set : file_.node_sets) {
      const auto twin =
          std::ranges::find(file_.element_sets, set.name, &InpFile::Set::name);
      const bool has_twin =
          twin != file_.element_sets.end() && !twin->members.empty();
      if (has_twin && std::ranges::any_of(twin->members, [&](int64_t member) {
            return IsFace(member);
          }))
        continue;
      NamedNodes named = {{set.name}, set.members};
      for (const InpFile::Set& other : file_.node_sets) {
        if (other.parts.contains(set.name)) named.names.push_back(other.name);
      }
      const bool optional = has_twin || !set.from_nset;
      if (optional) optional_names_.insert(set.name);
      (optional && HasWholeCell(set) ? regions_ : boundaries_)
          .push_back(std::move(named));
    }
  }

  // A file's surfaces and groups of cells often serve another solver, so a case
  // may leave their faces to "untagged". Returns all the faces that it may.
  std::vector<const OuterFace*> OfferUntagged() {
    absl::flat_hash_set<Corners> named;
    for (const auto& [corners, name] : cells_.named_faces) {
      if (!optional_names_.contains(cells_.names[name]))
        named.insert(FaceKey(corners));
    }
    std::vector<const OuterFace*> untagged;
    for (const OuterFace& face : outer_) {
      if (named.contains(FaceKey(face.corners))) continue;
      cells_.NameFace(kUntagged, face.corners);
      untagged.push_back(&face);
    }
    return untagged;
  }

  // Gmsh ends a file with its groups or, if it has none, saves every face.
  void WarnIfCutShort(const std::vector<const OuterFace*>& untagged) {
    if (!file_.from_gmsh || !file_.ends_with_elements || untagged.empty() ||
        !file_.node_sets.empty() || !file_.element_sets.empty())
      return;
    cells_.warnings.push_back(absl::StrCat(
        "the file may be cut short: it ends with element ",
        file_.elements.back().tag, ", and Gmsh's boundary elements leave out ",
        CountOfFaces(untagged.size()), ", such as that at ",
        Describe(cells_.Mean(untagged[0]->corners), cells_.dimension),
        ". Copy it or export it again"));
  }

  const InpFile& file_;
  MixedCells& cells_;
  std::vector<OuterFace> outer_;
  std::vector<NamedNodes> boundaries_;
  // These name only the faces that no other node set has, and never by default.
  std::vector<NamedNodes> regions_;
  std::set<std::string> optional_names_;
};

}  // namespace

absl::StatusOr<MixedCells> ReadAbaqus(absl::string_view text) {
  LineReader in(text);
  InpFile file = ParseInp(in);
  NSFR_RETURN_IF_ERROR(in.status());
  if (!in.line().empty()) return ReadHohqmesh(std::move(file), in);
  if (file.from_hohqmesh)
    return BadInput(
        "the file is cut short: HOHQMesh's boundary information does not "
        "follow its elements");
  MixedCells cells(AbaqusNumbering);
  cells.nodes = std::move(file.nodes);
  cells.warnings = std::move(file.warnings);
  for (const auto& [tag, type, nodes] : file.elements) {
    if (type.dimension() == file.dimension)
      NSFR_RETURN_IF_ERROR(cells.Add(type.shape, type.order, tag, nodes));
  }
  if (cells.size() > 0) FaceNamer(file, cells).NameAll();
  return cells;
}

}  // namespace nsfr
