// Explicit Runge-Kutta methods. A case chooses among those that methods.cc
// lists.
#ifndef NSFR_INTEGRATORS_TABLEAU_H_
#define NSFR_INTEGRATORS_TABLEAU_H_

#include <vector>

namespace nsfr {

// A Butcher tableau with an embedded error estimate. No weight in `b` may be
// negative if relaxation is to dissipate entropy wherever the equation does.
struct Tableau {
  int stages() const { return static_cast<int>(b.size()); }

  int order;
  std::vector<std::vector<double>> a;  // Strictly lower: row i has i entries.
  std::vector<double> b;
  int embedded_order;
  // The weights of the embedded method. The error estimate is dt sum((b_i -
  // embedded_b_i) k_i).
  std::vector<double> embedded_b;
};

// Each method below is given for u' = f(u), with E(v) = v + dt f(v) for a step
// of Euler's method. The order in brackets is that of the embedded weights.

// Heun's method, of order 2(1): u_new = (u + E(E(u))) / 2.
//
// Heun, Z. Math. Phys. 45 (1900) 23-38.
Tableau Heun();

// The strong-stability-preserving method of three stages, order 3(2):
//   v = 3/4 u + 1/4 E(E(u)),   u_new = 1/3 u + 2/3 E(v).
//
// Shu and Osher, J. Comput. Phys. 77 (1988) 439-471.
Tableau Ssprk3();

// The strong-stability-preserving method of four stages, order 3(2). It
// preserves strong stability up to twice the step of Ssprk3(). With H a step of
// Euler's method of dt / 2:
//   v = 2/3 u + 1/3 H(H(H(u))),   u_new = H(v).
//
// Kraaijevanger, BIT 31 (1991) 482-528.
Tableau Ssprk43();

// The classical method, of order 4(2):
//   k1 = f(u),   k2 = f(u + dt k1 / 2),   k3 = f(u + dt k2 / 2),
//   k4 = f(u + dt k3),   u_new = u + dt (k1 + 2 k2 + 2 k3 + k4) / 6.
//
// Kutta, Z. Math. Phys. 46 (1901) 435-453.
Tableau Rk4();

// A low-storage method of five stages, order 4(3). Stage i forms
//   w = A_i w + dt f(u),   u = u + B_i w.
//
// Carpenter and Kennedy, Fourth-order 2N-storage Runge-Kutta schemes, NASA
// TM-109112 (1994).
Tableau LowStorageRk45();

// The strong-stability-preserving method of ten stages, order 4(3). With S five
// steps of Euler's method of dt / 6:
//   v = S(u),   w = S(3/5 u + 2/5 v),   u_new = 1/25 u + 9/25 v + 3/5 w.
//
// Ketcheson, SIAM J. Sci. Comput. 30 (2008) 2113-2136.
Tableau Ssprk104();

}  // namespace nsfr

#endif  // NSFR_INTEGRATORS_TABLEAU_H_
