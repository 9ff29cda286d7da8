#include "mesh/formats/cgns.h"

#include <algorithm>
#include <deque>

#include "absl/algorithm/container.h"
#include "mesh/formats/cgns_conditions.h"
#include "mesh/formats/cgns_connections.h"
#include "mesh/formats/cgns_omissions.h"
#include "mesh/formats/cgns_structured.h"
#include "mesh/formats/cgns_types.h"
#include "mesh/formats/cgns_zone.h"
#include "mesh/support/status.h"
#include "mesh/unstructured/node_sets.h"
#include "mesh/unstructured/outer_faces.h"
#include "mesh/unstructured/zone_contacts.h"

namespace nsfr {

namespace {

using Nodes = PlacedZone::Nodes;

class CgnsReader {
 public:
  explicit CgnsReader(const CgnsNode& root)
      : root_(root), base_(root["CGNSBase_t"]) {}

  absl::StatusOr<MixedCells> Read(absl::Span<const std::string> wanted) && {
    NSFR_RETURN_IF_ERROR(ReadZones());
    NSFR_RETURN_IF_ERROR(AddCells());
    if (cells_.size() == 0) return std::move(cells_);
    NSFR_RETURN_IF_ERROR(cells_.CheckNodes());
    AttachSurfaceZones();
    NSFR_RETURN_IF_ERROR(ReadConditions());
    if (zones_.size() > 1 || !node_sets_.empty()) outer_ = OuterFaces(cells_);
    if (zones_.size() > 1)
      contacts_ =
          FindContacts(cells_, outer_, zone_of_cell_, ConnectedNodes(zones_));
    NameByNodes();
    JudgeContacts();
    for (const PlacedZone& zone : zones_) {
      for (const CgnsZone::Element& element : zone.elements) {
        if (IsFace(element))
          cells_.NameFace(element.section->name, zone.CornersOf(element));
      }
    }
    if (!contacts_.empty()) NSFR_RETURN_IF_ERROR(JoinZones());
    WarnOfJoinedConditions(wanted);
    NSFR_RETURN_IF_ERROR(AddPeriods(zones_, cells_));
    return std::move(cells_);
  }

 private:
  using enum ZoneContact::Kind;

  bool IsFace(const CgnsZone::Element& element) const {
    return element.type.dimension() == dimension_ - 1;
  }

  absl::Status ReadZones() {
    const std::vector<double>& version = root_["CGNSLibraryVersion_t"].reals;
    for (const CgnsNode* node : base_.All("Zone_t")) {
      absl::StatusOr<CgnsZone> read =
          CgnsZone::Read(*node, version.empty() ? 0 : version[0]);
      NSFR_RETURN_IF_ERROR(read.status());
      PlacedZone& zone = zones_.emplace_back(PlacedZone{*std::move(read)});
      for (const CgnsZone::Element& element : zone.elements)
        dimension_ = std::max(dimension_, element.type.dimension());
      for (const Point& point : zone.points) {
        zone.node_of_point.push_back(std::ssize(cells_.nodes));
        cells_.nodes.push_back(point);
      }
    }
    return absl::OkStatus();
  }

  absl::Status AddCells() {
    for (int i = 0; i < std::ssize(zones_); ++i) {
      const PlacedZone& zone = zones_[i];
      const int64_t before = cells_.size();
      for (const CgnsZone::Element& element : zone.elements) {
        const auto [shape, order, count] = element.type;
        if (element.type.dimension() == dimension_)
          NSFR_RETURN_IF_ERROR(cells_.Add(shape, order, element.number,
                                          zone.NodesOf(element, count)));
      }
      zone_of_cell_.resize(cells_.size(), i);
      // A base's first number is its cells' dimension, and a zone's second
      // counts them.
      const std::vector<int64_t>& sizes = zone.tree->integers;
      const bool too_flat =
          !base_.integers.empty() && dimension_ < base_.integers[0];
      const int64_t found = too_flat ? 0 : cells_.size() - before;
      if (sizes.size() > 1 && found < sizes[1] &&
          !zone.tree->All(kMissingLink).empty())
        return BadInput("zone \"", zone.tree->name, "\" has only ", found,
                        " of its ", sizes[1], " cells");
    }
    return absl::OkStatus();
  }

  // A zone with no cells names the faces of others, by equal coordinates.
  void AttachSurfaceZones() {
    absl::flat_hash_map<Point, int64_t> node_at;
    for (int i = 0; i < std::ssize(zones_); ++i) {
      if (std::ranges::binary_search(zone_of_cell_, i)) continue;
      if (node_at.empty()) {
        for (const int64_t node : cells_.all_nodes()) {
          if (node >= 0) node_at.try_emplace(cells_.nodes[node], node);
        }
      }
      for (int64_t& node : zones_[i].node_of_point)
        node = node_at.try_emplace(cells_.nodes[node], node).first->second;
    }
  }

  void Cover(const Nodes& corners, const CgnsCondition& condition) {
    if (zones_.size() > 1) covers_[FaceKey(corners)].push_back(&condition);
  }

