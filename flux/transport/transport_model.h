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

// The base of the Model of every gas with transported variables. The state
// stores rho phi for each quantity phi, after the energy. A subclass fills
// `scalars`, and has these static members beside kTitle, kState and kSource:
//   kChosenBy  the field of `euler` or `navier_stokes` that chooses it
//   kAdded     the Inputs that it adds to those of the gas
class TransportModel : public GasModel {
 public:
  // The diffusive flux of phi is (mu / schmidt + mu_t / turbulent_schmidt)
  // grad(phi).
  struct Scalar {
    std::string name;
    double schmidt;
    double turbulent_schmidt;
  };

  using GasModel::GasModel;

  void ToConservative(int dimension, double* values) const override;
  void FromConservative(int dimension, double* values) const override;
  std::optional<Fault> FindFault(int dimension, const double* primitive,
                                 Precision precision) const override;
  std::vector<std::string> ScalarNames() const override;
  bool has_stiff_scalars() const override;
  std::vector<std::string> ArgumentNames() const override;
  std::vector<std::string> ArgumentFormulas(int dimension) const override;

  std::vector<Scalar> scalars;
};

}  // namespace nsfr

#endif  // NSFR_FLUX_TRANSPORT_TRANSPORT_MODEL_H_
