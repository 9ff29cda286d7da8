#include "integrators/paired.h"

#include <cstddef>

namespace nsfr {

namespace {

// The coefficients of the stability polynomials, from that of z^2 on.
// tools/multirate/derive.py finds those past z^3.
std::vector<double> Polynomial(int stages) {
  if (stages == 12)
    return {1.0 / 2,
            1.0 / 6,
            4.020062636231e-02,
            7.317556064686e-03,
            1.023063007125e-03,
            1.099718104026e-04,
            8.968433165563e-06,
            5.383847433323e-07,
            2.248650318475e-08,
            5.850962631985e-10,
            7.161489762933e-12};
  if (stages == 6)
    return {1.0 / 2, 1.0 / 6, 3.479495337773e-02, 4.183232935227e-03,
            2.231382663374e-04};
  return {1.0 / 2, 1.0 / 6};
}

// The coefficient of z^(k + 2) is b_last, times the last k of the a_i, times
// the c_i before them.
Tableau Member(const std::vector<double>& times,
               const std::vector<double>& polynomial) {
  const size_t last = times.size() - 1;
  Tableau tableau = {.order = 3,
                     .a = {},
                     .b = std::vector(last + 1, 0.0),
                     .embedded_order = 2,
                     .embedded_b = std::vector(last + 1, 0.0)};
  tableau.b[0] = 0.25;
  tableau.b[last] = 0.75;
  tableau.embedded_b[last - 1] = tableau.embedded_b[last] = 0.5;
  for (size_t i = 0; i <= last; ++i) {
    std::vector<double>& row = tableau.a.emplace_back(i);
    if (i == 0) continue;
    const size_t k = last - i + 1;
    if (k < polynomial.size())
      row[i - 1] =
          (polynomial[k] / polynomial[k - 1]) * (times[i] / times[i - 1]);
    row[0] += times[i] - row[i - 1];
  }
  return tableau;
}

}  // namespace

std::vector<Tableau> PairedMethods(int most_stages) {
  // With these times the first member is Horner's rule, and needs no k_0 in its
  // stages. They rise, and are short while the other members skip.
  const std::vector<double> first = Polynomial(most_stages);
  std::vector<double> times = {0};
  for (size_t k = first.size() - 1; k > 0; --k)
    times.push_back(first[k] / first[k - 1]);
  times.push_back(2.0 / 3);

  std::vector<Tableau> members;
  for (int stages = most_stages; stages >= 3; stages /= 2)
    members.push_back(Member(times, Polynomial(stages)));
  return members;
}

bool UsesRhs(const Tableau& tableau, int stage) {
  bool used = tableau.b[stage] != 0;
  for (int i = stage + 1; i < tableau.stages(); ++i)
    used |= tableau.a[i][stage] != 0;
  return used;
}

int RhsEvaluations(const Tableau& tableau) {
  int count = 0;
  for (int stage = 0; stage < tableau.stages(); ++stage)
    count += UsesRhs(tableau, stage) ? 1 : 0;
  return count;
}

}  // namespace nsfr
