#include "operators/formula/lookup_table.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace nsfr {

LookupTable::LookupTable(std::string name,
                         std::vector<std::vector<double>> knots,
                         std::vector<double> values)
    : name_(std::move(name)),
      knots_(std::move(knots)),
      values_(std::move(values)),
      range_{std::ranges::min(values_), std::ranges::max(values_)} {}

bool LookupTable::Covers(int argument, double x) const {
  const double first = knots_[argument].front();
  const double last = knots_[argument].back();
  const double slack =
      std::min(5e-6 * std::max(-first, last), 1e-3 * (last - first));
  return x >= first - slack && x <= last + slack;
}

int LookupTable::PieceOf(int argument, double x) const {
  const std::vector<double>& knots = knots_[argument];
  return static_cast<int>(
             std::upper_bound(knots.begin() + 1, knots.end() - 1, x) -
             knots.begin()) -
         1;
}

double LookupTable::At(const double* arguments) const {
  std::array<size_t, 1 << kMostArguments> corners = {};
  std::array<double, kMostArguments> fractions = {};
  int count = 1;
  size_t stride = 1;
  for (int k = 0; k < this->arguments(); ++k, count *= 2) {
    if (!Covers(k, arguments[k]))
      return std::numeric_limits<double>::quiet_NaN();
    const int piece = PieceOf(k, arguments[k]);
    const double* ends = &knots_[k][piece];
    fractions[k] =
        std::clamp((arguments[k] - ends[0]) / (ends[1] - ends[0]), 0.0, 1.0);
    for (int i = 0; i < count; ++i) {
      corners[i] += piece * stride;
      corners[count + i] = corners[i] + stride;
    }
    stride *= knots_[k].size();
  }
  std::array<double, 1 << kMostArguments> values = {};
  for (int i = 0; i < count; ++i) values[i] = values_[corners[i]];
  for (int k = this->arguments() - 1; k >= 0; --k) {
    count /= 2;
    for (int i = 0; i < count; ++i)
      values[i] = std::lerp(values[i], values[count + i], fractions[k]);
  }
  return values[0];
}

// Both extremes lie on the grid of the box's ends and of the knots between
// them.
LookupTable::Bounds LookupTable::Over(absl::Span<const Interval> box) const {
  std::array<std::vector<double>, kMostArguments> grid;
  size_t count = 1;
  for (int k = 0; k < arguments(); ++k) {
    const std::vector<double>& knots = knots_[k];
    const double lower = std::clamp(box[k].lower, knots.front(), knots.back());
    const double upper = std::clamp(box[k].upper, knots.front(), knots.back());
    grid[k] = {lower};
    for (int i = PieceOf(k, lower) + 1; knots[i] < upper; ++i)
      grid[k].push_back(knots[i]);
    if (upper > lower) grid[k].push_back(upper);
    count *= grid[k].size();
  }
  Bounds bounds = {{range_.upper, range_.lower}, {}};
  std::vector<double> found(count);
  for (size_t at = 0; at < count; ++at) {
    std::array<size_t, kMostArguments> index = {};
    std::array<double, kMostArguments> x = {};
    for (size_t k = 0, rest = at; k < knots_.size(); rest /= grid[k++].size()) {
      index[k] = rest % grid[k].size();
      x[k] = grid[k][index[k]];
    }
    found[at] = At(x.data());
    bounds.value = Hull(bounds.value, {found[at], found[at]});
    for (size_t k = 0, stride = 1; k < knots_.size();
         stride *= grid[k++].size()) {
      if (index[k] > 0)
        bounds.slopes[k] = std::max(bounds.slopes[k],
                                    std::abs(found[at] - found[at - stride]) /
                                        (x[k] - grid[k][index[k] - 1]));
    }
  }
  return bounds;
}

}  // namespace nsfr
