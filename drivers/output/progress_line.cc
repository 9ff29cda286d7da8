#include "drivers/output/progress_line.h"

#include <unistd.h>

#include <algorithm>
#include <cstdio>

#include "absl/strings/str_format.h"
#include "absl/time/clock.h"

namespace nsfr {

namespace {

constexpr char kClearLine[] = "\r\033[K";

}  // namespace

ProgressLine::ProgressLine(bool enabled, double start, double end)
    : enabled_(enabled),
      terminal_(isatty(STDERR_FILENO) != 0),
      start_(start),
      end_(end),
      began_(absl::Now()),
      shown_(absl::InfinitePast()) {}

ProgressLine::~ProgressLine() {
  if (enabled_ && terminal_) std::fputs(kClearLine, stderr);
}

void ProgressLine::Show(const StepperState& state, double entropy_change) {
  if (!enabled_) return;
  const double done = std::min((state.time - start_) / (end_ - start_), 1.0);
  const int tenths = static_cast<int>(10 * done);
  const absl::Time now = absl::Now();
  if (terminal_ ? now - shown_ < absl::Milliseconds(200)
                : tenths == tenths_shown_)
    return;
  shown_ = now;
  tenths_shown_ = tenths;
  const absl::Duration left = (now - began_) * ((1 - done) / done);
  absl::FPrintF(
      stderr, "%st %-9.5g %3.0f%%  gamma %.7f  entropy change %+.1e  %s left%s",
      terminal_ ? kClearLine : "", state.time, 100 * done, state.gamma,
      entropy_change, absl::FormatDuration(absl::Ceil(left, absl::Seconds(1))),
      terminal_ ? "" : "\n");
}

void ProgressLine::ShowMesh(int64_t elements) const {
  if (enabled_) absl::FPrintF(stderr, "solving on %d elements\n", elements);
}

void ProgressLine::ShowIteration(const pb::Summary& summary, int64_t iteration,
                                 double residual, int degree) const {
  if (!enabled_) return;
  std::string line = absl::StrFormat("iteration %-3d degree %d  residual %.2e",
                                     iteration, degree, residual);
  const auto& forces = summary.forces();
  const auto is_lift = [](const pb::Column& column) {
    return column.name().starts_with("lift_");
  };
  // The coefficients come last, and say more than the forces.
  auto column = std::find_if(forces.begin(), forces.end(), is_lift);
  if (column == forces.end()) column = forces.begin();
  for (; column != forces.end(); ++column)
    absl::StrAppendFormat(&line, "  %s %.6g", column->name(), column->value());
  absl::FPrintF(stderr, "%s\n", line);
}

}  // namespace nsfr
