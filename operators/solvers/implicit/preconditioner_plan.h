// Which preconditioner a case gets. That depends on its mesh and its scheme
// alone, and never on the machine or the partition.
#ifndef NSFR_OPERATORS_SOLVERS_IMPLICIT_PRECONDITIONER_PLAN_H_
#define NSFR_OPERATORS_SOLVERS_IMPLICIT_PRECONDITIONER_PLAN_H_

#include <optional>
#include <vector>

#include "mesh/mesh.h"
#include "mesh/parallel/communicator.h"
#include "operators/element/scheme.h"
#include "operators/solvers/sparse/elimination.h"

namespace nsfr {

enum class Preconditioning {
  kAutomatic,  // kDirect if that is cheap enough, and otherwise kBlocks.
  kDirect,     // A sparse factorization of the whole matrix.
  kBlocks,     // One of a lower degree, and then the elements' own blocks.
  kLean,       // One of degree 0, and no blocks.
};

// The matrix at one degree, with a vertex for each Lobatto node of each
// element.
struct DirectPlan {
  int degree;
  double operations;
  double bytes;
  double most_bytes;  // With troubled elements.

  // On the root alone.
  Graph graph;
  Graph groups;  // Of the vertices that one product can probe.
  Elimination elimination;
};

struct PreconditionerPlan {
  std::optional<DirectPlan> direct;  // None if the mesh is too large for any.
  bool blocks = false;
  double block_bytes = 0;  // Of all ranks together.
};

// Every rank calls it.
PreconditionerPlan PlanPreconditioner(const Mesh& mesh, const Scheme& scheme,
                                      Preconditioning choice,
                                      const Communicator& ranks);

// Whether the faces of an element with a shock see all its nodes, and not just
// those on them.
bool CouplesTroubledElements(const Scheme& scheme);

// The root's plan for a state in which these elements are troubled. Empty if
// that would take more memory than `plan` has allowed for.
std::optional<DirectPlan> WithTroubledElements(
    const Mesh& mesh, const Scheme& scheme, const DirectPlan& plan,
    const std::vector<bool>& troubled);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_IMPLICIT_PRECONDITIONER_PLAN_H_
