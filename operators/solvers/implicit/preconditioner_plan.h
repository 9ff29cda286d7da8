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
  kBlocks,  // A lower degree's factorization, and block or line Gauss-Seidel.
  kLean,    // A factorization at degree 0, and no element blocks.
};

// The plan for factoring the matrix at one degree. Its graph has a vertex for
// each Lobatto node of each element that it covers.
struct DirectPlan {
  int degree;
  double operations;  // Floating-point operations in one factorization.
  double bytes;
  double most_bytes;  // The memory allowed once elements are troubled.

  // These four are empty except on the root rank.
  std::vector<int64_t> elements;  // Those that it covers, unless it covers all.
  Graph graph;
  Graph groups;  // Sets of vertices that one product can probe together.
  Elimination elimination;
};

struct PreconditionerPlan {
  // One of the sizes in a DirectPlan, summed over `lines`.
  double OfLines(double DirectPlan::*size) const;
  // The same, with `direct` too.
  double OfFactors(double DirectPlan::*size) const {
    return OfLines(size) + (direct ? (*direct).*size : 0);
  }

  std::optional<DirectPlan> direct;  // None if the mesh is too large for any.
  // Each colour of ColourLines(), if a sweep over those is the smoother.
  std::vector<DirectPlan> lines;
  bool blocks = false;     // Whether ElementBlocks is the smoother.
  double block_bytes = 0;  // The blocks' memory, over all ranks.
};

// Plans the highest degree of direct solve that `choice` and its budget of work
// and memory allow. Every rank must call it.
PreconditionerPlan PlanPreconditioner(const Mesh& mesh, const Scheme& scheme,
                                      Preconditioning choice,
                                      const Communicator& ranks);

// Whether the face values of a troubled element depend on all its nodes, and
// not just on those that lie on the face.
bool CouplesTroubledElements(const Scheme& scheme);

// The root's plan for a state in which these elements are troubled. Empty if
// that would take more memory than `plan` has allowed for.
std::optional<DirectPlan> WithTroubledElements(
    const Mesh& mesh, const Scheme& scheme, const DirectPlan& plan,
    const std::vector<bool>& troubled);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_IMPLICIT_PRECONDITIONER_PLAN_H_
