// The viscous fluxes of a gas that carries scalars, with Fick's law for the
// scalars.
#if defined(NSFR_FLUX_TRANSPORT_DIFFUSION_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_TRANSPORT_DIFFUSION_INL_H_
#undef NSFR_FLUX_TRANSPORT_DIFFUSION_INL_H_
#else
#define NSFR_FLUX_TRANSPORT_DIFFUSION_INL_H_
#endif

#include <algorithm>
#include <array>

#include "flux/packing-inl.h"
#include "flux/transport/spalart_allmaras-inl.h"
#include "flux/transport/transport_model.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// How many scalars the kernels of this Model have room for, and how many of
// those places a case may leave unfilled.
template <class Model>
inline constexpr int kRoomOf = SizeOf(Model::kAdded, 1);
template <class Model>
inline constexpr int kSpareOf = Model::kAdded.back().per_scalar
                                    ? Model::kAdded.back().count - 1
                                    : 0;

// The first values of a record, which are those of the gas.
template <int kSize, size_t kWhole>
HWY_INLINE Vector<kSize> Head(const std::array<Real, kWhole>& all) {
  return Read<kSize>(all.data());
}

// The gas's values, and then entry(k) for each of kCount scalars.
template <int kCount, size_t kSize, class Entry>
HWY_INLINE Vector<kSize + kCount> Extended(const std::array<Real, kSize>& gas,
                                           Entry entry) {
  Vector<kSize + kCount> all;
  Write(gas, all.data());
  Unrolled<kCount>([&](int k) NSFR_INLINE { all[kSize + k] = entry(k); });
  return all;
}

// The gas's viscous law `Newtonian`, extended by the diffusion of each scalar.
// Among conservative variables a scalar is rho phi, and among entropy variables
// it is phi.
template <class Newtonian, class ModelType>
struct WithDiffusion : Newtonian {
  using Model = ModelType;
  using Newtonian::kDim;
  using Newtonian::kOfEntropyVariables;
  static constexpr int kScalars = kRoomOf<Model>;
  static constexpr int kSpare = kSpareOf<Model>;
  static constexpr int kGas = Newtonian::kVariables;
  static constexpr int kVariables = kGas + kScalars;
  static constexpr int kSize = Newtonian::kSize + kScalars;
  using State = Vector<kVariables>;
  using Gradient = std::array<State, kDim>;
  using Flux = Vector<kSize>;

  explicit WithDiffusion(const Model& model)
      : Newtonian(model),
        absent(kScalars - static_cast<int>(model.scalars.size())),
        rans(model.has_rans()) {
    for (int k = 0; k < kScalars; ++k) {
      const TransportModel::Scalar& scalar =
          model.scalars[PlaceInMemory<kScalars>(*this, k)];
      per_schmidt[k] = 1 / scalar.schmidt;
      per_turbulent_schmidt[k] = 1 / scalar.turbulent_schmidt;
    }
  }

  HWY_INLINE Real
  Diffusivity(const typename Newtonian::Gas::Primitive& node) const {
    return Max(Newtonian::Diffusivity(node), std::ranges::max(per_schmidt) *
                                                 this->Viscosity(node.theta) *
                                                 Reciprocal(node.density));
  }
  double EddyDiffusivity() const {
    return std::max(Newtonian::EddyDiffusivity(),
                    std::ranges::max(per_turbulent_schmidt));
  }
  template <class Rate>
  HWY_INLINE Real EddyRate(const State& w, const Gradient& gradient) const {
    return Newtonian::template EddyRate<Rate>(Head<kGas>(w), OfGas(gradient));
  }

  // The value phi of scalar k.
  static HWY_INLINE Real ScalarOf(const State& w, int k) {
    return kOfEntropyVariables ? w[kGas + k] : w[kGas + k] * Reciprocal(w[0]);
  }
  // The derivative of phi, from that of w.
  static HWY_INLINE Real ScalarDerivative(const State& w,
                                          const State& derivative, int k) {
    if (kOfEntropyVariables) return derivative[kGas + k];
    return (derivative[kGas + k] - ScalarOf(w, k) * derivative[0]) *
           Reciprocal(w[0]);
  }
  // The factor on grad(phi) in the flux of scalar k.
  HWY_INLINE Real DiffusionCoefficient(const State& w, const Real* eddy,
                                       int k) const {
    const Real mu = this->Viscosity(this->Derive(Head<kGas>(w)).theta);
    if (rans && k == 0) {
      const Real amount = kOfEntropyVariables
                              ? this->Density(Head<kGas>(w)) * w[kGas]
                              : w[kGas];
      return mu * SpalartAllmaras::DiffusivityRatio(amount * Reciprocal(mu));
    }
    const Real molecular = per_schmidt[k] * mu;
    return eddy == nullptr ? molecular
                           : molecular + per_turbulent_schmidt[k] * *eddy;
  }

  HWY_INLINE std::array<Flux, kDim> Fluxes(const State& w,
                                           const Gradient& gradient,
                                           const Real* eddy = nullptr,
                                           Real scale = Splat(1)) const {
    const auto of_gas =
        Newtonian::Fluxes(Head<kGas>(w), OfGas(gradient), eddy, scale);
    const auto factors = Generate<kScalars>([&](int k) NSFR_INLINE {
      return scale * DiffusionCoefficient(w, eddy, k);
    });
    std::array<Flux, kDim> fluxes;
    Unrolled<kDim>([&](int axis) NSFR_INLINE {
      fluxes[axis] = Extended<kScalars>(of_gas[axis], [&](int k) NSFR_INLINE {
        return factors[k] * ScalarDerivative(w, gradient[axis], k);
      });
    });
    return fluxes;
  }

  HWY_INLINE Flux FluxOfJump(const State& w, const State& jump,
                             const Vector<kDim>& normal,
                             const Real* eddy) const {
    return Extended<kScalars>(
        Newtonian::FluxOfJump(Head<kGas>(w), Head<kGas>(jump), normal, eddy),
        [&](int k) NSFR_INLINE {
          return DiffusionCoefficient(w, eddy, k) * Dot(normal, normal) *
                 ScalarDerivative(w, jump, k);
        });
  }

  int absent;  // How many of the kScalars places the case leaves unfilled.
  bool rans;   // Whether the first scalar is nu_tilde.
  std::array<double, kScalars> per_schmidt = {};
  std::array<double, kScalars> per_turbulent_schmidt = {};

 private:
  static HWY_INLINE auto OfGas(const Gradient& gradient) {
    typename Newtonian::Gradient own;
    Unrolled<kDim>([&](int axis)
                       NSFR_INLINE { own[axis] = Head<kGas>(gradient[axis]); });
    return own;
  }
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
