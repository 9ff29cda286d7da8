// Finds the faces of a structured grid's blocks that lie on each other.
#ifndef NSFR_MESH_STRUCTURED_BLOCK_CONTACTS_H_
#define NSFR_MESH_STRUCTURED_BLOCK_CONTACTS_H_

#include <vector>

#include "mesh/unstructured/zone_contacts.h"

namespace nsfr {

// The pairs of coincident `faces`, within a block or between two. The corners
// of a pair agree to a tenth of its cells' thickness, and one of these holds:
//   - The file connects both faces, as `connected` tells for each face.
//   - The corners agree to seven digits.
//   - Along the whole of that cut, they agree to a fiftieth of the thickness.
// So the two sides of a cusp, whose gap grows steadily, are not paired. Appends
// to `cells.warnings` if sides are close without touching anywhere.
std::vector<ZoneContact> FindBlockContacts(absl::Span<const OuterFace> faces,
                                           const std::vector<bool>& connected,
                                           MixedCells& cells);

}  // namespace nsfr

#endif  // NSFR_MESH_STRUCTURED_BLOCK_CONTACTS_H_
