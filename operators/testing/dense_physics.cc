#include "operators/testing/dense_physics.h"

#include <algorithm>
#include <cmath>
#include <string_view>

#include "basis/defect.h"
#include "flux/scalar_model.h"
#include "flux/testing/sample_settings.h"
#include "operators/testing/dense_gas.h"
#include "operators/testing/dense_rans.h"

namespace nsfr {

namespace {

// The flux is u^power / power along `direction`.
class DenseScalar final : public DenseLaw {
 public:
  DenseScalar(const Scheme& scheme, int power, Row direction)
      : DenseLaw(scheme), power_(power), direction_(std::move(direction)) {}

  Row FromInputs(const Row& given) const override { return given; }
  Row EntropyVariables(const Row& u) const override { return u; }
  Row FromEntropyVariables(const Row& v) const override { return v; }

  Row Flux(const Row& u, const Row& n) const override {
    return u * Slope(u(0)) / power_ * direction_.dot(n);
  }

  Row ViscousFlux(const Row& /*u*/, const Dense& gradient, const Row& n,
                  double /*eddy*/) const override {
    return dynamic_cast<const ScalarModel&>(scheme_.model()).viscosity *
           n.lazyProduct(gradient);
  }

 private:
  double Slope(double u) const { return std::pow(u, power_ - 1); }

  // Tadmor's flux is the mean of f along the way, which Simpson's rule gives.
  Row SplitFlux(const Row& left, const Row& right,
                const Row& n) const override {
    return (Flux(left, n) + 4 * Flux((left + right) / 2, n) + Flux(right, n)) /
           6;
  }

  double Speed(const Row& u, const Row& n) const override {
    return std::abs(Slope(u(0)) * direction_.dot(n));
  }

  double FullSpeed(const Row& u) const override {
    return Speed(u, direction_.normalized());
  }

  Row RoeTerm(const Row& left, const Row& right, const Row& n) const override {
    const double a = Slope(left(0)) * direction_.dot(n);
    const double b = Slope(right(0)) * direction_.dot(n);
    return Harten((a + b) / 2, std::abs(b - a)) * (right - left);
  }

  int power_;
  Row direction_;
};

}  // namespace

std::unique_ptr<DensePhysics> DensePhysics::Of(const Scheme& scheme) {
  const std::string block = scheme.traits().blocks[0];
  if (scheme.has_rans()) return std::make_unique<DenseRans>(scheme);
  if (!scheme.layout().transported().empty())
    return std::make_unique<DenseTransport>(scheme);
  if (block == "euler") return std::make_unique<DenseGas>(scheme);
  if (block == "burgers")
    return std::make_unique<DenseScalar>(scheme, 2,
                                         Row::Ones(scheme.dimension));
  if (block == "advection_diffusion") {
    return std::make_unique<DenseScalar>(
        scheme, 1,
        Eigen::Map<const Row>(SampleSettings::kVector.data(),
                              scheme.dimension));
  }
  Defect("the dense reference lacks the equation " + block);
}

double DenseLaw::Harten(double speed, double width) {
  return std::abs(speed) >= width
             ? std::abs(speed)
             : (speed * speed + width * width) / (2 * width);
}

Row DenseLaw::TwoPointFlux(const Row& left, const Row& right,
                           const Row& n) const {
  if (scheme_.flux().name == std::string_view("UNSPLIT"))
    return (Flux(left, n) + Flux(right, n)) / 2;
  return SplitFlux(left, right, n);
}

Row DenseLaw::FaceFlux(const Row& left, const Row& right, const Row& n) const {
  const Row unit = n.normalized();
  Row term = right - left;
  switch (scheme_.dissipation) {
    case Dissipation::kNone:
      term *= 0;
      break;
    case Dissipation::kLaxFriedrichs:
      term *= std::max(Speed(left, unit), Speed(right, unit));
      break;
    case Dissipation::kFullSpeed:
      term *= std::max(FullSpeed(left), FullSpeed(right));
      break;
    case Dissipation::kRoe:
      term = RoeTerm(left, right, unit);
      break;
    case Dissipation::kAllSpeed:
      term = AllSpeedTerm(left, right, unit);
      break;
  }
  return TwoPointFlux(left, right, n) - n.norm() / 2 * term;
}

Row DenseLaw::AllSpeedTerm(const Row& left, const Row& right,
                           const Row& n) const {
  return std::max(Speed(left, n), Speed(right, n)) * (right - left);
}

Row DenseLaw::UpwindFlux(const Row& left, const Row& right,
                         const Row& n) const {
  return (Flux(left, n) + Flux(right, n) -
          n.norm() * RoeTerm(left, right, n.normalized())) /
         2;
}

}  // namespace nsfr
