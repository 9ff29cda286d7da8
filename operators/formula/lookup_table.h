// A function that is given by its values on a grid.
#ifndef NSFR_OPERATORS_FORMULA_LOOKUP_TABLE_H_
#define NSFR_OPERATORS_FORMULA_LOOKUP_TABLE_H_

#include <array>
#include <string>
#include <vector>

#include "absl/types/span.h"
#include "operators/formula/interval.h"

namespace nsfr {

// Interpolates linearly along each of up to three arguments.
class LookupTable {
 public:
  static constexpr int kMostArguments = 3;

  // `knots` has the values of each argument: at least two, in rising order.
  // `values` has one entry for each combination, the first argument fastest.
  LookupTable(std::string name, std::vector<std::vector<double>> knots,
              std::vector<double> values);

  const std::string& name() const { return name_; }
  int arguments() const { return static_cast<int>(knots_.size()); }
  const std::vector<double>& knots(int argument) const {
    return knots_[argument];
  }
  const std::vector<double>& values() const { return values_; }

  // The least and the greatest value.
  const Interval& range() const { return range_; }

  // Whether an argument is within its knots, but for their rounding to six
  // digits.
  bool Covers(int argument, double x) const;

  // NaN unless the table covers every argument.
  double At(const double* arguments) const;

  // What the function does within a box of its arguments.
  struct Bounds {
    Interval value;
    // The steepest slope along each argument.
    std::array<double, kMostArguments> slopes;
  };
  Bounds Over(absl::Span<const Interval> box) const;

 private:
  // The index of the knot at the start of the piece that holds x.
  int PieceOf(int argument, double x) const;

  std::string name_;
  std::vector<std::vector<double>> knots_;
  std::vector<double> values_;
  Interval range_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_FORMULA_LOOKUP_TABLE_H_
