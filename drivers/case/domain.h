// The mesh of a case, with a condition for each of its boundaries.
#ifndef NSFR_DRIVERS_CASE_DOMAIN_H_
#define NSFR_DRIVERS_CASE_DOMAIN_H_

#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "drivers/case/case_file.h"
#include "drivers/case/mesh_file.h"

namespace nsfr {

// A mesh whose boundaries are matched with the case's boundary conditions.
struct Domain : OpenedMesh {
  // For each boundary of the mesh, the index of its block in the case.
  std::vector<int> condition_of_boundary;
};

// Builds the case's box or reads its mesh file, and checks that every boundary
// has a condition. Refuses a mesh file that would take over `max_bytes` of
// memory. Every rank must call it, and all get the same status.
absl::StatusOr<Domain> MakeDomain(const CaseFile& file, int64_t max_bytes,
                                  const Communicator& ranks = {});

// The case's settings for reading a mesh file: the scale, the periodic pairs
// and their tolerance, the boundary names that it uses, and what it asks of a
// structured grid.
absl::StatusOr<MeshPlan> PlanOf(const CaseFile& file);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_DOMAIN_H_
