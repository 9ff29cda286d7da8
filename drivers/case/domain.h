// The mesh of a case, with a condition for each of its boundaries.
#ifndef NSFR_DRIVERS_CASE_DOMAIN_H_
#define NSFR_DRIVERS_CASE_DOMAIN_H_

#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "drivers/case/case_file.h"
#include "drivers/case/mesh_file.h"

namespace nsfr {

struct Domain : OpenedMesh {
  // For each boundary of the mesh, the index of its block in the case.
  std::vector<int> condition_of_boundary;
};

// A mesh file that would take over `max_bytes` of memory is refused. The ranks
// must agree on the result.
absl::StatusOr<Domain> MakeDomain(const CaseFile& file, int64_t max_bytes,
                                  const Communicator& ranks = {});

// What the case says of a mesh file.
MeshPlan PlanOf(const pb::Case& spec);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_DOMAIN_H_
