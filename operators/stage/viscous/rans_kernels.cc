#include "operators/stage/viscous/rans_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/stage/viscous/rans_kernels.cc"
#include "hwy/foreach_target.h"

#include "flux/transport/spalart_allmaras-inl.h"
#include "operators/simd/kernel-inl.h"
#include "operators/simd/physics-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

// The flow at one node, as the model sees it.
template <class Viscous>
struct RansNode {
  static constexpr int kDim = Viscous::kDim;
  static constexpr int kVariables = Viscous::kVariables;
  static constexpr int kGas = Viscous::kGas;

  HWY_INLINE RansNode(const Viscous& viscous, const RansInputs& inputs,
                      int node) {
    const auto u = At<kVariables>(viscous, inputs.state, node);
    const auto w = At<kVariables>(viscous, inputs.w, node);
    const auto gradient =
        AtEachAxis<kDim, kVariables>(viscous, inputs.gradient, node);
    const auto derived = viscous.Derive(Read<kGas>(w.data()));
    density = u[0];
    viscosity = viscous.Viscosity(derived.theta);
    nu = viscosity * Reciprocal(density);
    nu_tilde = Viscous::ScalarOf(w, 0);
    std::array<Vector<kDim>, kDim> shear;
    Unrolled<kDim>([&](int axis) NSFR_INLINE {
      const auto of_gas = Read<kGas>(gradient[axis].data());
      shear[axis] = Viscous::VelocityDerivative(derived, of_gas);
      slope[axis] = Viscous::ScalarDerivative(w, gradient[axis], 0);
      // The entropy variables v have (gamma - 1) d(rho) = u . dv.
      density_slope[axis] =
          Viscous::kOfEntropyVariables
              ? viscous.gas.heat_capacity * Dot(Read<kGas>(u.data()), of_gas)
              : of_gas[0];
    });
    const auto curl = Generate<kDim*(kDim - 1) / 2>([&](int i) NSFR_INLINE {
      const int j = (i + 1) % kDim;
      return derived.inverse * (shear[i][j] - shear[j][i]);
    });
    vorticity = Sqrt(Dot(curl, curl));
    const Real distance = Reals(inputs.wall_distances)[node];
    off_wall = distance > Splat(0);
    inverse_distance = IfThenElse(off_wall, Reciprocal(distance), Splat(0));
  }

  HWY_INLINE Real NetProduction(Real value) const {
    return SpalartAllmaras::NetProduction(value, nu, vorticity,
                                          inverse_distance);
  }

  Real density;
  Real viscosity;
  Real nu;
  Real nu_tilde;
  Vector<kDim> slope;  // The gradient of nu_tilde.
  Vector<kDim> density_slope;
  Real vorticity;
  Mask off_wall;
  Real inverse_distance;  // Zero on a wall.
};

template <class Viscous>
void RansTerms(const ReferenceElement& element, const BatchMetrics& metrics,
               const RansInputs& inputs, Nodal<Eddies> eddies,
               Nodal<Numbers<1>> source) {
  using Model = SpalartAllmaras;
  const auto viscous = Of<Viscous>(element.scheme);
  for (int node = 0; node < element.nodes; ++node) {
    const RansNode<Viscous> at(viscous, inputs, node);
    const Real chi = at.nu_tilde * Reciprocal(at.nu);
    const Real squared_slope = Dot(at.slope, at.slope);
    const Real net = IfThenElse(at.off_wall, at.NetProduction(at.nu_tilde),
                                Model::NetProductionOnWall(squared_slope));
    Reals(eddies)[node] = at.viscosity * Model::EddyRatio(chi);
    Reals(source)[node] =
        Mass(element, metrics, node) *
        (at.density * (net + Model::kCb2 / Model::kSigma * squared_slope) -
         at.nu * Model::DiffusivityRatio(chi) *
             Dot(at.density_slope, at.slope));
  }
}

template <class Viscous>
void RansRates(const ReferenceElement& element, const RansInputs& inputs,
               Lanes diffusivity, Lanes response) {
  const auto viscous = Of<Viscous>(element.scheme);
  Vector<2> most = {};
  for (int node = 0; node < element.nodes; ++node) {
    const RansNode<Viscous> at(viscous, inputs, node);
    const Real change = 0.01 * (Abs(at.nu_tilde) + at.nu);
    const Real rate = (at.NetProduction(at.nu_tilde + change) -
                       at.NetProduction(at.nu_tilde)) /
                      change;
    most = {Max(most[0], Abs(at.nu_tilde)), Max(most[1], Abs(rate))};
  }
  *Reals(diffusivity) = viscous.EddyDiffusivity() * most[0];
  *Reals(response) = most[1];
}

template <class Viscous>
RansKernels RansTable() {
  return {&RansTerms<Viscous>, &RansRates<Viscous>};
}

RansKernels SelectRansKernels(const Scheme& scheme) {
  return ForPhysics(scheme, [&]<class Physics>() -> RansKernels {
    if constexpr (kTransportedOf<Physics> != 0 && Physics::kDim > 1) {
      return scheme.entropy_gradient ? RansTable<ViscousOf<Physics, true>>()
                                     : RansTable<ViscousOf<Physics, false>>();
    } else {
      return {};
    }
  });
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
NSFR_EXPORT_KERNELS(SelectRansKernels);
#endif
