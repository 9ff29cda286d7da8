// The flow at fixed points, from the polynomials of their elements.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_POINT_SAMPLER_H_
#define NSFR_OPERATORS_DIAGNOSTICS_POINT_SAMPLER_H_

#include <array>
#include <vector>

#include "operators/diagnostics/bounded_sample.h"
#include "operators/diagnostics/element_points.h"
#include "operators/space/space.h"

namespace nsfr {

// Evaluates the quantities of one output at this rank's points. It does not
// communicate. `space` must outlive it.
class PointSampler {
 public:
  PointSampler(const Space& space, const std::vector<ElementPoints>& elements,
               ShownIn output);

  const Quantities& quantities() const { return quantities_; }
  // The number of values at each point.
  int width() const { return quantities_.columns(); }

  // The columns of quantities() at each point in turn, valid until the next
  // call. The state is bounded as in SampleGrid::State(). Gradients are those
  // of the element's own polynomial.
  const std::vector<double>& Sample(const Field& state,
                                    const IsTroubled& troubled = NeverTroubled);

 private:
  struct Site {
    size_t row;  // The point's place in the result.
    Point reference;
    // The number of the element's `axes`, from the first, along which the site
    // before has the same coordinate.
    int shared;
    // The derivatives of the position, as [reference axis][axis].
    std::array<Point, 3> tangents;
    double radius;
  };

  // A polynomial is summed along one reference axis after another. The sites
  // are sorted so that those in a plane or a line share their first sums.
  struct Element {
    Slot slot;
    std::array<int, 3> axes;  // In the order of the sums.
    std::vector<Site> sites;
    // As [site][axis of `axes`][value or derivative][node of a line].
    std::vector<double> weights;
  };
  class PartialSums;

  Element Prepare(const ElementPoints& points, size_t first_row) const;
  void SampleElement(const Element& element, const Field& state, bool troubled,
                     PartialSums& sums);

  const Space& space_;
  Quantities quantities_;
  std::vector<Element> elements_;
  std::vector<double> values_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_POINT_SAMPLER_H_
