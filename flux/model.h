// The part of an equation that set-up and the outputs see: its constants, its
// names, and functions of one point in plain doubles. The part that kernels see
// is in equation-inl.h.
#ifndef NSFR_FLUX_MODEL_H_
#define NSFR_FLUX_MODEL_H_

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "basis/precision.h"
#include "flux/settings.h"

namespace nsfr {

// A field of a case that holds a formula, or one formula for each axis.
struct Input {
  // How a vector must lie against the boundary on which it is given.
  enum class Direction { kAny, kTangent, kInward };

  constexpr int Size(int dimension) const { return per_axis ? dimension : 1; }

  const char* name;
  bool per_axis = false;
  bool required = true;  // Otherwise it is zero if absent.
  bool positive = false;
  Direction direction = Direction::kAny;
};

// The values of a list of inputs stand one after another.
constexpr int SizeOf(std::span<const Input> inputs, int dimension) {
  int size = 0;
  for (const Input& input : inputs) size += input.Size(dimension);
  return size;
}

// A two-point flux of this name serves for all that its equation does not list.
inline constexpr char kAnyOtherFlux[] = "*";

// An array in a snapshot.
struct Quantity {
  const char* name;
  int components;
};

// A state, and the derivatives of it and of the position along each reference
// axis of its element.
struct PointSample {
  const double* state;
  std::array<const double*, 3> derivatives;
  std::array<const double*, 3> tangents;
};

// What makes a state not physical.
struct Fault {
  const char* quantity;
  double value;
};

struct Range {
  double least;
  double most;
};

// A subclass has a constructor from Settings&, and these static members:
//   kTitle   what a message calls the equation
//   kBlocks  the fields of the case's `physics` that choose it
//   kState   the Inputs of an initial, exact or far-field state
//   kSource  the Inputs of a source, with a value for each variable
//   kShown   the Quantities of a snapshot
class Model {
 public:
  virtual ~Model() = default;

  virtual bool is_viscous() const = 0;
  // Whether it has an eddy viscosity; see equation-inl.h.
  virtual bool has_eddies() const { return false; }
  // The molecular viscosity of a state.
  virtual double Viscosity(int dimension, const double* state) const = 0;

  // From the values of kState to the conservative variables, in place.
  virtual void ToConservative(int dimension, double* values) const = 0;
  virtual void FromConservative(int dimension, double* values) const = 0;

  // Names the cause when the kernels find that a Primitive is not physical.
  virtual std::optional<Fault> FindFault(int dimension, const double* primitive,
                                         Precision precision) const = 0;

  // Replaces each variable of a state by a size that is typical of it, in a
  // flow whose greatest wave speed is `wave_speed`.
  virtual void ToTypicalSizes(int dimension, double wave_speed,
                              double* state) const = 0;

  // Appends the values of kShown.
  virtual void Show(int dimension, const PointSample& point,
                    std::vector<double>& values) const = 0;

  // The quantities that a source's formulas may use, and their own formulas in
  // the conservative variables u0, u1 and so on.
  virtual std::vector<std::string> ArgumentNames() const = 0;
  virtual std::vector<std::string> ArgumentFormulas(int dimension) const = 0;
  // The reason, if the constants leave one of them with no meaning.
  virtual std::optional<std::string> RefuseArgument(
      const std::string& /*name*/) const {
    return std::nullopt;
  }

  // Refuses the constants if they leave a boundary's input with no meaning.
  virtual void CheckBoundaryInput(const Input& /*input*/,
                                  Settings& /*physics*/) const {}

  // The quantities whose ranges `nsfr check` prints, and their values.
  virtual std::vector<const char*> RangeNames() const { return {}; }
  virtual void EvaluateRanges(int /*dimension*/, const double* /*state*/,
                              double* /*values*/) const {}
};

}  // namespace nsfr

#endif  // NSFR_FLUX_MODEL_H_
