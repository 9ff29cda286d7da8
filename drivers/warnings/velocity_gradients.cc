#include "drivers/warnings/velocity_gradients.h"

#include <Eigen/LU>

namespace nsfr {

std::vector<Eigen::Matrix3d> VelocityGradients(const Space& space, Slot slot,
                                               GasSurvey::Element nodes) {
  const ReferenceElement& element = space.element();
  const std::vector<Point> points = space.NodePoints(slot);
  std::vector<Eigen::Matrix3d> gradients(element.nodes);
  for (int node = 0; node < element.nodes; ++node) {
    Eigen::Matrix3d steps = Eigen::Matrix3d::Identity();
    Eigen::Matrix3d changes = Eigen::Matrix3d::Zero();
    for (int axis = 0; axis < element.dimension; ++axis) {
      const int stride = element.stride(axis);
      const int place = node / stride % element.n;
      const int before = node - (place > 0 ? stride : 0);
      const int after = node + (place + 1 < element.n ? stride : 0);
      for (int i = 0; i < element.dimension; ++i) {
        steps(i, axis) = points[after][i] - points[before][i];
        changes(i, axis) = nodes[after].velocity[i] - nodes[before].velocity[i];
      }
    }
    gradients[node] = changes * steps.inverse();
  }
  return gradients;
}

}  // namespace nsfr
