// The mean flow through each pressure outlet, which stands for the motion of
// the gas outside it.
#ifndef NSFR_OPERATORS_STAGE_BOUNDARY_OUTLET_MEANS_H_
#define NSFR_OPERATORS_STAGE_BOUNDARY_OUTLET_MEANS_H_

#include <vector>

#include "mesh/parallel/exact_sum.h"
#include "operators/element/forcing.h"
#include "operators/space/face_geometry.h"
#include "operators/space/space.h"
#include "operators/stage/boundary/patch_data.h"

namespace nsfr {

class OutletMeans {
 public:
  // Every rank must construct this object at the same time.
  OutletMeans(const Space& space,
              const std::vector<BoundaryCondition>& conditions);

  // Updates the mean flows from `state`. Every rank must call it, because
  // outlets that ranks share take one global sum. The result does not depend on
  // the partition.
  void Measure(const Field& state);

  // The mean flow at the last Measure(). All zero for a boundary that is not an
  // outlet, or lies wholly on one other rank.
  const MeanFlow& Of(int boundary) const { return means_[boundary]; }

 private:
  struct Face {
    Slot slot;
    int face;
    FaceGeometry geometry;
  };

  struct Outlet {
    int boundary;
    std::vector<Face> faces;  // This rank's faces only.
  };

  // Sets `parts_` to the integrals over each of the outlet's faces in turn.
  void IntegrateFaces(const Outlet& outlet, const Field& state);

  const Space& space_;
  std::vector<Outlet> own_;     // The outlets that lie wholly on this rank.
  std::vector<Outlet> shared_;  // The outlets with faces on several ranks.
  std::vector<double> parts_;
  std::vector<ExactSum> sums_;  // The shared outlets' integrals.
  std::vector<MeanFlow> means_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_BOUNDARY_OUTLET_MEANS_H_
