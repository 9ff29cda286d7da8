// Joins the zones of a mesh, each with its own nodes, where their faces touch.
#ifndef NSFR_MESH_UNSTRUCTURED_ZONE_CONTACTS_H_
#define NSFR_MESH_UNSTRUCTURED_ZONE_CONTACTS_H_

#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "mesh/unstructured/mixed_cells.h"
#include "mesh/unstructured/outer_faces.h"

namespace nsfr {

// Two faces of different zones that lie on each other.
struct ZoneContact {
  enum class Kind : uint8_t {
    kJoined,
    kWallIfNamed,  // Joined, unless the case gives its name a condition.
    kWall
  };

  // Indices into the list of outer faces, with `first` less than `second`.
  int64_t first;
  int64_t second;
  bool declared;  // Whether the file connects the two.
  Kind kind = Kind::kJoined;
};

// The distances from the corners of one face to the nearest corners of another.
struct FaceGap {
  double least;
  double most;
  double rounding;  // What coordinates of seven digits may put between them.
};
FaceGap GapBetween(const MixedCells& cells, const OuterFace& ours,
                   const OuterFace& theirs);

// Finds the pairs of coincident faces of different zones. Their corners must
// agree to seven digits or, if they are all among the `connected` nodes, to a
// tenth of their cells' thickness.
std::vector<ZoneContact> FindContacts(
    const MixedCells& cells, absl::Span<const OuterFace> faces,
    absl::Span<const int> zone_of_cell,
    const absl::flat_hash_set<int64_t>& connected);

// Merges the nodes of the joined faces, and returns the new index of each node.
// The nodes of walls are not merged, so the joined faces beside them form a
// seam (see PeriodicImage::is_seam()). A wall that has all its corners on that
// seam becomes kWallIfNamed.
absl::StatusOr<std::vector<int64_t>> JoinContacts(
    absl::Span<const OuterFace> faces, absl::Span<ZoneContact> contacts,
    MixedCells& cells);

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_ZONE_CONTACTS_H_
