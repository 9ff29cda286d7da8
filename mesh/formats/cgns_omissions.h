// Reports the parts of a CGNS file that are not read, and its broken links.
#ifndef NSFR_MESH_FORMATS_CGNS_OMISSIONS_H_
#define NSFR_MESH_FORMATS_CGNS_OMISSIONS_H_

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "mesh/formats/cgns_tree.h"

namespace nsfr {

// Fails if a broken link may stand for a part of the first base's mesh. A
// broken link to a solution is harmless.
absl::Status CheckLinks(const CgnsNode& root);

// Describes the first broken link under `node`, in a sentence that can follow
// an error message. Empty if there is none.
std::string DescribeMissingLink(const CgnsNode& node);

bool IsAxisymmetricAboutX(const CgnsNode& base);

// A warning for each kind of node that would change the mesh, but is not read.
std::vector<std::string> WarningsOfOmissions(const CgnsNode& root);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_CGNS_OMISSIONS_H_
