// What a CGNS file has, or links to, that does not reach the mesh.
#ifndef NSFR_MESH_FORMATS_CGNS_OMISSIONS_H_
#define NSFR_MESH_FORMATS_CGNS_OMISSIONS_H_

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "mesh/formats/cgns_tree.h"

namespace nsfr {

// Fails if a link that leads nowhere may stand for a part of the first base's
// mesh. One to a solution does no harm.
absl::Status CheckLinks(const CgnsNode& root);

// Names the first link under `node` that leads nowhere, in a sentence that can
// follow a refusal. Empty if there is none.
std::string DescribeMissingLink(const CgnsNode& node);

// A warning for each kind of node that would change the mesh, but is not read.
std::vector<std::string> WarningsOfOmissions(const CgnsNode& root);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_CGNS_OMISSIONS_H_