  // Names the faces that the conditions list, and collects their node sets.
  absl::Status ReadConditions() {
    for (const PlacedZone& zone : zones_) {
      for (const CgnsNode* node : (*zone.tree)["ZoneBC_t"].All("BC_t")) {
        const absl::StatusOr<CgnsZone::Patch> patch = zone.PatchOf(*node);
        NSFR_RETURN_IF_ERROR(patch.status());
        const CgnsCondition& condition =
            conditions_.emplace_back(CgnsCondition::Read(base_, *node));
        for (const CgnsZone::Element* element : patch->elements) {
          if (!IsFace(*element)) continue;
          const Nodes corners = zone.CornersOf(*element);
          for (const std::string& name : condition.names)
            cells_.NameFace(name, corners);
          Cover(corners, condition);
        }
        if (patch->nodes.empty()) continue;
        node_sets_.push_back({condition.names, zone.NodesOf(*patch)});
        condition_of_set_.push_back(&condition);
      }
    }
    return absl::OkStatus();
  }

  void NameByNodes() {
    std::vector<Membership> memberships = AssignToNodeSets(outer_, node_sets_);
    // In a zone that is one cell thick, the nodes of the two sides are also all
    // the corners of the faces between zones.
    for (const ZoneContact& contact : contacts_) {
      for (const int64_t face : {contact.first, contact.second}) {
        if (!memberships[face].essential) memberships[face] = {};
        for (const int set : memberships[face].sets)
          Cover(outer_[face].corners, *condition_of_set_[set]);
      }
    }
    NameMembers(outer_, node_sets_, memberships, cells_);
  }

  absl::Span<const CgnsCondition* const> CoversOf(int64_t face) const {
    const auto found = covers_.find(FaceKey(outer_[face].corners));
    if (found == covers_.end()) return {};
    return found->second;
  }

  // A condition makes a wall, but the case decides if the file leaves a doubt:
  // if the condition has no type, or if a connection covers the faces too.
  void JudgeContacts() {
    for (ZoneContact& contact : contacts_) {
      bool covered = false;
      bool has_type = false;
      for (const auto& [own, other] : {std::pair{contact.first, contact.second},
                                       {contact.second, contact.first}}) {
        for (const CgnsCondition* condition : CoversOf(own)) {
          covered = true;
          has_type |= condition->has_type;
          if (!CoversOf(other).empty()) continue;
          for (const std::string& name : condition->names)
            cells_.NameFace(name, outer_[other].corners);
        }
      }
      // Zones that overlap are joined, which then fails with its own message.
      const bool overlap = Inner(outer_[contact.first].normal,
                                 outer_[contact.second].normal) > 0;
      if (!covered || overlap || (contact.declared && !has_type)) continue;
      contact.kind = has_type && !contact.declared ? kWall : kWallIfNamed;
    }
  }

  absl::Status JoinZones() {
    const absl::StatusOr<Nodes> replacements =
        JoinContacts(outer_, absl::MakeSpan(contacts_), cells_);
    NSFR_RETURN_IF_ERROR(replacements.status());
    for (PlacedZone& zone : zones_) {
      for (int64_t& node : zone.node_of_point) node = (*replacements)[node];
    }
    return absl::OkStatus();
  }

  void WarnOfJoinedConditions(absl::Span<const std::string> wanted) {
    std::vector<std::pair<int64_t, std::string>> joined;
    for (const ZoneContact& contact : contacts_) {
      if (contact.kind != kWallIfNamed) continue;
      std::vector<std::string> names;
      for (const int64_t face : {contact.first, contact.second}) {
        for (const CgnsCondition* condition : CoversOf(face))
          std::ranges::copy(condition->names, std::back_inserter(names));
      }
      if (absl::c_find_first_of(names, wanted) == names.end())
        joined.emplace_back(contact.first, names[0]);
    }
    if (joined.empty()) return;
    const auto& [face, name] = joined[0];
    cells_.warnings.push_back(absl::StrCat(
        "zones are joined at ", CountOfFaces(joined.size()),
        " that the file gives a condition, such as that of \"", name, "\" at ",
        Describe(cells_.Mean(outer_[face].corners), dimension_),
        ". If it is a wall, give that name a condition in the case. If not, "
        "export it as a connection alone"));
  }

  const CgnsNode& root_;
  const CgnsNode& base_;
  std::vector<PlacedZone> zones_;
  int dimension_ = 2;
  MixedCells cells_{CgnsNumbering};
  std::vector<int> zone_of_cell_;
  std::deque<CgnsCondition> conditions_;
  std::vector<NamedNodes> node_sets_;
  std::vector<const CgnsCondition*> condition_of_set_;
  // The conditions on each face, by its corners before the zones are joined.
  absl::flat_hash_map<Corners, std::vector<const CgnsCondition*>> covers_;
  std::vector<OuterFace> outer_;
  std::vector<ZoneContact> contacts_;
};

}  // namespace

absl::StatusOr<MixedCells> ReadCgns(const absl::StatusOr<CgnsNode>& root,
                                    absl::Span<const std::string> wanted,
                                    int64_t max_bytes) {
  NSFR_RETURN_IF_ERROR(root.status());
  NSFR_RETURN_IF_ERROR(CheckLinks(*root));
  const CgnsNode& base = (*root)["CGNSBase_t"];
  absl::StatusOr<MixedCells> cells = HasStructuredZone(base)
                                         ? ReadStructuredZones(base, max_bytes)
                                         : CgnsReader(*root).Read(wanted);
  if (cells.ok()) {
    const std::vector<std::string> omissions = WarningsOfOmissions(*root);
    cells->warnings.insert(cells->warnings.begin(), omissions.begin(),
                           omissions.end());
    cells->is_axisymmetric = IsAxisymmetricAboutX(base);
    return cells;
  }
  const std::string link = DescribeMissingLink(*root);
  if (link.empty()) return cells;
  return BadInput(cells.status().message(), ". Also, ", link);
}

}  // namespace nsfr
