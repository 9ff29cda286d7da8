// An equation of one variable u, as set-up and the outputs see it.
#ifndef NSFR_FLUX_SCALAR_MODEL_H_
#define NSFR_FLUX_SCALAR_MODEL_H_

#include <array>
#include <cmath>

#include "flux/model.h"

namespace nsfr {

// The base of a scalar equation's Model. A subclass adds kTitle, kBlocks and
// ToTypicalSizes().
struct ScalarModel : Model {
  static constexpr std::array kState = {Input{.name = "u"}};
  static constexpr std::array kSource = {Input{.name = "u", .required = false}};

  // A state is physical while |u| is below this.
  static constexpr double Greatest(Precision precision) {
    return precision == Precision::kSingle ? 1e12 : 1e100;
  }

  explicit ScalarModel(Settings& settings)
      : viscosity(settings.AtLeast("viscosity", 0)) {}

  bool is_viscous() const override { return viscosity > 0; }
  double Viscosity(int /*dimension*/, const double* /*u*/) const override {
    return viscosity;
  }
  std::vector<std::string> ArgumentNames() const override { return {"u"}; }
  std::vector<std::string> ArgumentFormulas(int /*dimension*/) const override {
    return {"u0"};
  }
  void ToConservative(int /*dimension*/, double* /*u*/) const override {}
  void FromConservative(int /*dimension*/, double* /*u*/) const override {}

  double RelativeEntropy(int /*dimension*/, const double* u,
                         const double* other) const override {
    return (*u - *other) * (*u - *other) / 2;
  }

  std::optional<Fault> FindFault(int /*dimension*/, const double* u,
                                 Precision precision) const override {
    if (std::abs(*u) < Greatest(precision)) return std::nullopt;
    return Fault{"u", *u};
  }

  double viscosity;
};

}  // namespace nsfr

#endif  // NSFR_FLUX_SCALAR_MODEL_H_
