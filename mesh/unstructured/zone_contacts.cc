#include "mesh/unstructured/zone_contacts.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "mesh/support/status.h"
#include "mesh/unstructured/disjoint_nodes.h"
#include "mesh/unstructured/face_index.h"

namespace nsfr {

namespace {

using Nodes = std::vector<int64_t>;
using NodeHashSet = absl::flat_hash_set<int64_t>;
using enum ZoneContact::Kind;

int64_t Nearest(const MixedCells& cells, int64_t node, const Nodes& among) {
  return std::ranges::min(among, {}, [&](int64_t other) {
    return Distance(cells.nodes[node], cells.nodes[other]);
  });
}

bool HasAll(const NodeHashSet& set, const Nodes& nodes) {
  return std::ranges::all_of(nodes,
                             [&](int64_t node) { return set.contains(node); });
}

// The faces that must be joined although their nodes are not merged. They lose
// their names, which could otherwise make walls of them.
NodeHashSet SeamOf(absl::Span<const OuterFace> faces,
                   absl::Span<const ZoneContact> contacts,
                   const NodeHashSet& on_walls, MixedCells& cells) {
  NodeHashSet seam;
  absl::flat_hash_set<Corners> nameless;
  for (const ZoneContact& contact : contacts) {
    Nodes both = faces[contact.first].corners;
    std::ranges::copy(faces[contact.second].corners, std::back_inserter(both));
    if (contact.kind == kWall || std::ranges::none_of(both, [&](int64_t node) {
          return on_walls.contains(node);
        }))
      continue;
    seam.insert(both.begin(), both.end());
    if (contact.kind == kJoined)
      nameless.insert({FaceKey(faces[contact.first].corners),
                       FaceKey(faces[contact.second].corners)});
  }
  std::erase_if(cells.named_faces, [&](const NamedFace& face) {
    return nameless.contains(FaceKey(face.corners));
  });
  return seam;
}

}  // namespace

FaceGap GapBetween(const MixedCells& cells, const OuterFace& ours,
                   const OuterFace& theirs) {
  FaceGap gap = {std::numeric_limits<double>::infinity(), 0, 0};
  for (const int64_t corner : ours.corners) {
    const Point& point = cells.nodes[corner];
    const double distance =
        Distance(point, cells.nodes[Nearest(cells, corner, theirs.corners)]);
    gap.least = std::min(gap.least, distance);
    gap.most = std::max(gap.most, distance);
    gap.rounding = std::max(gap.rounding, 2e-7 * Distance(point));
  }
  return gap;
}

std::vector<ZoneContact> FindContacts(const MixedCells& cells,
                                      absl::Span<const OuterFace> faces,
                                      absl::Span<const int> zone_of_cell,
                                      const NodeHashSet& connected) {
  std::vector<Point> centres;
  centres.reserve(faces.size());
  for (const OuterFace& face : faces)
    centres.push_back(cells.Mean(face.corners));
  const FaceIndex index(centres);
  std::vector<ZoneContact> contacts;
  for (int64_t first = 0; first < std::ssize(faces); ++first) {
    const OuterFace& ours = faces[first];
    const double reach = cells.Thickness(ours.cell) / 10;
    for (const int64_t second : index.Near(centres[first], reach)) {
      const OuterFace& theirs = faces[second];
      if (second < first ||
          zone_of_cell[ours.cell] == zone_of_cell[theirs.cell] ||
          ours.corners.size() != theirs.corners.size())
        continue;
      const FaceGap gap = GapBetween(cells, ours, theirs);
      const bool declared =
          HasAll(connected, ours.corners) && HasAll(connected, theirs.corners);
      if (gap.most <= std::min(reach, cells.Thickness(theirs.cell) / 10) &&
          (declared || gap.most <= gap.rounding))
        contacts.push_back({first, second, declared});
    }
  }
  return contacts;
}

absl::StatusOr<Nodes> JoinContacts(absl::Span<const OuterFace> faces,
                                   absl::Span<ZoneContact> contacts,
                                   MixedCells& cells) {
  NodeHashSet on_walls;
  for (const ZoneContact& contact : contacts) {
    if (contact.kind == kJoined) continue;
    for (const int64_t face : {contact.first, contact.second})
      on_walls.insert(faces[face].corners.begin(), faces[face].corners.end());
  }
  DisjointNodes coincident(cells.nodes.size());
  DisjointNodes merged(cells.nodes.size());
  for (const ZoneContact& contact : contacts) {
    const auto nodes_of = [&](int64_t face) {
      return cells.FaceNodes(faces[face].cell, faces[face].face);
    };
    // One side may be an incomplete element.
    Nodes fewer = nodes_of(contact.first);
    Nodes more = nodes_of(contact.second);
    if (fewer.size() > more.size()) std::swap(fewer, more);
    for (const int64_t node : fewer) {
      const int64_t twin = Nearest(cells, node, more);
      coincident.Unite(node, twin);
      if (contact.kind == kJoined && !on_walls.contains(node) &&
          !on_walls.contains(twin))
        merged.Unite(node, twin);
    }
  }
  const Nodes places = std::move(coincident).Roots();
  for (size_t node = 0; node < places.size(); ++node)
    cells.nodes[node] = cells.nodes[places[node]];

  const NodeHashSet seam = SeamOf(faces, contacts, on_walls, cells);
  for (ZoneContact& contact : contacts) {
    if (contact.kind == kWall && HasAll(seam, faces[contact.first].corners))
      contact.kind = kWallIfNamed;
  }
  Nodes replacements = std::move(merged).Roots();
  cells.ReplaceNodes(replacements);
  PeriodicImage copy = {"the zones touch", Point{}, {}};
  for (const int64_t node : seam) copy.nodes.insert(replacements[node]);
  if (!seam.empty())
    NSFR_RETURN_IF_ERROR(cells.AddPeriodicImage(std::move(copy), {}));
  return replacements;
}

}  // namespace nsfr
