// The part of an equation that set-up and the outputs see: its constants, its
// names, and functions of one point in plain doubles. The part that kernels see
// is in equation-inl.h.
#ifndef NSFR_FLUX_MODEL_H_
#define NSFR_FLUX_MODEL_H_

#include <optional>
#include <string>
#include <vector>

#include "basis/precision.h"
#include "flux/quantity.h"
#include "flux/settings.h"

namespace nsfr {

// A two-point flux of this name is used whenever the case asks for a flux that
// its equation does not list.
inline constexpr char kAnyOtherFlux[] = "*";

// The quantity that makes a state not physical, and its value.
struct Fault {
  const char* quantity;
  double value;
};

struct Range {
  bool operator==(const Range&) const = default;

  double least;
  double most;
};

// An equation's constants, and its functions of one point. A `state` points to
// the conservative variables of that point, in the order of the Layout. A
// subclass has a constructor from Settings&, and these static members:
//   kTitle   what a message calls the equation
//   kBlocks  the fields of the case's `physics` that choose it
//   kState   the Inputs of an initial, exact or far-field state. They declare
//            the Layout: each variable's name and role, and which are vectors
//   kSource  the Inputs of a source, with a value for each variable
class Model {
 public:
  virtual ~Model() = default;

  virtual bool is_viscous() const = 0;
  // Whether the equation has an eddy viscosity; see equation-inl.h.
  virtual bool has_eddy_viscosity() const { return false; }
  // Whether that is the Spalart-Allmaras model's, whose variable is then the
  // first transported one.
  virtual bool has_rans() const { return false; }
  // The molecular viscosity of a state.
  virtual double Viscosity(int dimension, const double* state) const = 0;

  // Convert in place, from the values of kState to the conservative variables
  // and back.
  virtual void ToConservative(int dimension, double* values) const = 0;
  virtual void FromConservative(int dimension, double* values) const = 0;

  // The entropy S of a physical state relative to another, which is
  // S(state) - S(other) - S'(other) (state - other). Both are given as inputs.
  // It keeps its digits where they are close.
  virtual double RelativeEntropy(int dimension, const double* inputs,
                                 const double* other) const = 0;

  // Names the cause when the kernels find that a Primitive is not physical.
  virtual std::optional<Fault> FindFault(int dimension, const double* primitive,
                                         Precision precision) const = 0;

  // Replaces each variable of a state by a size that is typical of it, in a
  // flow whose greatest wave speed is `wave_speed`. A transported variable
  // holds a size already, to which it may add.
  virtual void ToTypicalSizes(int dimension, double wave_speed,
                              double* state) const = 0;

  // The equation's rows in the table of quantities, beside its inputs.
  virtual std::vector<Quantity> DerivedQuantities(int /*dimension*/) const {
    return {};
  }
  // The names of the variables that an Input with per_scalar stands for.
  virtual std::vector<std::string> ScalarNames() const { return {}; }
  // Whether a transported variable may limit the step more than the others do.
  virtual bool has_stiff_scalars() const { return false; }
  // The quantities that a source's formulas may use, and their own formulas in
  // the conservative variables u0, u1 and so on.
  virtual std::vector<std::string> ArgumentNames() const = 0;
  virtual std::vector<std::string> ArgumentFormulas(int dimension) const = 0;
  // The reason why a source may not use this one of ArgumentNames(), if the
  // constants leave it undefined.
  virtual std::optional<std::string> RefuseArgument(
      const std::string& /*name*/) const {
    return std::nullopt;
  }

  // The formula of an input that a state of the case leaves out, from those of
  // the state's density and pressure. The input is one that is not required.
  virtual std::string DefaultFormula(const std::string& /*density*/,
                                     const std::string& /*pressure*/) const {
    return "0";
  }

  // Refuses the constants if they leave a boundary's input with no meaning.
  virtual void CheckBoundaryInput(const Input& /*input*/,
                                  Settings& /*physics*/) const {}
};

}  // namespace nsfr

#endif  // NSFR_FLUX_MODEL_H_
