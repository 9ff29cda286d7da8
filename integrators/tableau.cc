#include "integrators/tableau.h"

#include <array>

namespace nsfr {

Tableau Heun() {
  return {.order = 2,
          .a = {{}, {1}},
          .b = {0.5, 0.5},
          .embedded_order = 1,
          .embedded_b = {1, 0}};
}

Tableau Ssprk3() {
  return {.order = 3,
          .a = {{}, {1}, {0.25, 0.25}},
          .b = {1.0 / 6, 1.0 / 6, 2.0 / 3},
          .embedded_order = 2,
          .embedded_b = {0.5, 0.5, 0}};
}

Tableau Ssprk43() {
  return {.order = 3,
          .a = {{}, {0.5}, {0.5, 0.5}, {1.0 / 6, 1.0 / 6, 1.0 / 6}},
          .b = {1.0 / 6, 1.0 / 6, 1.0 / 6, 0.5},
          .embedded_order = 2,
          .embedded_b = {0.25, 0.25, 0.25, 0.25}};
}

Tableau Rk4() {
  // No other weights on these stages reach third order.
  return {.order = 4,
          .a = {{}, {0.5}, {0, 0.5}, {0, 0, 1}},
          .b = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6},
          .embedded_order = 2,
          .embedded_b = {0, 0.5, 0.5, 0}};
}

Tableau LowStorageRk45() {
  // Published in Williamson's form: w = A_i w + k_i, then u += B_i w.
  constexpr std::array kA = {
      0.0, -567301805773.0 / 1357537059087, -2404267990393.0 / 2016746695238,
      -3550918686646.0 / 2091501179385, -1275806237668.0 / 842570457699};
  constexpr std::array kB = {
      1432997174477.0 / 9575080441755, 5161836677717.0 / 13612068292357,
      1720146321549.0 / 2090206949498, 3134564353537.0 / 4481467310338,
      2277821191437.0 / 14882151754819};
  // The embedded weights are the third-order ones that omit the second stage.
  Tableau tableau = {.order = 4,
                     .a = {},
                     .b = {},
                     .embedded_order = 3,
                     .embedded_b = {0.16592854486508934, 0, 0.2729849427782493,
                                    0.41304217797261045, 0.14804433438405087}};
  std::vector<double> w;
  for (int i = 0; i < std::ssize(kA); ++i) {
    tableau.a.push_back(tableau.b);
    for (double& weight : w) weight *= kA[i];
    w.push_back(1);
    tableau.b.push_back(0);
    for (int j = 0; j <= i; ++j) tableau.b[j] += kB[i] * w[j];
  }
  return tableau;
}

Tableau Ssprk104() {
  Tableau tableau = {.order = 4,
                     .a = {},
                     .b = std::vector(10, 0.1),
                     .embedded_order = 3,
                     .embedded_b = {0.2, 0, 0, 0.3, 0, 0, 0.2, 0, 0.3, 0}};
  for (int i = 0; i < 10; ++i) {
    std::vector<double>& row = tableau.a.emplace_back();
    for (int j = 0; j < i; ++j) {
      row.push_back(i >= 5 && j < 5 ? 1.0 / 15 : 1.0 / 6);
    }
  }
  return tableau;
}

}  // namespace nsfr
