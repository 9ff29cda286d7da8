// The registration: every Runge-Kutta method that a case can choose.
#ifndef NSFR_INTEGRATORS_METHODS_H_
#define NSFR_INTEGRATORS_METHODS_H_

#include <span>

#include "integrators/tableau.h"

namespace nsfr {

struct NamedMethod {
  const char* name;  // Its value of the case's time.method.
  Tableau (*tableau)();
};

std::span<const NamedMethod> RegisteredMethods();

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_METHODS_H_
