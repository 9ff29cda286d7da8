// Solves exactly with a matrix A on the polynomials of one degree:
//
//   z = P (P^T M A P)^-1 P^T M r,
//
// where P interpolates from that degree's Lobatto nodes and M is the mass
// matrix. In that basis only the nodes on faces couple elements, on either node
// set. The root holds the factors, so the partition has no say in them.
#ifndef NSFR_OPERATORS_SOLVERS_IMPLICIT_DIRECT_LEVEL_H_
#define NSFR_OPERATORS_SOLVERS_IMPLICIT_DIRECT_LEVEL_H_

#include <vector>

#include "operators/solvers/implicit/preconditioner_plan.h"
#include "operators/solvers/implicit/probe.h"
#include "operators/solvers/sparse/sparse_lu.h"
#include "operators/space/space.h"

namespace nsfr {

// Every rank makes the same calls.
class DirectLevel {
 public:
  DirectLevel(const Space& space, const DirectPlan& plan);

  // `blending` holds the factors of shock capturing, or is null if they do not
  // change which nodes are coupled.
  void Factor(const Probe& probe, const Field* blending);
  void Solve(const Field& r, Field& z);

 private:
  // Makes the root's factors, and returns the plan that they have.
  const DirectPlan& Allocate(const Field* blending);

  // Between a field and `values_`.
  void Restrict(const Field& fine);
  void Prolong(Field& fine);

  // The root's values are those of all ranks.
  enum class Direction { kToRoot, kFromRoot };
  void Share(Direction direction);

  // Applies `matrix` along each axis, from `in` through the scratch to `out`.
  void Transfer(const Matrix& matrix, const LineKernels& kernels,
                ConstScalars in, Scalars out, int thread);

  double* ValuesOf(Slot slot);

  const Space& space_;
  const DirectPlan& plan_;
  int size_;  // The values of one element.
  int64_t first_element_;
  Matrix to_fine_;
  Matrix to_coarse_;
  LineKernels coarse_lines_;
  std::optional<DirectPlan> troubled_plan_;
  std::optional<SparseLu> factors_;
  std::vector<double> values_;  // [element][node][variable], in units of size.
  Field sizes_ = space_.NewField(1, space_.element().variables);
  Scratch<Nodal<States>> batch_{space_};
  std::array<Scratch<Nodal<States>>, 2> between_ = {
      Scratch<Nodal<States>>(space_), Scratch<Nodal<States>>(space_)};
  Transfers transfers_{space_.ranks()};
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_IMPLICIT_DIRECT_LEVEL_H_
