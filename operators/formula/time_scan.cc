#include "operators/formula/time_scan.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <utility>

namespace nsfr {

namespace {

// Bounds are wider than the truth, and for a formula such as t*t < t^2 they
// never exclude a switch. So a search halves only so many windows.
constexpr int kMostHalvings = 400;

// The share of a window within which a pole must be placed to count as one.
constexpr double kPoleResolution = 1e-7;

// The switch of t > 0.3 lies between two doubles, and is reported at 0.3.
double Rounded(double time) {
  std::array<char, 32> text = {};
  const char* end = std::to_chars(text.data(), text.data() + text.size(), time,
                                  std::chars_format::general, 15)
                        .ptr;
  std::from_chars(text.data(), end, time);
  return time;
}

}  // namespace

TimeScan::TimeScan(std::shared_ptr<const Expression> expression)
    : expression_(std::move(expression)), bounds_(expression_->terms().size()) {
  constexpr double kBeyondAll = std::numeric_limits<double>::infinity();
  for (const int at : expression_->Needed(expression_->OutputTerms())) {
    const Term& term = expression_->terms()[at];
    if (term.operation == Operation::kConstant) {
      bounds_[at] = {{term.value, term.value}};
    } else if (term.operation == Operation::kVariable) {
      bounds_[at] = {.value = {-kBeyondAll, kBeyondAll}, .uniform = false};
    } else {
      varying_.push_back(at);
    }
    if ((term.depends & (Term::kOnTime | Term::kOnState)) == Term::kOnTime &&
        CanSwitch(term))
      switching_.push_back(at);
  }
}

InputBounds TimeScan::InputsOf(int term) const {
  const std::array<int, 4>& inputs = expression_->terms()[term].inputs;
  return {&bounds_[inputs[0]], &bounds_[inputs[1]], &bounds_[inputs[2]],
          &bounds_[inputs[3]]};
}

Variation TimeScan::Over(const Region& region, double from, double to,
                         const Poles& skipped) {
  for (const int at : varying_) {
    const Term& term = expression_->terms()[at];
    if (term.operation == Operation::kTime) {
      bounds_[at] = {.value = {std::min(from, to), std::max(from, to)},
                     .change = std::abs(to - from),
                     .degree = 1};
    } else if (term.operation == Operation::kCoordinate) {
      bounds_[at] = {.value = region[term.index],
                     .uniform = region[term.index].IsPoint()};
    } else {
      bounds_[at] =
          BoundTerm(term, InputsOf(at), !skipped.empty() && skipped[at]);
    }
  }
  Variation variation;
  for (const Expression::Output& output : expression_->outputs()) {
    const TermBounds& bounds = bounds_[output.term];
    variation.phase = std::max(variation.phase, bounds.SignificantPhase());
    variation.degree = std::max(variation.degree, bounds.degree);
    variation.events |= bounds.events;
  }
  return variation;
}

// Halves the windows that may hold the event, the nearer half first, and leaves
// the shortest to `confirm`.
template <class Confirm>
std::optional<double> TimeScan::Search(const Region& region, double from,
                                       double to, TimeEvent event,
                                       double resolution, Confirm confirm) {
  if ((Over(region, from, to).events & event) == 0) return std::nullopt;
  const double shortest = std::max(resolution, 0x1p-46 * std::max(from, to));
  if (std::abs(to - from) <= shortest || budget_ == 0) return confirm(from, to);
  --budget_;
  const double middle = (from + to) / 2;
  const std::optional<double> nearer =
      Search(region, from, middle, event, resolution, confirm);
  return nearer ? nearer
                : Search(region, middle, to, event, resolution, confirm);
}

std::vector<double> TimeScan::BranchesAt(const Region& region, double time) {
  Over(region, time, time);
  std::vector<double> branches;
  branches.reserve(switching_.size());
  for (const int at : switching_)
    branches.push_back(BranchOf(expression_->terms()[at], InputsOf(at)));
  return branches;
}

// Bisects to two adjacent doubles, unless both ends take the same branches.
std::optional<double> TimeScan::SwitchByBranches(const Region& region,
                                                 double from, double to) {
  const std::vector<double> before = BranchesAt(region, from);
  if (BranchesAt(region, to) == before) return std::nullopt;
  for (int i = 0; i < std::numeric_limits<double>::digits; ++i) {
    const double middle = (from + to) / 2;
    if (middle == from || middle == to) break;
    (BranchesAt(region, middle) == before ? from : to) = middle;
  }
  return Rounded(to);
}

std::optional<double> TimeScan::NextSwitch(const Region& region, double from,
                                           double to) {
  if (!can_switch()) return std::nullopt;
  budget_ = kMostHalvings;
  return Search(
      region, from, to, kUniformSwitch, 0x1p-60 * std::abs(to - from),
      [&](double a, double b) { return SwitchByBranches(region, a, b); });
}

Poles TimeScan::FindPoles(const Region& region, double from, double to) {
  budget_ = kMostHalvings;
  if (!Search(region, from, to, kUniformPole, kPoleResolution * (to - from),
              [&](double a, double /*b*/) {
                return budget_ > 0 ? std::optional(a) : std::nullopt;
              }))
    return {};
  Over(region, from, to);
  Poles poles(bounds_.size());
  for (const int at : varying_) {
    // A term that only inherits the event may have a narrow peak of its own.
    const Term& term = expression_->terms()[at];
    if (term.count == 0) continue;
    std::array<TermBounds, 4> plain;
    InputBounds inputs = {};
    for (int i = 0; i < term.count; ++i) {
      plain[i] = bounds_[term.inputs[i]];
      plain[i].events = 0;
      inputs[i] = &plain[i];
    }
    poles[at] = (BoundTerm(term, inputs, false).events & kUniformPole) != 0;
  }
  return poles;
}

}  // namespace nsfr
