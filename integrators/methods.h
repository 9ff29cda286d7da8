// The registry of every Runge-Kutta method that a case can choose.
#ifndef NSFR_INTEGRATORS_METHODS_H_
#define NSFR_INTEGRATORS_METHODS_H_

#include <span>

#include "integrators/implicit_tableau.h"
#include "integrators/tableau.h"

namespace nsfr {

struct NamedMethod {
  const char* name;  // The value of the case's time.method that chooses it.
  Tableau (*tableau)();
};

// The explicit methods.
std::span<const NamedMethod> RegisteredMethods();

struct NamedImplicitMethod {
  const char* name;
  ImplicitTableau (*tableau)();
};

// The implicit methods, which time.method also chooses by name.
std::span<const NamedImplicitMethod> RegisteredImplicitMethods();

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_METHODS_H_
