#include "drivers/observers/history_row.h"

#include <cmath>

namespace nsfr {

EntropyScale EntropyScale::From(const Simulation& simulation,
                                const Totals& totals) {
  const Scheme& scheme = simulation.space().scheme();
  // An entropy that is not quadratic may be zero but for round-off.
  const double round_off = scheme.traits().quadratic_entropy
                               ? 0
                               : 450 * Epsilon(scheme.precision) * totals.mass;
  const double size = std::abs(totals.l2_entropy);
  return {totals.l2_entropy + simulation.progress().entropy_correction,
          size > round_off ? size : 1};
}

HistoryRow::HistoryRow(const Simulation& simulation)
    : simulation_(simulation),
      integrals_(simulation.space(),
                 simulation.spec().output().extra_quadrature_points()) {}

std::vector<std::string> HistoryRow::Names() const {
  const Scheme& scheme = simulation_.space().scheme();
  std::vector<std::string> names = simulation_.marching().ColumnNames();
  names.emplace_back("entropy");
  if (simulation_.in_time() != nullptr) names.emplace_back("entropy_change");
  names.emplace_back("mass");
  for (const char* mean : scheme.sizes().means) names.emplace_back(mean);
  for (const char* positive : scheme.traits().positives)
    names.push_back(absl::StrCat("min_", positive));
  for (const Variable& scalar : scheme.layout().scalars()) {
    for (const char* kind : {"total_", "variance_", "min_", "max_"})
      names.push_back(kind + scalar.name);
  }
  forces_.AppendNames(names);
  flows_.AppendNames(names);
  if (scheme.shock_capturing) names.emplace_back("captured_fraction");
  if (simulation_.adaptation() != nullptr) names.emplace_back("elements");
  for (const auto& controller : simulation_.discrete().controllers())
    controller->AppendNames(names);
  return names;
}

const std::vector<double>& HistoryRow::Values(const Totals& totals,
                                              double entropy_change) {
  const Scheme& scheme = simulation_.space().scheme();
  FlowSystem& system = simulation_.system();
  const auto append = [&](absl::Span<const double> values, size_t count) {
    row_.insert(row_.end(), values.begin(), values.begin() + count);
  };
  row_.clear();
  simulation_.marching().AppendValues(row_);
  row_.push_back(totals.entropy);
  if (simulation_.in_time() != nullptr) row_.push_back(entropy_change);
  row_.push_back(totals.mass);
  append(totals.means, scheme.sizes().means.size());
  append(system.extremes().least, scheme.traits().positives.size());
  for (const auto& [total, variance, range] : totals.scalars)
    row_.insert(row_.end(), {total, variance, range.least, range.most});
  forces_.AppendValues(row_);
  flows_.AppendValues(row_);
  if (scheme.shock_capturing)
    row_.push_back(system.shock_sensor().Fraction(system.state()));
  if (simulation_.adaptation() != nullptr)
    row_.push_back(static_cast<double>(simulation_.space().mesh().size()));
  for (const auto& controller : simulation_.discrete().controllers())
    controller->AppendValues(row_);
  return row_;
}

}  // namespace nsfr
