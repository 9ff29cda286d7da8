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

// The mean of each input, the variance of each of VariablesWithVariance() and,
// for an equation with a momentum, the Reynolds stresses. Those of the velocity
// and of transported variables are weighted by the density, as Favre's are.
struct Moments {
  static int Size(const ReferenceElement& element) {
    return element.variables +
           static_cast<int>(
               VariablesWithVariance(element.scheme.layout()).size()) +
           (element.scheme.traits().has_momentum ? Stresses::Size(element) : 0);
  }
};

// These work in double precision in every run. A late step has a tiny share,
// which a float would lose.
struct MomentKernels {
  // Adds a state that has this `share` of the weight so far, its own included.
  // The batch has `lanes` lanes, which may be several vectors.
  void (*add)(const ReferenceElement& element, int lanes,
              Nodal<const States> state, double share, Nodal<Moments> moments);
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_STATISTICS_MOMENT_KERNELS_H_
