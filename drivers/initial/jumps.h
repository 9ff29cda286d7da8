// Finds the discontinuities in the formulas of an initial state. A steep but
// continuous formula has none.
#ifndef NSFR_DRIVERS_INITIAL_JUMPS_H_
#define NSFR_DRIVERS_INITIAL_JUMPS_H_

#include <vector>

#include "operators/element/forcing.h"
#include "operators/element/reference_element.h"

namespace nsfr {

// Searches one element at a time, at t = 0. It is not thread-safe, so give each
// thread a copy. Values are a state's inputs (the variables in which a case
// gives it), as [point][input], and `id` is an element's index in the mesh.
class JumpFinder {
 public:
  // `mesh` and `element` must outlive the finder. `function` is also called
  // between the nodes, where its values need not be valid.
  JumpFinder(const Mesh& mesh, const ReferenceElement& element,
             PointFunction function);

  // Returns the inputs that jump within the element. `values` are those at its
  // Lobatto points, and any that lies on a jump along the element's boundary is
  // replaced by its limit from inside.
  std::vector<int> FindJumps(int64_t id, std::vector<double>& values) const;

  // The mean of each input over each subcell, as [subcell][input].
  std::vector<double> SubcellMeans(int64_t id) const;

 private:
  double At(const Point& x, int input) const;
  bool JumpsBetween(Point from, Point to, int input) const;

  const Mesh& mesh_;
  const ReferenceElement& element_;
  PointFunction function_;
  std::vector<double>
      inset_points_;  // The Lobatto points, with their ends inside.
  std::vector<double> fine_points_;
  Matrix to_means_;
  mutable std::vector<double> result_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_INITIAL_JUMPS_H_
