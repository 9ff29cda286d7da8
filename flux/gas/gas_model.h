// An ideal gas, as set-up and the outputs see it.
#ifndef NSFR_FLUX_GAS_GAS_MODEL_H_
#define NSFR_FLUX_GAS_GAS_MODEL_H_

#include <array>
#include "flux/gas/fluid.h"
#include "flux/model.h"

namespace nsfr {

// How many values the Primitive of a gas has; see euler-inl.h.
constexpr int GasPrimitiveSize(int dimension) { return dimension + 5; }

// The Model of the Euler and Navier-Stokes equations. It reads the constants in
// `fluid` from the case's `euler` or `navier_stokes` block.
class GasModel : public Model {
 public:
  static constexpr const char* kTitle = "a gas";
  static constexpr std::array kBlocks = {"euler", "navier_stokes"};
  static constexpr std::array kState = {
      Input{.name = "density", .role = Role::kDensity, .positive = true},
      Input{.name = "velocity", .role = Role::kMomentum, .per_axis = true},
      Input{.name = "pressure", .role = Role::kEnergy, .positive = true}};
  static constexpr std::array kSource = {
      Input{.name = "density", .required = false},
      Input{.name = "momentum", .per_axis = true, .required = false},
      Input{.name = "energy", .required = false}};

  explicit GasModel(Settings& settings);

  bool is_viscous() const override { return fluid.viscosity > 0; }
  bool has_eddy_viscosity() const override {
    return fluid.eddies.kind != EddyModel::kNone;
  }
  double Viscosity(int dimension, const double* state) const override;
  void ToConservative(int dimension, double* values) const override;
  void FromConservative(int dimension, double* values) const override;
  double RelativeEntropy(int dimension, const double* inputs,
                         const double* other) const override;
  std::optional<Fault> FindFault(int dimension, const double* primitive,
                                 Precision precision) const override;
  void ToTypicalSizes(int dimension, double wave_speed,
                      double* state) const override;
  std::vector<Quantity> DerivedQuantities(int dimension) const override;
  std::vector<std::string> ArgumentNames() const override;
  std::vector<std::string> ArgumentFormulas(int dimension) const override;
  std::optional<std::string> RefuseArgument(
      const std::string& name) const override;
  void CheckBoundaryInput(const Input& input, Settings& physics) const override;

  // A viscous gas has no temperature unless the case gives its unit.
  bool has_temperature() const { return has_temperature_; }

  Fluid fluid;

 private:
  void ReadViscosity(Settings& settings);
  void ReadEddies(Settings& settings);
  void NeedTemperature(const std::string& user, Settings& settings) const;
  double Pressure(int dimension, const double* state) const;

  bool has_temperature_ = true;
};

}  // namespace nsfr

#endif  // NSFR_FLUX_GAS_GAS_MODEL_H_
