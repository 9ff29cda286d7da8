#include "drivers/control/formula_step.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <limits>

namespace nsfr {

namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

// Relaxation may stretch a step by this factor.
constexpr double kGreatestStretch = 1.5;

// A pulse between two switches takes the steps of a sine that turns so far.
constexpr double kPulseAngle = 3;

// A moving pulse takes so many steps, unless they land on each node's switch.
constexpr double kMovingPulseSteps = 24;

// The most switches that are landed on in place of one of those steps.
constexpr int kMostLandings = 3;

// A pole within so many steps is not resolved: the steps would never pass it.
constexpr double kPoleSteps = 32;

// A step that resolves a formula is found to within a factor of 2^(1/4).
constexpr double kRungsPerOctave = 4;

}  // namespace

FormulaStep::FormulaStep(const Space& space, std::optional<int> boundary,
                         const std::shared_ptr<const Expression>& expression,
                         const TimeResolution& resolution)
    : ranks_(space.ranks()),
      sites_(space, boundary),
      resolution_(resolution),
      scans_(space.threads(), TimeScan(expression)) {}

bool FormulaStep::MaySwitch(double from, double to) {
  return can_switch() && sites_.whole() &&
         (scans_[0].Over(*sites_.whole(), from, to).events &
          (kUniformSwitch | kMovingSwitch)) != 0;
}

bool FormulaStep::HasWhiteNoise() {
  return sites_.whole() &&
         (scans_[0].Over(*sites_.whole(), 0, resolution_.end).events &
          kWhiteNoise) != 0;
}

StepBound FormulaStep::Bound(double time, double dt) {
  if (!sites_.whole() || !(dt > 0)) return {};
  const Region& whole = *sites_.whole();
  const double blur = SwitchTolerance(time, dt);
  Step step = {.time = time,
               .dt = dt,
               .start = time + blur,
               .shortest = 64 * blur,
               .pole_window = {std::max(time - kPoleSteps * dt, 0.0),
                               time + kPoleSteps * dt},
               .poles = {}};
  step.poles = scans_[0].FindPoles(whole, step.pole_window.lower,
                                   step.pole_window.upper);
  StepBound bound;
  if (const auto next = scans_[0].NextSwitch(
          whole, step.start, step.start + kGreatestStretch * dt)) {
    bound.next_switch = *next;
    step.dt = std::min(dt, *next - SwitchTolerance(*next, dt) - time);
  }
  if (step.dt <= step.shortest) return bound;

  const auto shorten = [&](double longest) {
    if (!(longest < step.dt)) return;
    bound.longest = step.dt = std::max(longest, step.shortest);
  };
  shorten(ShareOfPiece(step));
  shorten(ResolvingStep(step));
  const StepBound moving = BoundMovingSwitches(step);
  shorten(moving.longest);
  bound.next_switch = std::min(bound.next_switch, moving.next_switch);
  return bound;
}

double FormulaStep::StepsInPiece(int degree, bool switches) const {
  const double for_polynomial = degree >= resolution_.order ? degree : 0;
  const double for_pulse = switches && resolution_.responds ? kPulseAngle : 0;
  return std::ceil(std::max(for_polynomial, for_pulse) / resolution_.angle);
}

// A piece is the time between two uniform switches, or an end of the run.
double FormulaStep::ShareOfPiece(const Step& step) {
  const Region& whole = *sites_.whole();
  TimeScan& scan = scans_[0];
  const int degree =
      scan.Over(whole, step.start, step.time + step.dt, step.poles).degree;
  const double reach = StepsInPiece(degree, can_switch()) * step.dt;
  if (reach == 0) return kInfinity;
  const auto begins =
      scan.NextSwitch(whole, step.start, std::max(step.time - reach, 0.0));
  if (step.time - begins.value_or(0) >= reach) return kInfinity;
  const auto ends = scan.NextSwitch(whole, step.start, step.time + reach);
  const double length =
      std::min(ends.value_or(kInfinity), resolution_.end) - begins.value_or(0);
  return length / StepsInPiece(degree, begins || ends);
}

bool FormulaStep::ResolvesNode(const Step& step, double to, const Region& node,
                               TimeScan& scan) const {
  const Variation variation = scan.Over(node, step.start, to, step.poles);
  if (variation.phase <= resolution_.angle) return true;
  const Poles poles =
      scan.FindPoles(node, step.pole_window.lower, step.pole_window.upper);
  // Across a switch the bounds would mix its two sides.
  double phase = 0;
  double from = step.start;
  if (const auto next = scan.NextSwitch(node, from, to)) {
    const double blur = SwitchTolerance(*next, step.dt);
    phase = scan.Over(node, from, std::max(from, *next - blur), poles).phase;
    from = std::min(*next + blur, to);
  }
  return phase + scan.Over(node, from, to, poles).phase <= resolution_.angle;
}

