#include "operators/stage/boundary/outlet_means.h"
#include "mesh/rotation.h"

#include <algorithm>
#include <array>
#include <limits>
#include <utility>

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

// The sum of one integral over the faces, with the bits of an ExactSum. That is
// slow to read, so it is used only if a plain sum has to round.
double SumOverFaces(const std::vector<double>& parts, int integral) {
  long double sum = 0;
  bool exact = true;
  for (size_t at = integral; exact && at < parts.size(); at += kIntegralCount) {
    const long double next = sum + parts[at];
    exact = next - sum == parts[at] && next - parts[at] == sum;
    sum = next;
  }
  if (exact) return static_cast<double>(sum);
  ExactSum slow;
  for (size_t at = integral; at < parts.size(); at += kIntegralCount)
    slow.Add(parts[at]);
  return slow.Value();
}

// `total` gives each integral over the whole outlet.
template <class Total>
MeanFlow MeanFlowOf(const Mesh& mesh, Total total) {
  const int dimension = mesh.dimension();
  const double mass = total(kDensity);
  const double mass_behind = total(kDensityBehind);
  MeanFlow mean = {};
  mean.spreading = total(kOutflow) / mass;
  for (int axis = 0; axis < dimension; ++axis)
    mean.velocity[axis] = total(kMomentumBehind + axis) / mass_behind;
  mean.velocity = MeanOverRing(mesh, mean.velocity);
  for (int axis = 0; axis < dimension; ++axis)
    mean.spreading -= mean.velocity[axis] * total(kNormal + axis) / mass;
  return mean;
}

}  // namespace

OutletMeans::OutletMeans(const Space& space,
                         const std::vector<BoundaryCondition>& conditions)
    : space_(space), means_(conditions.size()) {
  std::vector<std::vector<Face>> faces(conditions.size());
  // For each boundary, the last rank that has a face of it, and minus the
  // first.
  std::vector holders(2 * conditions.size(),
                      -std::numeric_limits<double>::infinity());
  for (const BoundaryPatch& patch : space.batches().patches()) {
    if (!space.scheme()
             .traits()
             .conditions[conditions[patch.boundary].kind]
             .needs_mean_flow)
      continue;
    holders[2 * patch.boundary] = space.ranks().rank();
    holders[2 * patch.boundary + 1] = -space.ranks().rank();
    for (const Slot slot : space.batches().SlotsOf(patch)) {
      faces[patch.boundary].push_back(
          {slot, patch.face, MeasureFace(space, slot, patch.face)});
    }
  }
  space.ranks().Max(absl::MakeSpan(holders));
  for (int boundary = 0; boundary < std::ssize(conditions); ++boundary) {
    if (holders[2 * boundary] > -holders[2 * boundary + 1]) {
      shared_.push_back({boundary, std::move(faces[boundary])});
    } else if (!faces[boundary].empty()) {
      own_.push_back({boundary, std::move(faces[boundary])});
    }
  }
}

void OutletMeans::IntegrateFaces(const Outlet& outlet, const Field& state) {
  parts_.clear();
  for (const auto& [slot, face, geometry] : outlet.faces) {
    const std::array<double, kIntegralCount> parts =
        Integrate(space_, state.batch(slot.batch) + slot.lane, face, geometry);
    parts_.insert(parts_.end(), parts.begin(), parts.end());
  }
}

void OutletMeans::Measure(const Field& state) {
  for (const Outlet& outlet : own_) {
    IntegrateFaces(outlet, state);
    means_[outlet.boundary] = MeanFlowOf(space_.mesh(), [&](int integral) {
      return SumOverFaces(parts_, integral);
    });
  }
  sums_.assign(shared_.size() * kIntegralCount, ExactSum());
  for (size_t i = 0; i < shared_.size(); ++i) {
    IntegrateFaces(shared_[i], state);
    for (size_t at = 0; at < parts_.size(); ++at)
      sums_[i * kIntegralCount + at % kIntegralCount].Add(parts_[at]);
  }
  space_.ranks().Sum(absl::MakeSpan(sums_));
  for (size_t i = 0; i < shared_.size(); ++i) {
    means_[shared_[i].boundary] = MeanFlowOf(space_.mesh(), [&](int integral) {
      return sums_[i * kIntegralCount + integral].Value();
    });
  }
}

}  // namespace nsfr
