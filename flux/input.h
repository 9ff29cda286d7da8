// The values that a case gives as formulas: those of a state, of a source or of
// a boundary condition.
#ifndef NSFR_FLUX_INPUT_H_
#define NSFR_FLUX_INPUT_H_

#include <span>
#include <string_view>

namespace nsfr {

// What a conservative variable is. Outputs, sources and errors find a variable
// by its role, and never by its place.
enum class Role {
  kOther,  // Such as the u of Burgers' equation. The case gives it as it is.
  kDensity,
  kMomentum,  // The case gives the velocity.
  kEnergy,    // The total energy. The case gives the pressure.
  // The density times a quantity that the mass carries along, such as a dye.
  // The case gives that quantity.
  kTransported,
};

// A field of a case that holds one formula, or a list of them.
struct Input {
  // How a vector must lie against the boundary on which it is given.
  enum class Direction { kAny, kTangent, kInward };

  // How many formulas the field holds on a mesh of this dimension.
  constexpr int Size(int dimension) const {
    return per_axis ? dimension : count;
  }

  const char* name;  // The name of the field in case.proto.
  // For an input of a state: the role of the variable that follows from it.
  Role role = Role::kOther;
  // Whether the input is a vector, with one formula for each axis.
  bool per_axis = false;
  // Whether the input has one formula for each scalar that the case names.
  // `count` is then set to their number.
  bool per_scalar = false;
  bool required = true;   // If false, an absent input is zero.
  bool positive = false;  // Whether the value must be above zero.
  bool not_negative = false;
  // Whether the program gives the value, and the case has no such field. It is
  // zero unless the program needs it.
  bool internal = false;
  Direction direction = Direction::kAny;
  int count = 1;
};

// How many values these inputs have together. They are stored one after
// another.
constexpr int SizeOf(std::span<const Input> inputs, int dimension) {
  int size = 0;
  for (const Input& input : inputs) size += input.Size(dimension);
  return size;
}

// The place of the first value of the input with this name, or -1.
constexpr int PlaceOf(std::string_view name, std::span<const Input> inputs,
                      int dimension) {
  for (size_t i = 0; i < inputs.size(); ++i) {
    if (inputs[i].name == name) return SizeOf(inputs.first(i), dimension);
  }
  return -1;
}

// The total mass that passes a boundary in unit time.
inline constexpr Input kMassFlowRate = {.name = "rate", .not_negative = true};

// The pressure that an outlet holds in this stage, if the case's is not it.
inline constexpr Input kHeldPressure = {
    .name = "held_pressure", .required = false, .internal = true};

// The velocity of the rotating frame, on an inlet whose other inputs are those
// of the fixed frame.
inline constexpr Input kFrameVelocity = {
    .name = "frame_velocity",
    .per_axis = true,
    .required = false,
    .internal = true,
    .direction = Input::Direction::kTangent};

// The place of the first value with this role, or -1 if there is none.
constexpr int PlaceOf(Role role, std::span<const Input> inputs, int dimension) {
  for (size_t i = 0; i < inputs.size(); ++i) {
    if (inputs[i].role == role) return SizeOf(inputs.first(i), dimension);
  }
  return -1;
}

}  // namespace nsfr

#endif  // NSFR_FLUX_INPUT_H_