bool FormulaStep::Resolves(const Step& step, double dt) {
  const double to = step.time + dt;
  const auto is_doubtful = [&](const Region& box, int thread) {
    return scans_[thread].Over(box, step.start, to, step.poles).phase >
           resolution_.angle;
  };
  if (!is_doubtful(*sites_.whole(), 0)) return true;
  std::atomic<bool> fails = false;
  sites_.ForEach([&](const Region& box,
                     int thread) { return !fails && is_doubtful(box, thread); },
                 [&](const std::vector<Point>& nodes, int thread) {
                   if (!std::ranges::all_of(nodes, [&](const Point& x) {
                         return ResolvesNode(step, to, RegionOf(x),
                                             scans_[thread]);
                       }))
                     fails = true;
                 });
  return ranks_.Max(fails ? 1.0 : 0.0) == 0;
}

// Goes down the rungs in doubling strides, and then bisects.
double FormulaStep::ResolvingStep(const Step& step) {
  if (Resolves(step, step.dt)) return kInfinity;
  // The rungs follow the step at hand, so the unit of time has no say.
  const auto rung = [&](int index) {
    return step.dt * std::exp2(index / kRungsPerOctave);
  };
  int too_long = 0;
  int fits = too_long - 1;
  for (int stride = 2;
       rung(fits) > step.shortest && !Resolves(step, rung(fits)); stride *= 2) {
    too_long = fits;
    fits -= stride;
  }
  while (too_long - fits > 1) {
    const int middle = fits + (too_long - fits) / 2;
    const bool does =
        rung(middle) <= step.shortest || Resolves(step, rung(middle));
    (does ? fits : too_long) = middle;
  }
  return rung(fits);
}

// The steps land on each node's switch, unless those come so thick that a short
// step may as well pass over several.
StepBound FormulaStep::BoundMovingSwitches(const Step& step) {
  Step rest = step;  // Its start moves past each switch that has been counted.
  const auto may_switch = [&](const Region& box, int thread, unsigned events) {
    return (scans_[thread].Over(box, rest.start, step.time + step.dt).events &
            events) != 0;
  };
  const auto bound_cells = [&]() -> StepBound {
    std::vector<StepBound> bounds(scans_.size());
    sites_.ForEach(
        [&](const Region& box, int thread) {
          return may_switch(box, thread, kMovingSwitch | kUniformSwitch);
        },
        [&](const std::vector<Point>& nodes, int thread) {
          bounds[thread].Tighten(BoundCell(rest, nodes, scans_[thread]));
        });
    StepBound own;
    for (const StepBound& bound : bounds) own.Tighten(bound);
    std::array<double, 2> negated = {-own.longest, -own.next_switch};
    ranks_.Max(absl::MakeSpan(negated));
    return {-negated[0], -negated[1]};
  };
  if (!can_switch() || !may_switch(*sites_.whole(), 0, kMovingSwitch))
    return {};
  const StepBound first = bound_cells();
  double next = first.next_switch;
  for (int count = 0; next < step.time + first.longest; ++count) {
    if (count == kMostLandings) {
      return resolution_.fixed
                 ? StepBound{.next_switch = step.time + first.longest}
                 : StepBound{.longest = first.longest};
    }
    rest.start = next + SwitchTolerance(next, step.dt);
    if (rest.start >= step.time + step.dt) break;
    next = bound_cells().next_switch;
  }
  return {.next_switch = first.next_switch};
}

// A step may pass over the switches at the nodes of an element or a face if it
// is a small share of the longest pulse there, and of the time in which a front
// crosses all the nodes. If `step` is longer, this gives that share and the
// first switch.
StepBound FormulaStep::BoundCell(const Step& step,
                                 const std::vector<Point>& nodes,
                                 TimeScan& scan) const {
  const double to = step.time + step.dt;
  const auto switches = [&](const Point& x, double from) {
    return (scan.Over(RegionOf(x), from, to).events & kUniformSwitch) != 0;
  };
  const auto switch_after = [&](const Point& x, double from, double until) {
    return scan.NextSwitch(RegionOf(x), from, until);
  };

  double harmless = 0;  // The longest step that need not land.
  for (const Point& x : nodes) {
    const auto at = switch_after(x, step.start, to);
    if (!at) continue;
    const int degree = scan.Over(RegionOf(x), step.start, to).degree;
    const double steps =
        std::max(StepsInPiece(degree, /*switches=*/false), kMovingPulseSteps);
    const double reach = steps * step.dt;
    const double blur = SwitchTolerance(*at, step.dt);
    const auto before = switch_after(x, *at - blur, std::max(*at - reach, 0.0));
    const auto after = switch_after(x, *at + blur, *at + reach);
    harmless = std::max(harmless, std::min(*at - before.value_or(-kInfinity),
                                           after.value_or(kInfinity) - *at) /
                                      steps);
    if (harmless >= step.dt) break;
  }
  if (harmless == 0) return {};

  const double earlier = std::max(step.time - step.dt, 0.0);
  if (std::ranges::all_of(
          nodes, [&](const Point& x) { return switches(x, earlier); })) {
    Interval crossing = {kInfinity, -kInfinity};
    for (const Point& x : nodes) {
      const double at = switch_after(x, earlier, to).value_or(to);
      crossing = Hull(crossing, {at, at});
    }
    harmless = std::min(harmless, (crossing.upper - crossing.lower) / 2);
  }
  if (harmless >= step.dt) return {};

  double first = kInfinity;
  for (const Point& x : nodes) {
    first = switch_after(x, step.start, std::min(first, to)).value_or(first);
  }
  return {harmless, first};
}

}  // namespace nsfr
