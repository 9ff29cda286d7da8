// A gas that carries further variables with its mass, as set-up and the outputs
// see it.
#ifndef NSFR_FLUX_TRANSPORT_TRANSPORT_MODEL_H_
#define NSFR_FLUX_TRANSPORT_TRANSPORT_MODEL_H_

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "flux/gas/gas_model.h"

namespace nsfr {

// The two lists of inputs, one after the other.
template <size_t kFirst, size_t kSecond>
constexpr std::array<Input, kFirst + kSecond> Joined(
    const std::array<Input, kFirst>& first,
    const std::array<Input, kSecond>& second) {
  std::array<Input, kFirst + kSecond> all = {};
  std::ranges::copy(second, std::ranges::copy(first, all.begin()).out);
  return all;
}

// A copy of `inputs` in which none is required.
template <size_t kSize>
constexpr std::array<Input, kSize> Optional(std::array<Input, kSize> inputs) {
  for (Input& input : inputs) input.required = false;
  return inputs;
}

// The input of up to `most` passive scalars.
constexpr Input ScalarInput(int most) {
  return {.name = "scalar",
          .role = Role::kTransported,
          .per_scalar = true,
          .count = most};
}

// The variable of the Spalart-Allmaras model.
inline constexpr Input kNuTilde = {
    .name = "nu_tilde", .role = Role::kTransported, .required = false};

// These two are in units of the kinematic viscosity: the default of nu_tilde in
// gas that has met no wall, and the least size against which its errors count.
inline constexpr double kFreeStreamNuTilde = 3;
inline constexpr double kLeastSizeOfNuTilde = 1000;

// The base of the Model of every gas with transported variables. The state
// stores rho phi for each quantity phi, after the energy: first any nu_tilde,
// and then the passive scalars. A subclass has these static members beside
// kTitle, kState and kSource:
//   kChosenBy  the field of `euler` or `navier_stokes` that chooses it
//   kAdded     the Inputs that it adds to those of the gas
class TransportModel : public GasModel {
 public:
  // The diffusive flux of phi is (mu / schmidt + mu_t / turbulent_schmidt)
  // grad(phi). That of nu_tilde has its own law, and these only bound it.
  struct Scalar {
    std::string name;
    double schmidt;
    double turbulent_schmidt;
  };

  explicit TransportModel(Settings& settings);

  bool has_eddy_viscosity() const final {
    return rans_ || GasModel::has_eddy_viscosity();
  }
  bool has_rans() const final { return rans_; }
  void ToConservative(int dimension, double* values) const override;
  void FromConservative(int dimension, double* values) const override;
  std::optional<Fault> FindFault(int dimension, const double* primitive,
                                 Precision precision) const override;
  void ToTypicalSizes(int dimension, double wave_speed,
                      double* state) const override;
  std::vector<Quantity> DerivedQuantities(int dimension) const override;
  std::string DefaultFormula(const std::string& density,
                             const std::string& pressure) const override;
  std::vector<std::string> ScalarNames() const override;
  bool has_stiff_scalars() const override;
  std::vector<std::string> ArgumentNames() const override;
  std::vector<std::string> ArgumentFormulas(int dimension) const override;

  std::vector<Scalar> scalars;  // For each transported variable.

 private:
  bool rans_;
};

}  // namespace nsfr

#endif  // NSFR_FLUX_TRANSPORT_TRANSPORT_MODEL_H_
