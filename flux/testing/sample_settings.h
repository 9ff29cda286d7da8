// Settings with which a test can make any registered equation.
#ifndef NSFR_FLUX_TESTING_SAMPLE_SETTINGS_H_
#define NSFR_FLUX_TESTING_SAMPLE_SETTINGS_H_

#include <algorithm>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "flux/equation_traits.h"

namespace nsfr {

// Settings from a map of field names to numbers. A number that the test does
// not give gets a value that meets its rule.
class SampleSettings final : public Settings {
 public:
  using Numbers = std::map<std::string, double>;
  static constexpr std::array kVector = {0.9, -0.5, 0.3};

  SampleSettings(std::string block, Numbers numbers, int dimension = 3)
      : block_(std::move(block)),
        numbers_(std::move(numbers)),
        dimension_(dimension) {}

  std::string block() const override { return block_; }
  bool Has(const char* field) const override {
    return numbers_.contains(field);
  }
  int Count(const char* field) const override {
    return static_cast<int>(Or(field, 0));
  }
  std::string Text(const char* field) const override { return field; }
  // The test chooses a value by giving a number for "field=VALUE".
  std::string Choice(const char* field) const override {
    const std::string start = std::string(field) + "=";
    for (const auto& [name, number] : numbers_) {
      if (name.starts_with(start)) return name.substr(start.size());
    }
    return "SUTHERLAND";
  }
  double Above(const char* field, double bound) override {
    return Or(field, bound + 0.4);
  }
  double AtLeast(const char* field, double bound) override {
    return Or(field, bound);
  }
  double Positive(const char* field) override { return Or(field, 0.7); }
  std::array<double, 3> PerAxis(const char* /*field*/) override {
    std::array<double, 3> values = {};
    std::copy_n(kVector.begin(), dimension_, values.begin());
    return values;
  }
  void RefuseAbsence(const char* field, std::string_view /*advice*/) override {
    refused.emplace_back(field);
  }
  void RefuseNumber(const char* field, std::string_view /*rule*/) override {
    refused.emplace_back(field);
  }

  std::vector<std::string> refused;

 private:
  double Or(const char* field, double otherwise) const {
    return Has(field) ? numbers_.at(field) : otherwise;
  }

  std::string block_;
  Numbers numbers_;
  int dimension_;
};

inline Equation SampleEquation(const std::string& block, int dimension,
                               SampleSettings::Numbers numbers = {}) {
  SampleSettings settings(block, std::move(numbers), dimension);
  return ReadEquation(
      *FindEquation(block,
                    [&](const char* field) { return settings.Count(field); }),
      settings);
}

// Settings that turn on the viscosity of any equation that has one.
inline SampleSettings::Numbers ViscousNumbers() {
  return {{"viscosity", 0.05}, {"gas_constant", 2}};
}

// One sample of each registered equation, either all viscous or all inviscid.
// An equation with passive scalars gets two of them. One that has no such form,
// or lacks this dimension, is left out.
inline std::vector<Equation> SampleEquations(int dimension,
                                             bool viscous = false) {
  std::vector<Equation> equations;
  for (const EquationTraits& traits : RegisteredEquations()) {
    SampleSettings::Numbers numbers =
        viscous ? ViscousNumbers() : SampleSettings::Numbers();
    if (traits.state.back().per_scalar && traits.entries != 2) continue;
    if (!traits.HasDimension(dimension) ||
        (!viscous && traits.blocks.front() == std::string("navier_stokes")))
      continue;
    if (traits.also_chosen_by != nullptr) numbers[traits.also_chosen_by] = 1;
    if (traits.chosen_by != nullptr)
      numbers.insert(
          {{traits.chosen_by, traits.entries}, {"scalar[1].schmidt", 0.3}});
    equations.push_back(
        SampleEquation(viscous ? traits.blocks.back() : traits.blocks.front(),
                       dimension, numbers));
  }
  return equations;
}

// The settings of a gas with this eddy-viscosity model, such as "WALE".
inline SampleSettings::Numbers EddyNumbers(const std::string& model) {
  SampleSettings::Numbers numbers = ViscousNumbers();
  numbers.insert({{"les", 1}, {"les.model", 1}, {"les.model=" + model, 1}});
  return numbers;
}

}  // namespace nsfr

#endif  // NSFR_FLUX_TESTING_SAMPLE_SETTINGS_H_
