// What drives the flow: the boundary conditions and the source.
#ifndef NSFR_OPERATORS_ELEMENT_FORCING_H_
#define NSFR_OPERATORS_ELEMENT_FORCING_H_

#include <bitset>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "mesh/mesh.h"
#include "operators/formula/expression.h"

namespace nsfr {

// A user's function of position and time. Each thread calls its own copy.
struct PointFunction {
  std::function<void(const Point& x, double time, double* values)> evaluate;
  int size = 0;        // How many values it writes.
  bool steady = true;  // Whether it is independent of time.
  bool noisy = false;  // Whether it uses random numbers.
  // The function as an expression graph, or null if it has none. The graph is
  // evaluated at many points at once, and `evaluate` is then called only where
  // Expression::Output::Allows() rejects a value.
  std::shared_ptr<const Expression> expression = nullptr;
};

// A user's function of position, time and the conservative variables. It writes
// one value for each variable. The members are as in PointFunction.
struct StateFunction {
  std::function<void(const Point& x, double time, const double* state,
                     double* values)>
      evaluate;
  bool steady = true;
  std::shared_ptr<const Expression> expression = nullptr;
};

// The synthetic turbulence that an inlet adds to its mean state.
struct InflowTurbulence {
  // The Reynolds stresses, in the order of StressAxes(), and then the length of
  // the largest eddies. It is steady.
  PointFunction stresses_and_length;
  uint64_t seed = 0;
};

struct BoundaryCondition {
  int kind = 0;           // An index into the equation's conditions.
  PointFunction values;   // The condition's inputs; zeros if empty.
  std::bitset<16> given;  // Which of its inputs the case gives.
  // For a pressure outlet: whether it lets sound out, and the time in which it
  // then regains its mean pressure, or 0 for the default.
  bool non_reflecting = false;
  double relaxation_time = 0;
  // Only a far field of a gas may have it.
  std::optional<InflowTurbulence> turbulence = {};
};

struct Forcing {
  std::vector<BoundaryCondition> boundaries;  // In the order of the mesh's.
  // The sources below are optional. `source` and `state_source` have a value
  // for each variable.
  PointFunction source;
  StateFunction state_source = {};
  // The sponge's relaxation rate, then the inputs of its target state.
  PointFunction sponge = {};
  // The mean velocity that a uniform body force maintains.
  std::optional<Point> bulk_velocity = {};
  // The potential of a body force, which is steady. It includes that of the
  // centrifugal force.
  PointFunction potential = {};
  // The angular velocity of the frame, about an axis through the origin.
  std::optional<Point> rotation = {};
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_ELEMENT_FORCING_H_
