// Sums and maxima over all elements of all ranks. Neither depends on how the
// elements are shared out.
#ifndef NSFR_OPERATORS_SPACE_REDUCTIONS_H_
#define NSFR_OPERATORS_SPACE_REDUCTIONS_H_

#include "absl/types/span.h"
#include "operators/space/space.h"

namespace nsfr {

// Of the first components of a field with one point to an element. Every rank
// calls them.
void SumOverMesh(const Space& space, const Field& values,
                 absl::Span<double> sums);
void MaxOverMesh(const Space& space, const Field& values,
                 absl::Span<double> maxima);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SPACE_REDUCTIONS_H_
