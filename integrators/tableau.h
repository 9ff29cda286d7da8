// Explicit Runge-Kutta methods. Adding one takes a function here and in
// tableau.cc; docs/architecture.md shows the wiring.
#ifndef NSFR_INTEGRATORS_TABLEAU_H_
#define NSFR_INTEGRATORS_TABLEAU_H_

#include <vector>

namespace nsfr {

// A Butcher tableau with an embedded error estimate. No weight in `b` may be
// negative if relaxation is to dissipate entropy wherever the equation does.
struct Tableau {
  int stages() const { return static_cast<int>(b.size()); }

  int order;
  std::vector<std::vector<double>> a;  // Row i has i entries.
  std::vector<double> b;
  int embedded_order;
  std::vector<double> embedded_b;
};

// Two stages, order 2(1).
Tableau Heun();

// Shu and Osher's strong-stability-preserving method: three stages, order 3(2).
Tableau Ssprk3();

// Kraaijevanger's method: four stages, order 3(2). It preserves strong
// stability up to twice the step of Ssprk3().
Tableau Ssprk43();

// The classical method: four stages, order 4(2).
Tableau Rk4();

// Carpenter and Kennedy's low-storage method: five stages, order 4(3).
Tableau LowStorageRk45();

// Ketcheson's strong-stability-preserving method: ten stages, order 4(3).
Tableau Ssprk104();

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_TABLEAU_H_
