// The Jacobian of du/dt as a sparse matrix, for analysis.
#ifndef NSFR_OPERATORS_SOLVERS_IMPLICIT_JACOBIAN_MATRIX_H_
#define NSFR_OPERATORS_SOLVERS_IMPLICIT_JACOBIAN_MATRIX_H_

#include <cstdint>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "operators/stage/discretization.h"

namespace nsfr {

// The entries that are not zero, in no order. Rows and columns count the values
// of the state as [element][node][variable], in the order of the mesh's file.
struct JacobianEntries {
  std::vector<int32_t> rows;
  std::vector<int32_t> columns;
  std::vector<double> values;
  // The relative difference between the matrix's product with a random vector
  // and the derivative along that vector. It is large where du/dt has a kink.
  double mismatch = 0;
};

// Finds the matrix by central differences. Elements that are far enough apart
// are perturbed together. The mesh must be on one rank. It fails if the entries
// outgrow `max_bytes`, or with any error of `proceed`, which it calls often.
absl::StatusOr<JacobianEntries> MeasureJacobian(
    Discretization& discretization, const Field& state, double time,
    double max_bytes, absl::FunctionRef<absl::Status()> proceed);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_IMPLICIT_JACOBIAN_MATRIX_H_
