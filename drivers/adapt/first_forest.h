// The mesh on which a case that refines its own starts.
#ifndef NSFR_DRIVERS_ADAPT_FIRST_FOREST_H_
#define NSFR_DRIVERS_ADAPT_FIRST_FOREST_H_

#include <memory>

#include "absl/functional/function_ref.h"
#include "drivers/case/problem.h"
#include "mesh/forest/refined_mesh.h"

namespace nsfr {

using ForestMesh = std::shared_ptr<const RefinedMesh>;

// The problem's mesh as a forest, refined as mesh.refine asks. It is null if
// the case has neither that nor `adapt`. bytes_of(mesh) is the memory that a
// run on a mesh takes. Every rank must call it, and all get the same status.
absl::StatusOr<ForestMesh> FirstForest(
    const Problem& problem, absl::FunctionRef<double(const Mesh&)> bytes_of);

// RefinedMesh::With(), with the shares of the ranks weighted by the stages that
// each leaf takes in a multirate step.
ForestMesh NextForest(const RefinedMesh& mesh, Leaves leaves,
                      const Scheme& scheme);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_ADAPT_FIRST_FOREST_H_
