#include "drivers/initial/initial_state.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "drivers/initial/jumps.h"
#include "flux/transport/transport_model.h"
#include "mesh/geometry.h"
#include "operators/element/inputs.h"
#include "operators/space/grid_values.h"
#include "operators/stage/capturing/shock_sensor.h"

namespace nsfr {

namespace {

using Values = std::vector<double>;

// An overshoot that counts for nothing, as a part of the range.
constexpr double kSlack = 1e-6;
constexpr int kBisections = 14;

// The gas of `states`, with the values of `scalars` that `other` has.
Values WithScalarsOf(const Layout& layout, std::span<const Variable> scalars,
                     const Values& other, Values states) {
  for (size_t at = 0; at < states.size(); at += layout.size()) {
    for (const Variable& scalar : scalars)
      states[at + scalar.first] =
          states[at + layout.density()] *
          (other[at + scalar.first] / other[at + layout.density()]);
  }
  return states;
}

// The state of some inputs on the Lobatto grid, such that an isothermal
// atmosphere is at rest in the scheme. Its ln(rho) and ln(P) are linear in the
// potential, so they are interpolated as that is, and are what the fluxes are
// to see.
Values HydrostaticState(const ReferenceElement& element, Values inputs) {
  const Scheme& scheme = element.scheme;
  const auto on_positives = [&](double (*function)(double)) {
    for (size_t at = 0; at < inputs.size(); at += element.variables) {
      for (const Variable& variable : scheme.layout().variables()) {
        if (variable.positive)
          inputs[at + variable.first] = function(inputs[at + variable.first]);
      }
    }
  };
  const auto apply = [&](const Matrix& matrix, const Values& values) {
    return ApplyAlongAll(matrix, element.dimension, element.variables, values);
  };
  on_positives([](double x) { return std::log(x); });
  if (element.on_gauss_nodes())
    inputs = apply(element.basis.from_lobatto, inputs);
  if (element.filtered_entropy())
    inputs = apply(element.filters.forward.AsMatrix(), inputs);
  on_positives([](double x) { return std::exp(x); });
  const Values state = StatesOfInputs(scheme, std::move(inputs));
  return element.filtered_entropy()
             ? apply(element.filters.inverse.AsMatrix(), state)
             : state;
}

// An element with a jump inside. It works on the inputs, not on the
// conservative variables, whose means would turn a jump in velocity into heat.
class SplitElement {
 public:
  SplitElement(const Space& space, Slot slot, std::vector<int> jumping,
               Values sampled, Values means)
      : element_(space.element()),
        jumping_(std::move(jumping)),
        means_(std::move(means)),
        centre_(element_.variables) {
    sampled.insert(sampled.end(), means_.begin(), means_.end());
    ranges_ = RangesOf(element_.scheme, sampled);
    double volume = 0;
    for (int node = 0; node < element_.nodes; ++node) {
      const double mass = space.Mass(slot, node);
      volume += mass;
      for (int v = 0; v < element_.variables; ++v)
        centre_[v] += mass * means_[node * element_.variables + v];
    }
    for (double& value : centre_) value /= volume;
  }

  // The state that has no overshoot at the nodes or, if the scheme takes it for
  // a `polynomial`, on its faces and at a snapshot's points. To ask that of
  // every point would flatten even a jump in the middle.
  Values State(bool polynomial) const {
    const std::vector<double>& nodes = element_.basis.rule.points;
    const Matrix to_checked =
        InterpolationMatrix(nodes, polynomial ? EvenPoints(element_.n) : nodes);
    const auto fits = [&](double kept) {
      const Values state = Flattened(kept);
      return Fits(state) && Fits(ApplyAlongAll(to_checked, element_.dimension,
                                               element_.variables, state));
    };
    if (fits(1)) return Flattened(1);
    double kept = 0;
    for (int i = 1; i <= kBisections; ++i) {
      if (fits(kept + std::ldexp(1, -i))) kept += std::ldexp(1, -i);
    }
    return Flattened(kept);
  }

 private:
  Values Flattened(double kept) const {
    Values values = means_;
    for (size_t at = 0; at < values.size(); at += element_.variables) {
      for (const int v : jumping_)
        values[at + v] = std::lerp(centre_[v], values[at + v], kept);
    }
    values = StatesOfInputs(element_.scheme, std::move(values));
    if (!element_.fades_correction()) return values;
    // The subcells hold G u.
    return ApplyAlongAll(element_.filters.inverse.AsMatrix(),
                         element_.dimension, element_.variables, values);
  }

  bool Fits(const Values& state) const {
    const Values inputs = InputsOfStates(element_.scheme, state);
    const std::vector<Range> found = RangesOf(element_.scheme, inputs);
    return AreValidInputs(element_.scheme, inputs) &&
           std::all_of(jumping_.begin(), jumping_.end(), [&](int v) {
             const double slack = kSlack * (ranges_[v].most - ranges_[v].least);
             return found[v].most <= ranges_[v].most + slack &&
                    found[v].least >= ranges_[v].least - slack;
           });
  }

