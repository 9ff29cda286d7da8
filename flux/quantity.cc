#include "flux/quantity.h"

#include <algorithm>

namespace nsfr {

namespace {

// A surface has its own pressure, from the scheme's fluxes.
Quantity QuantityOf(const Variable& variable) {
  return {variable.name,
          kInSnapshots | kInProbes | kInLines | kInSlices |
              (variable.role == Role::kEnergy ? 0U : kInSurfaces) |
              (variable.role == Role::kTransported ? kInRanges : 0U),
          [first = variable.first, size = variable.size](const FlowPoint& point,
                                                         double* values) {
            std::copy_n(point.inputs + first, size, values);
          },
          variable.is_vector};
}

}  // namespace

Quantities::Quantities(const Layout& layout,
                       const std::vector<Quantity>& derived, int dimension,
                       ShownIn output)
    : dimension_(dimension) {
  for (const Variable& variable : layout.variables())
    rows_.push_back(QuantityOf(variable));
  rows_.insert(rows_.end(), derived.begin(), derived.end());
  std::erase_if(
      rows_, [&](const Quantity& row) { return (row.shown_in & output) == 0; });
  for (const Quantity& row : rows_) columns_ += row.Axes(dimension);
}

bool Quantities::need_gradient() const {
  return std::ranges::any_of(rows_, &Quantity::needs_gradient);
}

void Quantities::AppendValues(const FlowPoint& point,
                              std::vector<double>& values) const {
  for (const Quantity& row : rows_) {
    std::array<double, 3> own = {};
    row.evaluate(point, own.data());
    for (int i = 0; i < row.size(); ++i) values.push_back(own[i]);
  }
}

std::vector<std::string> Quantities::ColumnNames(
    const std::string& prefix) const {
  std::vector<std::string> names;
  for (const Quantity& row : rows_) {
    for (int i = 0; i < row.Axes(dimension_); ++i)
      names.push_back(row.is_vector ? AlongAxis(prefix + row.name,
                                                row.FirstAxis(dimension_) + i)
                                    : prefix + row.name);
  }
  return names;
}

void Quantities::WriteColumns(const FlowPoint& point, double* values) const {
  for (const Quantity& row : rows_) {
    std::array<double, 3> own = {};
    row.evaluate(point, own.data());
    for (int i = 0; i < row.Axes(dimension_); ++i)
      *values++ = own[row.FirstAxis(dimension_) + i];
  }
}

}  // namespace nsfr
