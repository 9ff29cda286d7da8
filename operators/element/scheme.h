// The choices that define a semidiscretization, as plain data.
#ifndef NSFR_OPERATORS_ELEMENT_SCHEME_H_
#define NSFR_OPERATORS_ELEMENT_SCHEME_H_

#include <functional>
#include <vector>

#include "basis/line_basis.h"
#include "flux/fluid.h"
#include "mesh/mesh.h"

namespace nsfr {

enum class Equation { kBurgers, kGas };

enum class VolumeFlux {
  kRanocha,
  kChandrashekar,
  kIsmailRoe,
  kKennedyGruber,
  kUnsplit,
};

enum class Dissipation { kNone, kLaxFriedrichs, kFullSpeed, kRoe };

struct Scheme {
  bool is_gas() const { return equation == Equation::kGas; }
  bool is_viscous() const { return fluid.viscosity > 0; }

  // The components of a state, a flux's Primitive and a viscous flux.
  int variables() const { return is_gas() ? dimension + 2 : 1; }
  int primitive_size() const { return is_gas() ? dimension + 5 : 1; }
  int viscous_size() const { return is_gas() ? dimension + 1 : 1; }

  int dimension = 1;
  Equation equation = Equation::kGas;
  Fluid fluid;
  int degree = 3;
  NodeSet node_set = NodeSet::kLobatto;
  double correction = 0;           // c
  double gradient_correction = 0;  // kappa
  VolumeFlux volume_flux = VolumeFlux::kRanocha;
  Dissipation dissipation = Dissipation::kLaxFriedrichs;
  bool sobolev = false;  // The entropy is that of G u rather than of u.
  bool entropy_gradient = false;
  double penalty = 1;
  bool limiter = false;
};

// A user's function of place and time. Each thread calls its own copy.
struct PointFunction {
  std::function<void(const Point& x, double time, double* values)> evaluate;
  bool steady = true;
};

struct BoundaryCondition {
  enum class Kind {
    kSlipWall,
    kAdiabaticWall,
    kIsothermalWall,
    kFarField,
    kPressureOutlet,
    kNormalInlet,
    kDirectedInlet,
  };

  Kind kind = Kind::kSlipWall;
  // A number, a vector and a number, or u. A kind reads the ones that it needs:
  //   far field  density      velocity   pressure
  //   wall                    velocity   temperature
  //   outlet     temperature             pressure
  //   inlet      temperature  direction  pressure
  // An outlet's temperature is that of backflow, and zero if it has none.
  PointFunction values;
};

// What drives the flow.
struct Forcing {
  std::vector<BoundaryCondition> boundaries;  // In the order of the mesh's.
  PointFunction source;                       // Optional; one value a variable.
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_ELEMENT_SCHEME_H_
