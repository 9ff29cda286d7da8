// An ideal gas, as set-up and the outputs see it.
#ifndef NSFR_FLUX_GAS_GAS_MODEL_H_
#define NSFR_FLUX_GAS_GAS_MODEL_H_

#include "flux/model.h"

namespace nsfr {

// See eddy_viscosity-inl.h.
struct EddyModel {
  enum Kind { kNone, kSmagorinsky, kWale, kVreman, kSigma };
  Kind kind = kNone;
  double factor = 0;  // The constant, squared for all but Vreman's model.
  double prandtl = 0.9;
};

struct Fluid {
  double gas_gamma = 1.4;
  double viscosity = 0;  // At the reference temperature. Zero is inviscid.
  double prandtl = 0.71;
  double temperature_unit = 1;  // 1 / R, so that T = temperature_unit P / rho.
  bool sutherland = false;
  double reference_temperature = 1;
  double sutherland_ratio = 110.4 / 273.15;  // Over the reference temperature.
  EddyModel eddies = {};
};

class GasModel final : public Model {
 public:
  static constexpr const char* kTitle = "a gas";
  static constexpr std::array kBlocks = {"euler", "navier_stokes"};
  static constexpr std::array kState = {
      Input{.name = "density", .positive = true},
      Input{.name = "velocity", .per_axis = true},
      Input{.name = "pressure", .positive = true}};
  static constexpr std::array kSource = {
      Input{.name = "density", .required = false},
      Input{.name = "momentum", .per_axis = true, .required = false},
      Input{.name = "energy", .required = false}};
  static constexpr std::array kShown = {
      Quantity{"density", 1},   Quantity{"velocity", 3},
      Quantity{"pressure", 1},  Quantity{"mach", 1},
      Quantity{"vorticity", 3}, Quantity{"q_criterion", 1}};

  explicit GasModel(Settings& settings);

  bool is_viscous() const override { return fluid.viscosity > 0; }
  bool has_eddies() const override {
    return fluid.eddies.kind != EddyModel::kNone;
  }
  double Viscosity(int dimension, const double* state) const override;
  void ToConservative(int dimension, double* values) const override;
  void FromConservative(int dimension, double* values) const override;
  std::optional<Fault> FindFault(int dimension, const double* primitive,
                                 Precision precision) const override;
  void ToTypicalSizes(int dimension, double wave_speed,
                      double* state) const override;
  void Show(int dimension, const PointSample& point,
            std::vector<double>& values) const override;
  std::vector<std::string> ArgumentNames() const override;
  std::vector<std::string> ArgumentFormulas(int dimension) const override;
  std::optional<std::string> RefuseArgument(
      const std::string& name) const override;
  void CheckBoundaryInput(const Input& input, Settings& physics) const override;
  std::vector<const char*> RangeNames() const override;
  void EvaluateRanges(int dimension, const double* state,
                      double* values) const override;

  Fluid fluid;

 private:
  void ReadViscosity(Settings& settings);
  void ReadEddies(Settings& settings);
  void NeedTemperature(const std::string& user, Settings& settings) const;
  double Pressure(int dimension, const double* state) const;

  // A viscous gas has no temperature unless the case gives its unit.
  bool has_temperature_ = true;
};

}  // namespace nsfr

#endif  // NSFR_FLUX_GAS_GAS_MODEL_H_
