// Sums and maxima over all elements of all ranks. Neither depends on the
// partition.
#ifndef NSFR_OPERATORS_SPACE_REDUCTIONS_H_
#define NSFR_OPERATORS_SPACE_REDUCTIONS_H_

#include "absl/types/span.h"
#include "operators/space/space.h"

namespace nsfr {

// Sums each of the first sums.size() components of a field that has one point
// for each element. Every rank must call it.
void SumOverMesh(const Space& space, const Field& values,
                 absl::Span<double> sums);

// The sum of W J over all nodes. Every rank must call it.
double VolumeOf(const Space& space);

// Finds the maximum of each of the first maxima.size() components of a field
// that has one point for each element. Every rank must call it.
void MaxOverMesh(const Space& space, const Field& values,
                 absl::Span<double> maxima);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SPACE_REDUCTIONS_H_
