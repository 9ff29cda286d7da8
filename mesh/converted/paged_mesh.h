// A converted mesh that loads each page of elements on first use.
#ifndef NSFR_MESH_CONVERTED_PAGED_MESH_H_
#define NSFR_MESH_CONVERTED_PAGED_MESH_H_

#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "mesh/converted/header.h"
#include "mesh/parallel/communicator.h"

namespace nsfr {

// Opens a converted mesh. Each rank validates only its own equal share of the
// elements, so the caller must combine the ranks' statuses with
// Communicator::Agree(). A page that cannot be read later aborts the run.
absl::StatusOr<std::unique_ptr<Mesh>> OpenPagedMesh(const std::string& path,
                                                    ConvertedHeader header,
                                                    const Communicator& ranks);

}  // namespace nsfr

#endif  // NSFR_MESH_CONVERTED_PAGED_MESH_H_