  const ReferenceElement& element_;
  std::vector<int> jumping_;
  Values means_;
  Values centre_;
  std::vector<Range> ranges_;
};

}  // namespace

Values AtLobattoPoints(const Space& space, Slot slot,
                       const PointFunction& function, double time) {
  const ReferenceElement& element = space.element();
  return ValuesOnGrid(space, slot, element.basis.lobatto_points, function,
                      element.variables, time);
}

void InterpolateFormulas(const Space& space, const PointFunction& function,
                         const PointFunction& probe, Field& state,
                         bool hydrostatic) {
  const ReferenceElement& element = space.element();
  const Scheme& scheme = element.scheme;
  const std::vector functions(space.threads(), function);
  const std::vector probes(space.threads(), probe);
  const std::vector finders(space.threads(),
                            JumpFinder(space.mesh(), element, probe));
  std::vector<std::vector<std::pair<Slot, SplitElement>>> split(
      space.threads());
  // The states of the elements in which a scalar jumps, as if the gas did too.
  std::vector<std::vector<std::pair<Slot, Values>>> dyed(space.threads());
  space.ForEachElement(
      [&](Slot slot, int thread) {
        const int64_t id = space.batches().element(slot);
        const Values sampled =
            AtLobattoPoints(space, slot, functions[thread], 0);
        // Noise is no jump, so the search does not see it.
        const Values quiet =
            function.noisy ? AtLobattoPoints(space, slot, probes[thread], 0)
                           : sampled;
        Values values = quiet;
        std::vector<int> jumping = finders[thread].FindJumps(id, values);
        for (size_t i = 0; function.noisy && i < values.size(); ++i)
          values[i] = sampled[i] + (values[i] - quiet[i]);
        if (!AreValidInputs(scheme, values)) {
          values = sampled;
        } else if (Values means = jumping.empty()
                                      ? Values()
                                      : finders[thread].SubcellMeans(id);
                   !means.empty() && AreValidInputs(scheme, means)) {
          const auto first_scalar = std::ranges::find(
              jumping, Role::kTransported,
              [&](int v) { return scheme.layout().RoleAt(v); });
          if (first_scalar != jumping.end()) {
            dyed[thread].emplace_back(
                slot, SplitElement(space, slot, {first_scalar, jumping.end()},
                                   values, means)
                          .State(/*polynomial=*/true));
            jumping.erase(first_scalar, jumping.end());
          }
          if (!jumping.empty()) {
            split[thread].emplace_back(
                slot, SplitElement(space, slot, std::move(jumping),
                                   std::move(values), std::move(means)));
            return state.Set(slot, split[thread].back().second.State(
                                       !scheme.shock_capturing));
          }
        }
        if (hydrostatic && AreValidInputs(scheme, values))
          return state.Set(slot, HydrostaticState(element, std::move(values)));
        values = StatesOfInputs(scheme, std::move(values));
        if (element.on_gauss_nodes()) {
          values = ApplyAlongAll(element.basis.from_lobatto, element.dimension,
                                 element.variables, values);
        }
        state.Set(slot, values);
      },
      /*padding=*/true);
  if (scheme.shock_capturing) {
    // A weak jump, or one in the velocity alone, stays a polynomial.
    Indicator indicator(space);
    indicator.MeasureRange(state);
    ShockSensor sensor(space, indicator);
    const Field& blending = sensor.Blending(state);
    for (const auto& found : split) {
      for (const auto& [slot, parts] : found) {
        if (blending.Get(slot)[0] < kSharpBlending)
          state.Set(slot, parts.State(/*polynomial=*/true));
      }
    }
  }
  // A jump in a scalar does not change the gas.
  for (const auto& found : dyed) {
    for (const auto& [slot, own] : found)
      state.Set(slot,
                WithScalarsOf(scheme.layout(), scheme.layout().transported(),
                              own, state.Get(slot)));
  }
}

void ReplaceScalars(const Space& space, const PointFunction& function,
                    const PointFunction& probe, Field& state) {
  const Layout& layout = space.scheme().layout();
  Field given = space.NewState();
  InterpolateFormulas(space, function, probe, given);
  space.ForEachElement(
      [&](Slot slot, int /*thread*/) {
        state.Set(slot, WithScalarsOf(layout, layout.scalars(), given.Get(slot),
                                      state.Get(slot)));
      },
      /*padding=*/true);
}

void SetFreeStreamNuTilde(const Space& space, Field& state) {
  const Scheme& scheme = space.scheme();
  space.ForEachElement(
      [&](Slot slot, int /*thread*/) {
        Values u = state.Get(slot);
        for (size_t at = 0; at < u.size(); at += scheme.variables())
          u[at + scheme.layout().nu_tilde()] =
              kFreeStreamNuTilde *
              scheme.model().Viscosity(scheme.dimension, &u[at]);
        state.Set(slot, u);
      },
      /*padding=*/true);
}

}  // namespace nsfr
