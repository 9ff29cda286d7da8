// Running means and variances of a state's inputs.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_STATISTICS_MOMENT_KERNELS_H_
#define NSFR_OPERATORS_DIAGNOSTICS_STATISTICS_MOMENT_KERNELS_H_

#include <vector>
#include "operators/element/views.h"
#include "operators/simd/dispatch.h"

namespace nsfr {

// The variables whose variance is kept: all but the density and the velocity.
inline std::vector<Variable> VariablesWithVariance(const Layout& layout) {
  std::vector<Variable> variables = layout.variables();
  std::erase_if(variables, [](const Variable& one) {
    return one.role == Role::kDensity || one.is_vector;
  });
  return variables;
}

// The layout of a node's moments: the mean of each input, the variance of each
// of VariablesWithVariance() and, for an equation with a momentum, the Reynolds
// stresses. The moments of the velocity and of the transported variables are
// Favre (density-weighted) averages.
struct Moments {
  static int Size(const ReferenceElement& element) {
    return element.variables +
           static_cast<int>(
               VariablesWithVariance(element.scheme.layout()).size()) +
           (element.scheme.traits().has_momentum ? Stresses::Size(element) : 0);
  }
};

// The kernels of the running moments. They use double precision in every run,
// because a late step has a tiny weight that a float would lose.
struct MomentKernels {
  // Updates the moments with one state, by West's algorithm. `share` is the
  // state's weight over the total weight so far, its own included. The batch
  // has `lanes` lanes, which may span several SIMD vectors.
  void (*add)(const ReferenceElement& element, int lanes,
              Nodal<const States> state, double share, Nodal<Moments> moments);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_STATISTICS_MOMENT_KERNELS_H_
