// Warnings about boundaries that are probably not where the mesh's author
// meant.
#ifndef NSFR_MESH_UNSTRUCTURED_BOUNDARY_WARNINGS_H_
#define NSFR_MESH_UNSTRUCTURED_BOUNDARY_WARNINGS_H_

#include <string>

#include "mesh/unstructured/cells.h"
#include "mesh/unstructured/connectivity.h"

namespace nsfr {

// Both functions below append to `cells.warnings`.

// Warns if a face with a name in `wanted` lies between two elements, where its
// boundary condition cannot act. Call this before periodic faces are joined.
void WarnOfInteriorFaces(absl::Span<const std::string> wanted,
                         const Links& links, Cells& cells);

// Warns if an untagged boundary touches or overlaps the elements opposite, as
// the two sides of a curved interface do if their faces do not match. Call this
// after NameBoundaries().
void WarnOfUnjoinedFaces(const Links& links, Cells& cells);

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_BOUNDARY_WARNINGS_H_
