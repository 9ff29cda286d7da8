// Which unknowns the scheme couples, in the basis of the Lobatto nodes. Where
// the entropy variables are projected that holds only as far as the state is
// smooth.
#ifndef NSFR_OPERATORS_SOLVERS_IMPLICIT_COUPLING_H_
#define NSFR_OPERATORS_SOLVERS_IMPLICIT_COUPLING_H_

#include <vector>

#include "mesh/mesh.h"
#include "operators/solvers/sparse/graph.h"

namespace nsfr {

// It has a vertex for each node of that degree, element after element. The
// faces of a `troubled` element see all its nodes; the list may be empty.
Graph CouplingGraph(const Mesh& mesh, int degree, bool viscous,
                    const std::vector<bool>& troubled);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_IMPLICIT_COUPLING_H_
