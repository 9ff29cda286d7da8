// How a preconditioner learns the entries of a matrix that is known only by its
// products.
#ifndef NSFR_OPERATORS_SOLVERS_IMPLICIT_PROBE_H_
#define NSFR_OPERATORS_SOLVERS_IMPLICIT_PROBE_H_

#include "absl/functional/function_ref.h"
#include "mesh/storage/field.h"

namespace nsfr {

// A matrix-free operator: fill `in`, call multiply(), and read `out`. Every
// rank must call multiply() together.
struct Probe {
  Field& in;
  const Field& out;
  absl::FunctionRef<void()> multiply;  // Forms `out` from `in`.

  // One over the typical size of each variable, with one point for each
  // element.
  const Field& inverse_sizes;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_IMPLICIT_PROBE_H_
