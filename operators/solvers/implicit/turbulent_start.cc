#include "operators/solvers/implicit/turbulent_start.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <vector>

#include "operators/stage/viscous/wall_distances.h"

namespace nsfr {

namespace {

// A free stream's nu_tilde lies between these multiples of the viscosity. Below
// the first, the model keeps a boundary layer laminar.
constexpr Range kFreeStream = {1, 10};

// The law of the wall has nu_tilde = 0.41 u_tau d. The guess is three times
// that, since a layer that accelerates has a greater friction than a plate's,
// and the model sheds an excess sooner than it makes up a lack.
constexpr double kSlope = 3 * 0.41;

// The greatest quotient of nu_tilde and the kinematic viscosity.
double GreatestViscosityRatio(const Space& space, const Field& state) {
  const Scheme& scheme = space.scheme();
  const int place = scheme.layout().nu_tilde();
  double greatest = 0;
  for (const Slot slot : space.batches().slots()) {
    const std::vector<double> u = state.Get(slot);
    for (size_t at = 0; at < u.size(); at += scheme.variables())
      greatest = std::max(
          greatest,
          u[at + place] / scheme.model().Viscosity(scheme.dimension, &u[at]));
  }
  return space.ranks().Max(greatest);
}

// The diagonal of the box around the no-slip walls, or 0 if there are none.
double LengthOfWalls(Discretization& discretization) {
  const Space& space = discretization.space();
  std::array<double, 6> ends;  // The upper corner, and the lower one negated.
  ends.fill(-std::numeric_limits<double>::infinity());
  for (const BoundaryPatch& patch : space.batches().patches()) {
    if (!discretization.boundaries().traits(patch.boundary).has_friction)
      continue;
    for (int lane = 0; lane < space.lanes(); ++lane) {
      if ((patch.lanes >> lane & 1) == 0) continue;
      for (const Point& x : space.FacePoints({patch.batch, lane}, patch.face)) {
        for (int i = 0; i < 6; ++i)
          ends[i] = std::max(ends[i], i < 3 ? x[i] : -x[i - 3]);
      }
    }
  }
  space.ranks().Max(absl::MakeSpan(ends));
  if (std::isinf(ends[0])) return 0;
  return Distance({ends[0] + ends[3], ends[1] + ends[4], ends[2] + ends[5]});
}

// The guess at the distance d from a wall. The friction velocity and the
// thickness are those of the one-seventh power law on a plate of this length.
double NuTildeOfPlate(double d, double speed, double length, double nu) {
  const double reynolds = speed * length / nu;
  if (reynolds < 1) return 0;
  const double friction_velocity = 0.17 * speed * std::pow(reynolds, -0.1);
  const double thickness = 0.37 * length * std::pow(reynolds, -0.2);
  return kSlope * friction_velocity * d * std::exp(-2 * d / thickness);
}

}  // namespace

void SeedWallLayers(Discretization& discretization) {
  const Space& space = discretization.space();
  const Scheme& scheme = space.scheme();
  const Layout& layout = scheme.layout();
  Field& state = discretization[kStateRegister];
  const double ratio = GreatestViscosityRatio(space, state);
  if (ratio < kFreeStream.least || ratio > kFreeStream.most) return;
  const double length = LengthOfWalls(discretization);
  const Field& distances = *discretization.fields()[&kWallDistances].field;
  space.ForEachElement(
      [&](Slot slot, int /*thread*/) {
        std::vector<double> values = state.Get(slot);
        double* u = values.data();
        for (const double d : distances.Get(slot)) {
          const double density = u[layout.density()];
          Point momentum = {};
          std::copy_n(u + layout.momentum(0), scheme.dimension,
                      momentum.begin());
          u[layout.nu_tilde()] +=
              density *
              NuTildeOfPlate(
                  d, Distance(momentum) / density, length,
                  scheme.model().Viscosity(scheme.dimension, u) / density);
          u += scheme.variables();
        }
        state.Set(slot, values);
      },
      /*padding=*/true);
}

}  // namespace nsfr
