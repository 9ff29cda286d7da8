// The nodes at which a formula is evaluated, in nested bounding boxes, so that
// a search can pass over most of them.
#ifndef NSFR_DRIVERS_CONTROL_FORMULA_SITES_H_
#define NSFR_DRIVERS_CONTROL_FORMULA_SITES_H_

#include <optional>
#include <vector>

#include "absl/functional/function_ref.h"
#include "operators/formula/time_scan.h"
#include "operators/space/space.h"

namespace nsfr {

// A bounding volume hierarchy over the nodes, with three levels: the whole
// mesh, blocks of consecutive elements, and single elements or faces.
class FormulaSites {
 public:
  // Collects the nodes of the faces on `boundary`, or without one those of all
  // elements. `space` must outlive this object. Every rank must call it.
  FormulaSites(const Space& space, std::optional<int> boundary);

  // The bounding box of the nodes of all ranks, or empty if there are no nodes.
  const std::optional<Region>& whole() const { return whole_; }

  // Calls `visit` with the nodes of each element or face of this rank for which
  // `is_of_interest` accepts both its own box and that of its block. The boxes
  // do not depend on the partition. Calls come from any thread, in any order.
  void ForEach(
      absl::FunctionRef<bool(const Region& box, int thread)> is_of_interest,
      absl::FunctionRef<void(const std::vector<Point>& nodes, int thread)>
          visit) const;

 private:
  struct Cell {
    Slot slot;
    int face;  // Negative for the element's own nodes.
    Region box = {};
  };
  struct Block {
    Region box;
    std::vector<Cell> cells;
  };

  std::vector<Point> NodesOf(const Cell& cell) const;

  const Space& space_;
  std::optional<Region> whole_;
  std::vector<Block> blocks_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CONTROL_FORMULA_SITES_H_
