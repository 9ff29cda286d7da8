// The terms that a rotating frame adds to formulas. Its axis passes through the
// origin.
#ifndef NSFR_DRIVERS_CASE_ROTATING_FRAME_H_
#define NSFR_DRIVERS_CASE_ROTATING_FRAME_H_

#include "mesh/mesh.h"
#include "operators/formula/expression.h"

namespace nsfr {

// Adds one component of omega x x to an expression, and returns its term.
inline int FrameVelocity(const Point& omega, int axis, Expression& expression) {
  const auto product = [&](int of_omega, int of_place) {
    const int factor = expression.Constant(omega[of_omega % 3]);
    return expression.Binary(
        Operation::kMultiply, factor,
        expression.Add(
            {.operation = Operation::kCoordinate, .index = of_place % 3}));
  };
  const int first = product(axis + 1, axis + 2);
  return expression.Binary(Operation::kSubtract, first,
                           product(axis + 2, axis + 1));
}

// Adds -|omega x x|^2 / 2 to an expression, and returns its term.
inline int CentrifugalPotential(const Point& omega, Expression& expression) {
  int sum = expression.Constant(0);
  for (int axis = 0; axis < 3; ++axis) {
    const int speed = FrameVelocity(omega, axis, expression);
    sum = expression.Binary(
        Operation::kAdd, sum,
        expression.Binary(Operation::kMultiply, speed, speed));
  }
  return expression.Binary(Operation::kMultiply, expression.Constant(-0.5),
                           sum);
}

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_ROTATING_FRAME_H_
