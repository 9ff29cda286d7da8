// A converted mesh that reads a page when it is first asked for.
#ifndef NSFR_MESH_CONVERTED_PAGED_MESH_H_
#define NSFR_MESH_CONVERTED_PAGED_MESH_H_

#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "mesh/converted/header.h"
#include "mesh/parallel/communicator.h"

namespace nsfr {

// It checks this rank's equal share of the pages, so the ranks must agree on
// the result. A page that cannot be read after that ends the run.
absl::StatusOr<std::unique_ptr<Mesh>> OpenPagedMesh(const std::string& path,
                                                    ConvertedHeader header,
                                                    const Communicator& ranks);

}  // namespace nsfr

#endif  // NSFR_MESH_CONVERTED_PAGED_MESH_H_
