// Warnings about boundaries that are probably not where the mesh's author
// meant.
#ifndef NSFR_MESH_UNSTRUCTURED_BOUNDARY_WARNINGS_H_
#define NSFR_MESH_UNSTRUCTURED_BOUNDARY_WARNINGS_H_

#include <string>

#include "mesh/unstructured/cells.h"
#include "mesh/unstructured/connectivity.h"

namespace nsfr {

// Each adds to `cells.warnings`.

// About the faces of a `wanted` name that two elements share. `links` must not
// yet have the periodic faces.
void WarnOfInteriorFaces(absl::Span<const std::string> wanted,
                         const Links& links, Cells& cells);

// About an untagged boundary that rests on the elements opposite, as the two
// sides of a curved interface do if their faces do not match.
void WarnOfUnjoinedFaces(const Links& links, Cells& cells);

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_BOUNDARY_WARNINGS_H_
