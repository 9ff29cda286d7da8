// Quadrature rules and point sets on the reference line [-1, 1].
#ifndef NSFR_BASIS_QUADRATURE_H_
#define NSFR_BASIS_QUADRATURE_H_

#include <vector>

namespace nsfr {

// A quadrature rule. Its points are in increasing order, and exactly symmetric
// about zero.
struct Quadrature {
  std::vector<double> points;
  std::vector<double> weights;
};

// The Gauss-Legendre rule with n >= 1 points, exact to degree 2n - 1.
Quadrature GaussRule(int n);

// The Gauss-Lobatto-Legendre rule with n >= 2 points, exact to degree 2n - 3.
Quadrature LobattoRule(int n);

// n >= 2 evenly spaced points, both ends included.
std::vector<double> EvenPoints(int n);

// The Legendre polynomial of the given degree at x, scaled to 1 at x = 1.
double Legendre(int degree, double x);

}  // namespace nsfr

#endif  // NSFR_BASIS_QUADRATURE_H_
