#include "operators/stage/outlets/non_reflecting_outlets.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "operators/space/reductions.h"

namespace nsfr {

namespace {

// The mean pressure returns at the rate kPlaneRate (1 - M^2) c / length. The
// echo of a plane pulse is that rate times the pulse's integral in time.
constexpr double kPlaneRate = 0.125;

// Other patterns fade at the rate kObliqueRate c / width, far below the least
// frequency pi c / width at which they travel as sound.
constexpr double kObliqueRate = 0.125;

// A change counts as half sound if the square of its gradient of P / (rho c) is
// this share of that of the velocity.
constexpr double kSoundThreshold = 0.03;

}  // namespace

NonReflectingOutlets::Outlet::Outlet(Binding& binding, int boundary,
                                     double volume)
    : states(binding, boundary),
      relaxation_time(
          binding.workspace().forcing.boundaries[boundary].relaxation_time),
      area(MeasureBoundary(binding.space(), boundary).area),
      length(volume / area) {
  const Space& space = binding.space();
  std::array<double, 6> ends;
  ends.fill(-std::numeric_limits<double>::infinity());
  for (const Face& face : states.faces()) {
    for (const Point& x :
         space.FacePoints({face.patch.batch, face.lane}, face.patch.face)) {
      for (int axis = 0; axis < 3; ++axis) {
        ends[axis] = std::max(ends[axis], x[axis]);
        ends[3 + axis] = std::max(ends[3 + axis], -x[axis]);
      }
    }
  }
  space.ranks().Max(absl::MakeSpan(ends));
  width = Distance(Moved(PointAt(ends, 3, 0), PointAt(ends, 3, 1)));
  if (width == 0) width = length;
}

NonReflectingOutlets::NonReflectingOutlets(Binding& binding)
    : workspace_(binding.workspace()),
      space_(binding.space()),
      state_(binding.Read(kState)),
      memory_(binding.Write(kOutletMemory)) {
  const double volume = VolumeOf(space_);
  const std::vector<BoundaryCondition>& conditions =
      workspace_.forcing.boundaries;
  for (int boundary = 0; boundary < std::ssize(conditions); ++boundary) {
    if (conditions[boundary].non_reflecting)
      outlets_.emplace_back(binding, boundary, volume);
  }
}

ScalarReference NonReflectingOutlets::Memory(const Face& face, int i,
                                             int component) const {
  return memory_[face.patch]
      .data[space_.Size(i * OutletMemory::Size(space_.element()) + component,
                        1) +
            face.lane];
}

// The impedance is taken half way to the baseline, so a wave of finite strength
// leaves too. It varies as P^((g + 1) / (2 g)).
double NonReflectingOutlets::WaveAt(const Outlet& outlet, const Face& face,
                                    int i) const {
  const auto [density, outflow, pressure, sound] = outlet.states.At(face, i);
  const double rise = pressure - Memory(face, i, OutletMemory::kPressure);
  const double bulk_modulus = density * sound * sound;
  const double impedance_ratio =
      1 - 0.25 * rise * (1 / pressure + 1 / bulk_modulus);
  return rise + 0.5 * (density * sound *
                           (outflow - Memory(face, i, OutletMemory::kOutflow)) -
                       rise / impedance_ratio);
}

void NonReflectingOutlets::Measure(Outlet& outlet) const {
  enum {
    kWave,
    kSoundShare,
    kSoundWave,
    kMass,
    kMomentum,
    kSquare,
    kSound,
    kMach,
    kParts
  };
  std::array<double, kParts> means = {};
  outlet.states.Sum(absl::MakeSpan(means), [&](const Face& face,
                                               double* parts) {
    for (int i = 0; i < space_.element().face_nodes; ++i) {
      const OutletStates::Node gas = outlet.states.At(face, i);
      const double wave = WaveAt(outlet, face, i);
      const double share = 1 - Memory(face, i, OutletMemory::kVorticalShare);
      const double fluctuation =
          gas.outflow - Memory(face, i, OutletMemory::kMeanOutflow);
      const std::array<double, kParts> values = {
          wave,
          share,
          share * wave,
          gas.density,
          gas.density * fluctuation,
          gas.density * fluctuation * fluctuation,
          gas.sound,
          gas.outflow / gas.sound};
      for (int k = 0; k < kParts; ++k)
        parts[k] += face.geometry.areas[i] / outlet.area * values[k];
    }
  });
  const double stress =
      means[kSquare] - means[kMomentum] * means[kMomentum] / means[kMass];
  outlet.means = {means[kWave],
                  means[kSoundWave] - means[kSoundShare] * means[kWave],
                  means[kWave] - stress / 2, means[kSound], means[kMach]};
}

void NonReflectingOutlets::Begin(const Task& /*task*/) {
  for (Outlet& outlet : outlets_) {
    outlet.states.Project(state_.field());
    if (!workspace_.freezes_sums) Measure(outlet);
    const Means& means = outlet.means;
    for (const Face& face : outlet.states.faces()) {
      for (int i = 0; i < space_.element().face_nodes; ++i) {
        const double given = outlet.states.InputAt(face, i, "pressure");
        const double oblique =
            (1 - Memory(face, i, OutletMemory::kVorticalShare)) *
            (WaveAt(outlet, face, i) - means.wave);
        outlet.states.InputAt(face, i, kHeldPressure.name) = std::max(
            given + means.offset + oblique - means.oblique, 0.01 * given);
      }
    }
  }
}

// In sound the gradient of P / (rho c) is as great as that of the velocity. In
// a vortex it is smaller by the Mach number of the swirl. Their changes are
// judged, so that sound still leaves through a steady shear layer.
void NonReflectingOutlets::UpdateVorticalShare(const Outlet& outlet,
                                               const Face& face) const {
  const ReferenceElement& element = space_.element();
  const int dimension = element.dimension;
  const Layout& layout = element.scheme.layout();
  double of_pressure = 0;
  double of_velocity = 0;
  for (int i = 0; i < element.face_nodes; ++i) {
    const OutletStates::Node gas = outlet.states.At(face, i);
    for (int k = 0; k <= dimension; ++k) {
      const Point gradient = outlet.states.GradientBehind(
          face, i, k < dimension ? layout.velocity(k) : layout.pressure());
      for (int axis = 0; axis < dimension; ++axis) {
        ScalarReference before =
            Memory(face, i, OutletMemory::kGradients + k * dimension + axis);
        const double change = (gradient[axis] - before) /
                              (k < dimension ? 1 : gas.density * gas.sound);
        (k < dimension ? of_velocity : of_pressure) += change * change;
        before = gradient[axis];
      }
    }
  }
  const double ratio =
      of_velocity > 0 ? of_pressure / (kSoundThreshold * of_velocity) : 0;
  for (int i = 0; i < element.face_nodes; ++i)
    Memory(face, i, OutletMemory::kVorticalShare) =
        1 / (1 + std::pow(ratio, 4));
}

void NonReflectingOutlets::Start(const Field& state) {
  for (Outlet& outlet : outlets_) {
    outlet.states.Project(state);
    for (const Face& face : outlet.states.faces()) {
      UpdateVorticalShare(outlet, face);
      for (int i = 0; i < space_.element().face_nodes; ++i) {
        const OutletStates::Node gas = outlet.states.At(face, i);
        Memory(face, i, OutletMemory::kOutflow) = gas.outflow;
        Memory(face, i, OutletMemory::kMeanOutflow) = gas.outflow;
        Memory(face, i, OutletMemory::kPressure) = gas.pressure;
      }
    }
  }
}

void NonReflectingOutlets::Shift(const Field& before, const Field& after) {
  for (Outlet& outlet : outlets_) {
    for (const int sign : {-1, 1}) {
      outlet.states.Project(sign < 0 ? before : after);
      for (const Face& face : outlet.states.faces()) {
        for (int i = 0; i < space_.element().face_nodes; ++i) {
          const OutletStates::Node gas = outlet.states.At(face, i);
          Memory(face, i, OutletMemory::kOutflow) += sign * gas.outflow;
          Memory(face, i, OutletMemory::kMeanOutflow) += sign * gas.outflow;
          Memory(face, i, OutletMemory::kPressure) += sign * gas.pressure;
        }
      }
    }
  }
}

void NonReflectingOutlets::Follow(const Field& state, double dt) {
  const int nodes = space_.element().face_nodes;
  for (Outlet& outlet : outlets_) {
    outlet.states.Project(state);
    Measure(outlet);
    const Means& means = outlet.means;
    const double rate = outlet.relaxation_time > 0
                            ? 1 / outlet.relaxation_time
                            : kPlaneRate *
                                  std::max(1 - means.mach * means.mach, 0.25) *
                                  means.sound / outlet.length;
    const double plane_share = -std::expm1(-rate * dt);
    const double kept = std::exp(
        -std::max(rate, kObliqueRate * means.sound / outlet.width) * dt);
    // The part of a - <a> that the baseline takes over.
    const auto taken = [&](const Face& face, int i) {
      return (1 - kept * (1 - Memory(face, i, OutletMemory::kVorticalShare))) *
             (WaveAt(outlet, face, i) - means.wave);
    };
    double mean_taken = 0;
    outlet.states.Sum({&mean_taken, 1}, [&](const Face& face, double* part) {
      for (int i = 0; i < nodes; ++i)
        *part += face.geometry.areas[i] / outlet.area * taken(face, i);
    });
    for (const Face& face : outlet.states.faces()) {
      for (int i = 0; i < nodes; ++i) {
        const OutletStates::Node gas = outlet.states.At(face, i);
        Memory(face, i, OutletMemory::kOutflow) +=
            2 * (taken(face, i) - mean_taken + plane_share * means.offset) /
            (gas.density * gas.sound);
        ScalarReference mean = Memory(face, i, OutletMemory::kMeanOutflow);
        mean += plane_share * (gas.outflow - mean);
      }
      UpdateVorticalShare(outlet, face);
    }
  }
}

}  // namespace nsfr
