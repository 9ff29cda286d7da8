#include "basis/quadrature.h"

#include <cmath>
#include <numbers>
#include <utility>

namespace nsfr {
namespace {

// Extended precision leaves the rounded points and weights correct to the bit.
using Wide = long double;

// Newton's method starts within a few percent of each root.
constexpr int kNewtonSteps = 10;

struct LegendreValue {
  Wide value;
  Wide slope;
};

LegendreValue EvaluateLegendre(int degree, Wide x) {
  Wide previous = 0;
  LegendreValue p = {1, 0};
  for (int k = 0; k < degree; ++k) {
    p.slope = x * p.slope + (k + 1) * p.value;
    const Wide next = ((2 * k + 1) * x * p.value - k * previous) / (k + 1);
    previous = std::exchange(p.value, next);
  }
  return p;
}

// Builds a rule from `node(i)`, a point and weight of its lower half.
template <class Node>
Quadrature Mirror(int n, Node node) {
  Quadrature rule = {std::vector<double>(n), std::vector<double>(n)};
  for (int i = 0; 2 * i < n; ++i) {
    const auto [x, weight] = node(i);
    const double point = 2 * i + 1 == n ? 0 : static_cast<double>(x);
    rule.points[n - 1 - i] = -point;
    rule.points[i] = point;
    rule.weights[i] = rule.weights[n - 1 - i] = static_cast<double>(weight);
  }
  return rule;
}

}  // namespace

Quadrature GaussRule(int n) {
  return Mirror(n, [n](int i) {
    Wide x = -std::cos(std::numbers::pi * (i + 0.75) / (n + 0.5));
    for (int step = 0; step < kNewtonSteps; ++step) {
      const LegendreValue p = EvaluateLegendre(n, x);
      x -= p.value / p.slope;
    }
    const Wide slope = EvaluateLegendre(n, x).slope;
    return std::pair(x, 2 / ((1 - x * x) * slope * slope));
  });
}

Quadrature LobattoRule(int n) {
  const int degree = n - 1;
  return Mirror(n, [=](int i) {
    Wide x = -std::cos(std::numbers::pi * i / degree);
    // The points are the roots of (1 - x^2) P', whose slope is -p (p + 1) P.
    for (int step = 0; step < kNewtonSteps; ++step) {
      const LegendreValue p = EvaluateLegendre(degree, x);
      x += (1 - x * x) * p.slope / (degree * n * p.value);
    }
    const Wide value = EvaluateLegendre(degree, x).value;
    return std::pair(x, 2 / (degree * n * value * value));
  });
}

std::vector<double> EvenPoints(int n) {
  std::vector<double> points(n);
  for (int i = 0; i < n; ++i) points[i] = (2.0 * i - (n - 1)) / (n - 1);
  return points;
}

double Legendre(int degree, double x) {
  return static_cast<double>(EvaluateLegendre(degree, x).value);
}

}  // namespace nsfr
