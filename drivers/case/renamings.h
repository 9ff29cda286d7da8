// Applies the case's mesh.rename.
#ifndef NSFR_DRIVERS_CASE_RENAMINGS_H_
#define NSFR_DRIVERS_CASE_RENAMINGS_H_

#include <memory>
#include <vector>

#include "absl/status/statusor.h"
#include "drivers/case/case_file.h"
#include "drivers/case/mesh_file.h"
#include "mesh/wrappers/renamed_mesh.h"

namespace nsfr {

absl::StatusOr<std::vector<Renaming>> RenamingsOf(const CaseFile& file);

// Whether a pair of mesh.periodic has a name that a renaming takes or gives.
bool PairsRenamedFaces(const pb::Mesh& mesh);

// Renames the faces of `opened`, and adds a warning to it if a part's edge
// crosses faces. Refuses a renaming that finds no face. `periodic` is as
// RenamedMesh takes it. Every rank must call this, and all get the same status.
absl::Status Rename(const CaseFile& file, std::unique_ptr<Mesh> periodic,
                    const Communicator& ranks, OpenedMesh& opened);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_RENAMINGS_H_
