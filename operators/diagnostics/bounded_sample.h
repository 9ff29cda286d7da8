// Interpolation between an element's nodes, as all outputs do it.
//
// The scheme keeps density and pressure positive only at the nodes. A point
// takes the element's polynomial unless that is not physical there, and then it
// is interpolated linearly between the nodes around it. In a troubled element,
// whose nodes stand for finite volumes, every value is also kept within the
// range that it has at the nodes. A scalar that the scheme bounds stays within
// those bounds.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_BOUNDED_SAMPLE_H_
#define NSFR_OPERATORS_DIAGNOSTICS_BOUNDED_SAMPLE_H_

#include <functional>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/types/span.h"
#include "basis/matrix.h"
#include "operators/space/space.h"

namespace nsfr {

// Says whether one of this rank's elements is troubled. Any thread may call it.
using IsTroubled = std::function<bool(Slot)>;

inline bool NeverTroubled(Slot /*slot*/) { return false; }

// A tensor-product grid of points in the reference element. Values at the nodes
// and at the points are stored [z][y][x][component].
class SampleGrid {
 public:
  // `nodes` holds the reference coordinates of one line of the element's nodes,
  // and `axes` those of the points along each axis.
  SampleGrid(absl::Span<const double> nodes,
             const std::vector<std::vector<double>>& axes);
  // The grid that has the same `points` along each axis.
  SampleGrid(absl::Span<const double> nodes, int dimension,
             const std::vector<double>& points)
      : SampleGrid(nodes, std::vector(dimension, points)) {}

  // The grid of one point.
  static SampleGrid At(absl::Span<const double> nodes, int dimension,
                       const Point& reference);

  // The polynomial through the `nodal` values, evaluated at the points with no
  // bounds.
  std::vector<double> Polynomial(int components,
                                 absl::Span<const double> nodal) const;

  // Interpolates the `nodal` values to the points. Where the polynomial fails
  // `is_physical`, which is given one point's components, the interpolation is
  // linear. If `troubled`, each component is clipped to its range at the nodes.
  std::vector<double> Bounded(
      int components, absl::Span<const double> nodal, bool troubled,
      absl::FunctionRef<bool(absl::Span<const double>)> is_physical) const;

  // Bounded() for the conservative variables. In a troubled element the ranges
  // are those of the state's inputs, such as density, velocity and pressure.
  std::vector<double> State(const Scheme& scheme,
                            const std::vector<double>& nodal,
                            bool troubled) const;

 private:
  // The polynomial and the piecewise linear interpolation matrix of each axis.
  std::vector<Matrix> polynomial_;
  std::vector<Matrix> linear_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_BOUNDED_SAMPLE_H_
