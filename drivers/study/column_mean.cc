#include "drivers/study/column_mean.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"

namespace nsfr {

namespace {

constexpr double kNoMean = std::numeric_limits<double>::quiet_NaN();

// A difference of more than this share is worth a warning.
constexpr double kNoticeable = 0.01;

// The broken line through the rows, between row `i` and the one before it.
double ValueAt(const std::vector<double>& times,
               const std::vector<double>& values, size_t i, double time) {
  return std::lerp(values[i - 1], values[i],
                   (time - times[i - 1]) / (times[i] - times[i - 1]));
}

struct Averages {
  double over_rows;
  double over_time;  // By the trapezoid rule.
  double size;       // The greatest magnitude in a row.
};

Averages AveragesOf(const std::vector<double>& times,
                    const std::vector<double>& values, const pb::Mean& mean) {
  double sum = 0;
  double count = 0;
  double integral = 0;
  double span = 0;
  double size = 0;
  // Row 0 is the initial state, not a step.
  for (size_t i = 1; i < std::min(times.size(), values.size()); ++i) {
    if (times[i] >= mean.from() && times[i] <= mean.to()) {
      sum += values[i];
      ++count;
      size = std::max(size, std::abs(values[i]));
    }
    const double start = std::max(times[i - 1], mean.from());
    const double end = std::min(times[i], mean.to());
    if (end <= start) continue;
    integral += (end - start) * ValueAt(times, values, i, (start + end) / 2);
    span += end - start;
  }
  return {count > 0 ? sum / count : kNoMean,
          span > 0 ? integral / span : kNoMean, size};
}

double Interpolated(const std::vector<double>& times,
                    const std::vector<double>& values, double time) {
  for (size_t i = 1; i < std::min(times.size(), values.size()); ++i) {
    if (times[i] >= time) return ValueAt(times, values, i, time);
  }
  return kNoMean;
}

// These columns describe a step rather than the flow.
bool IsOfSteps(const std::string& column) {
  return column == "dt" || column == "gamma";
}

}  // namespace

std::string MeanName(const pb::Mean& mean) {
  if (mean.from() == mean.to())
    return absl::StrCat(mean.column(), "_at_", mean.from());
  return absl::StrCat(
      mean.over_time() ? "time_mean_" : "mean_", mean.column(),
      mean.from() > 0 ? absl::StrCat("_from_", mean.from()) : "",
      std::isfinite(mean.to()) ? absl::StrCat("_to_", mean.to()) : "");
}

ColumnMean MeanOf(const std::vector<double>& times,
                  const std::vector<double>& values, const pb::Mean& mean) {
  if (mean.from() == mean.to())
    return {Interpolated(times, values, mean.from()), ""};
  const auto [over_rows, over_time, size] = AveragesOf(times, values, mean);
  const double value = mean.over_time() ? over_time : over_rows;
  if (std::isnan(value)) return {value, ""};
  if (std::isfinite(mean.to()) &&
      mean.to() - times.back() > kNoticeable * (mean.to() - mean.from())) {
    return {value,
            absl::StrFormat("%s reaches only to t = %g, where the run ended. "
                            "Run for longer, or lower the mean's `to`",
                            MeanName(mean), times.back())};
  }
  if (mean.over_time() || IsOfSteps(mean.column()) ||
      std::abs(over_rows - over_time) <= kNoticeable * size)
    return {value, ""};
  return {value, absl::StrFormat(
                     "%s is %.4g over the rows of the history, but %.4g over "
                     "time, since the rows are few or unevenly spaced. For the "
                     "second, give the mean `over_time: true`",
                     MeanName(mean), over_rows, over_time)};
}

}  // namespace nsfr
