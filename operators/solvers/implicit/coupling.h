// The sparsity pattern of the scheme's Jacobian, in the basis of the Lobatto
// nodes. With entropy projection the pattern holds only as far as the state is
// smooth.
#ifndef NSFR_OPERATORS_SOLVERS_IMPLICIT_COUPLING_H_
#define NSFR_OPERATORS_SOLVERS_IMPLICIT_COUPLING_H_

#include <vector>

#include "mesh/mesh.h"
#include "operators/solvers/sparse/graph.h"

namespace nsfr {

// The graph of the Jacobian, with a vertex for each Lobatto node of `degree`,
// element after element. The faces of a `troubled` element depend on all its
// nodes. `troubled` has an entry for each element, or is empty. If `elements`
// lists some, in rising order, the graph has only those.
Graph CouplingGraph(const Mesh& mesh, int degree, bool viscous,
                    const std::vector<bool>& troubled,
                    const std::vector<int64_t>& elements = {});

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_IMPLICIT_COUPLING_H_
