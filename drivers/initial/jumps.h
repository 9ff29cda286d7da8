// Finds where a state's formulas jump. A steep but continuous formula does not.
#ifndef NSFR_DRIVERS_INITIAL_JUMPS_H_
#define NSFR_DRIVERS_INITIAL_JUMPS_H_

#include <vector>

#include "operators/element/forcing.h"
#include "operators/element/reference_element.h"

namespace nsfr {

// For one thread. Values are a state's inputs, as [point][input].
class JumpFinder {
 public:
  // The function is called between the nodes, where it need not be valid.
  JumpFinder(const Mesh& mesh, const ReferenceElement& element,
             PointFunction function);

  // `values` are those at the Lobatto points. One that lies on a jump along the
  // element's boundary becomes its limit from inside. Returns the inputs that
  // jump within the element.
  std::vector<int> Mend(int64_t id, std::vector<double>& values) const;

  // The mean over each subcell.
  std::vector<double> SubcellMeans(int64_t id) const;

 private:
  double At(const Point& x, int input) const;
  bool JumpsBetween(Point from, Point to, int input) const;

  const Mesh& mesh_;
  const ReferenceElement& element_;
  PointFunction function_;
  std::vector<double> drawn_in_;  // The Lobatto points, with their ends inside.
  std::vector<double> fine_points_;
  Matrix to_means_;
  mutable std::vector<double> result_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_INITIAL_JUMPS_H_
