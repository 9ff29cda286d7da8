// The pass that forms the sums that the integrator has asked of a stage.
#ifndef NSFR_OPERATORS_STAGE_UPDATE_RUNGE_KUTTA_SUMS_H_
#define NSFR_OPERATORS_STAGE_UPDATE_RUNGE_KUTTA_SUMS_H_

#include <cmath>

#include "absl/container/inlined_vector.h"
#include "operators/pass/binding.h"

namespace nsfr {

// Forms u + gamma d in one batch of `target`, where u is kStateRegister and d
// is kDirectionRegister.
inline void StepAlongDirection(const Space& space, const Visit& visit,
                               double gamma, Field& target) {
  const absl::Span<Field> registers = visit.task.registers;
  space.batch_kernels().combine(
      space.element(), {{StatesOf(registers[kStateRegister], visit.batch), 1}},
      {StatesOf(registers[kDirectionRegister], visit.batch), gamma}, nullptr,
      StatesOf(target, visit.batch));
}

// The pass that forms each Combination of a stage:
//
//   target = sum(w_i u_i) + w du/dt.
//
// Here the u_i are registers, and the w_i and w are the integrator's weights.
// The pass also divides by the mass W J where InverseMass has not.
class RungeKuttaSums {
 public:
  static Declaration Declare(const ReferenceElement& element) {
    return {.name = "Runge-Kutta sums",
            .phase = Phase::kResidual,
            .reads = {&RhsField(element)},
            .needs_step = true};
  }

  explicit RungeKuttaSums(Binding& binding)
      : space_(binding.space()),
        rhs_(binding.Read(RhsField(space_.element()))) {}

  void Run(const Visit& visit) {
    const absl::Span<Field> registers = visit.task.registers;
    const Stage& stage = *visit.task.stage;
    const int level =
        stage.coarser.empty() ? 0 : space_.batches().level(visit.batch);
    for (const Combination& update :
         level == 0 ? stage.updates : stage.coarser[level - 1]) {
      absl::InlinedVector<WeightedStates, 8> terms;
      for (const auto& [source, weight] : update.terms)
        terms.push_back({StatesOf(registers[source], visit.batch), weight});
      if (space_.scheme().precision == Precision::kSingle)
        KeepUnitSum(absl::MakeSpan(terms));
      const Nodal<States> target =
          StatesOf(registers[update.target], visit.batch);
      if (visit.task.skips_rhs) {
        space_.batch_kernels().combine(
            space_.element(), absl::MakeSpan(terms).first(terms.size() - 1),
            terms.back(), nullptr, target);
        continue;
      }
      Combine(visit, terms, update.slope_weight, target);
    }
  }

  // Forms target = sum(terms) + weight du/dt, in a visit that has found du/dt.
  void Combine(const Visit& visit, absl::Span<const WeightedStates> terms,
               double weight, Nodal<States> target) const {
    const bool divided =
        visit.metrics.curved && space_.element().filters.active;
    space_.batch_kernels().combine(space_.element(), terms,
                                   {rhs_[visit], weight},
                                   divided ? nullptr : &visit.metrics, target);
  }

 private:
  // Two weights that sum to 1 must do so as floats too, or every stage would
  // scale the mass by the same round-off.
  static void KeepUnitSum(absl::Span<WeightedStates> terms) {
    if (terms.size() < 2 || terms[0].weight + terms[1].weight != 1) return;
    constexpr double kUnit = 4 * Epsilon(Precision::kSingle);  // Exact up to 8.
    terms[0].weight = kUnit * std::round(terms[0].weight / kUnit);
    terms[1].weight = 1 - terms[0].weight;
  }

  const Space& space_;
  Handle<Nodal<const States>> rhs_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_UPDATE_RUNGE_KUTTA_SUMS_H_
