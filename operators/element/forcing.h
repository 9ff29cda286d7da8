// What drives the flow: the boundary conditions and the source.
#ifndef NSFR_OPERATORS_ELEMENT_FORCING_H_
#define NSFR_OPERATORS_ELEMENT_FORCING_H_

#include <bitset>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "mesh/mesh.h"
#include "operators/formula/expression.h"

namespace nsfr {

// A user's function of place and time. Each thread calls its own copy.
struct PointFunction {
  std::function<void(const Point& x, double time, double* values)> evaluate;
  int size = 0;  // How many values it writes.
  bool steady = true;
  bool noisy = false;  // It holds random numbers.
  // The same, for many points at once, if it is known. `evaluate` is then left
  // with the points where a value is not allowed.
  std::shared_ptr<const Expression> expression = nullptr;
};

// One of the conservative variables too, with a value for each of them.
struct StateFunction {
  std::function<void(const Point& x, double time, const double* state,
                     double* values)>
      evaluate;
  bool steady = true;
  std::shared_ptr<const Expression> expression = nullptr;
};

struct BoundaryCondition {
  int kind = 0;           // A place in the equation's list of conditions.
  PointFunction values;   // Of its inputs. All are zero if it is empty.
  std::bitset<16> given;  // Which of its inputs the case gives.
};

struct Forcing {
  std::vector<BoundaryCondition> boundaries;  // In the order of the mesh's.
  // The rest are optional. A source has a value for each variable.
  PointFunction source;
  StateFunction state_source = {};
  PointFunction sponge = {};  // Its rate, then the inputs of its state.
  std::optional<Point> bulk_velocity = {};
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_ELEMENT_FORCING_H_
