// The mesh of a case, with a condition for each of its boundaries.
#ifndef NSFR_DRIVERS_CASE_DOMAIN_H_
#define NSFR_DRIVERS_CASE_DOMAIN_H_

#include <cstdint>
#include <memory>
#include <vector>

#include "absl/status/statusor.h"
#include "drivers/case/case_file.h"
#include "mesh/mesh.h"

namespace nsfr {

struct Domain {
  std::unique_ptr<Mesh> mesh;
  // For each boundary of the mesh, the index of its block in the case.
  std::vector<int> condition_of_boundary;
};

// A mesh file larger than `max_bytes` is refused unread.
absl::StatusOr<Domain> MakeDomain(const CaseFile& file, int64_t max_bytes);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_DOMAIN_H_
