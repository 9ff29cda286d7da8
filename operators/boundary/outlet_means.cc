#include "operators/boundary/outlet_means.h"

#include <algorithm>
#include <array>

namespace nsfr {

namespace {

// Integrals over a face. Those "behind" it take the mean along each line of
// nodes that ends there. The tangential velocity comes back in with the gas, so
// it must not be the face's own: the polynomial would feed on its own
// extrapolation, and grow.
enum Integral {
  kDensity,
  kOutflow,  // rho q . n
  kNormal,   // rho n
  kDensityBehind = kNormal + 3,
  kMomentumBehind,
  kIntegralCount = kMomentumBehind + 3,
};

std::array<double, kIntegralCount> Integrate(const Space& space,
                                             ConstScalars lane, int face,
                                             const FaceGeometry& geometry) {
  const ReferenceElement& element = space.element();

  std::array<double, kIntegralCount> sums = {};
  for (int k = 0; k < element.n; ++k) {
    for (int i = 0; i < element.face_nodes; ++i) {
      const double on = geometry.areas[i] * element.basis.ends(face % 2, k);
      const double behind = geometry.areas[i] * element.basis.rule.weights[k];
      const ConstScalars u =
          lane + space.Size(element.NodeBehind(face, i, k), element.variables);
      sums[kDensity] += on * u[0];
      sums[kDensityBehind] += behind * u[0];
      for (int axis = 0; axis < element.dimension; ++axis) {
        const double momentum = u[space.Size(1, 1 + axis)];
        sums[kOutflow] += on * momentum * geometry.normals[i][axis];
        sums[kNormal + axis] += on * u[0] * geometry.normals[i][axis];
        sums[kMomentumBehind + axis] += behind * momentum;
      }
    }
  }
  return sums;
}

}  // namespace

OutletMeans::OutletMeans(const Space& space,
                         const std::vector<BoundaryCondition>& conditions)
    : space_(space), means_(conditions.size()) {
  for (int boundary = 0; boundary < std::ssize(conditions); ++boundary) {
    if (!space.scheme()
             .traits()
             .conditions[conditions[boundary].kind]
             .needs_mean_flow)
      continue;
    for (const BoundaryPatch& patch : space.batches().patches()) {
      if (patch.boundary != boundary) continue;
      for (int lane = 0; lane < space.batches().filled(patch.batch); ++lane) {
        if ((patch.lanes >> lane & 1) == 0) continue;
        const Slot slot = {patch.batch, lane};
        faces_.push_back({slot, patch.face, static_cast<int>(outlets_.size()),
                          MeasureFace(space, slot, patch.face)});
      }
    }
    outlets_.push_back(boundary);
  }
  sums_.resize(outlets_.size() * kIntegralCount);
}

void OutletMeans::Measure(const Field& state) {
  std::fill(sums_.begin(), sums_.end(), ExactSum());
  for (const auto& [slot, face, outlet, geometry] : faces_) {
    ExactSum* sum = &sums_[outlet * kIntegralCount];
    for (const double part : Integrate(
             space_, state.batch(slot.batch) + slot.lane, face, geometry)) {
      (sum++)->Add(part);
    }
  }
  space_.ranks().Sum(absl::MakeSpan(sums_));
  for (size_t outlet = 0; outlet < outlets_.size(); ++outlet) {
    ExactSum* sums = &sums_[outlet * kIntegralCount];
    const double mass = sums[kDensity].Value();
    MeanFlow& mean = means_[outlets_[outlet]];
    mean.spreading = sums[kOutflow].Value() / mass;
    for (int axis = 0; axis < space_.element().dimension; ++axis) {
      mean.velocity[axis] =
          sums[kMomentumBehind + axis].Value() / sums[kDensityBehind].Value();
      mean.spreading -=
          mean.velocity[axis] * sums[kNormal + axis].Value() / mass;
    }
  }
}

}  // namespace nsfr
