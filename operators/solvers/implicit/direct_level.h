// Solves exactly with a matrix A on the polynomials of one degree:
//
//   z = P (P^T M A P)^-1 P^T M r,
//
// where P interpolates from that degree's Lobatto nodes and M is the mass
// matrix. In that basis only the nodes on faces couple elements, on either node
// set. The root rank holds the factors, so they do not depend on the partition.
#ifndef NSFR_OPERATORS_SOLVERS_IMPLICIT_DIRECT_LEVEL_H_
#define NSFR_OPERATORS_SOLVERS_IMPLICIT_DIRECT_LEVEL_H_

#include <vector>

#include "operators/solvers/implicit/preconditioner_plan.h"
#include "operators/solvers/implicit/probe.h"
#include "operators/solvers/sparse/sparse_lu.h"
#include "operators/space/space.h"

namespace nsfr {

// The preconditioner's sparse direct solve, which is a Galerkin coarse-grid
// correction if the plan's degree is below the scheme's. If the plan covers
// only some elements, z is zero in the others. Call Factor(), and then Solve()
// any number of times. `space` and `plan` must outlive it. Every rank must make
// the same calls.
class DirectLevel {
 public:
  DirectLevel(const Space& space, const DirectPlan& plan);

  // Assembles P^T M A P by probing, and factors it. `blending` holds the
  // blending factors of shock capturing, or is null if they do not change which
  // nodes are coupled.
  void Factor(const Probe& probe, const Field* blending);
  // z = P (P^T M A P)^-1 P^T M r.
  void Solve(const Field& r, Field& z);

 private:
  // Allocates the root's factors, and returns the plan that they follow.
  const DirectPlan& Allocate(const Field* blending);

  // values_ = P^T M fine, gathered on the root.
  void Restrict(const Field& fine);
  // fine = P values_, scattered from the root and scaled by sizes_.
  void Prolong(Field& fine);

  // Share() gathers or scatters `values_`, which on the root has every rank's.
  enum class Direction { kToRoot, kFromRoot };
  void Share(Direction direction);

  // Applies `matrix` along each axis, from `in` through the scratch to `out`.
  void Transfer(const Matrix& matrix, const LineKernels& kernels,
                ConstScalars in, Scalars out, int thread);

  // On the root, Pack() moves the values of the plan's elements to the front of
  // `values_`. Unpack() moves them back, and zeroes those of the others.
  void Pack();
  void Unpack();

  double* ValuesOf(Slot slot);

  const Space& space_;
  const DirectPlan& plan_;
  int size_;  // The number of unknowns in one element.
  int64_t first_element_;
  Matrix to_fine_;
  Matrix to_coarse_;
  LineKernels coarse_lines_;
  std::optional<DirectPlan> troubled_plan_;
  std::optional<SparseLu> factors_;
  // A vector at the plan's degree, as [element][node][variable]. A solution is
  // in units of the typical sizes.
  std::vector<double> values_;
  Field sizes_ = space_.NewField(1, space_.element().variables);
  Scratch<Nodal<States>> batch_{space_};
  std::array<Scratch<Nodal<States>>, 2> between_ = {
      Scratch<Nodal<States>>(space_), Scratch<Nodal<States>>(space_)};
  Transfers transfers_{space_.ranks()};
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_IMPLICIT_DIRECT_LEVEL_H_
