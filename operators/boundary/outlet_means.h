// The mean flow through each pressure outlet, which stands for the motion of
// the gas outside it.
#ifndef NSFR_OPERATORS_BOUNDARY_OUTLET_MEANS_H_
#define NSFR_OPERATORS_BOUNDARY_OUTLET_MEANS_H_

#include <vector>

#include "mesh/exact_sum.h"
#include "operators/boundary/patch_data.h"
#include "operators/element/forcing.h"
#include "operators/space/face_geometry.h"
#include "operators/space/space.h"

namespace nsfr {

class OutletMeans {
 public:
  OutletMeans(const Space& space,
              const std::vector<BoundaryCondition>& conditions);

  // Every rank calls it. If there is an outlet it takes one global sum, which
  // does not depend on the partition.
  void Measure(const Field& state);

  // All zero for a boundary that is not an outlet.
  const MeanFlow& Of(int boundary) const { return means_[boundary]; }

 private:
  struct Face {
    Slot slot;
    int face;
    int outlet;
    FaceGeometry geometry;
  };

  const Space& space_;
  std::vector<int> outlets_;  // Their boundaries.
  std::vector<Face> faces_;
  std::vector<ExactSum> sums_;
  std::vector<MeanFlow> means_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_BOUNDARY_OUTLET_MEANS_H_
