#include "operators/solvers/implicit/implicit_flow.h"

#include <algorithm>

#include "absl/container/inlined_vector.h"
#include "integrators/smoothing.h"
#include "operators/space/place.h"
#include "operators/space/reductions.h"
#include "operators/stage/capturing/indicator.h"

namespace nsfr {

namespace {

// Inner products are summed so many at a time.
constexpr int kProducts = 8;

// What a residual costs at a node, in the operations of a factorization and in
// the bytes that a solve reads.
constexpr double kOperationsPerResidual = 2000;
constexpr double kBytesPerResidual = 800;

// Without blocks, the smoother is this many explicit steps.
constexpr int kSmoothingSteps = 6;

}  // namespace

ImplicitFlow::ImplicitFlow(Discretization& discretization,
                           const PreconditionerPlan& plan,
                           const StiffnessWeights& weights)
    : discretization_(discretization),
      space_(discretization.space()),
      plan_(plan),
      scales_(space_, weights),
      products_(space_.NewField(1, kProducts)) {}

Register ImplicitFlow::NewRegister() {
  const Register index =
      std::max(discretization_.registers(), kDirectionRegister + 1);
  discretization_.Reserve(index + 1);
  return index;
}

void ImplicitFlow::Combine(Register target,
                           absl::Span<const Combination::Term> terms) {
  space_.ForEachBatch([&](int batch, int /*thread*/) {
    absl::InlinedVector<WeightedStates, 64> batches;
    for (const auto& [source, weight] : terms)
      batches.push_back({StatesOf((*this)[source], batch), weight});
    kernels_.sum(space_.element(), batches, StatesOf((*this)[target], batch));
  });
}

// The norm is a root mean square, as that of a step's error is.
void ImplicitFlow::Dot(Register a, absl::Span<const Register> others,
                       double* products) {
  const ReferenceElement& element = space_.element();
  const double values = static_cast<double>(space_.mesh().size()) *
                        element.nodes * element.variables;
  for (size_t first = 0; first < others.size(); first += kProducts) {
    const absl::Span<const Register> some = others.subspan(first, kProducts);
    space_.ForEachBatch([&](int batch, int /*thread*/) {
      for (int i = 0; i < std::ssize(some); ++i) {
        kernels_.dot(
            element, StatesOf((*this)[a], batch),
            StatesOf((*this)[some[i]], batch),
            PerElement<const States>(scales_.inverse_sizes().batch(batch)),
            Lanes(products_.batch(batch) + space_.Size(1, i)));
      }
    });
    SumOverMesh(space_, products_, {products + first, some.size()});
  }
  for (size_t i = 0; i < others.size(); ++i) products[i] /= values;
}

std::string ImplicitFlow::WhereLastProductIsGreatest() const {
  return WhereGreatest(space_, products_, 0);
}

void ImplicitFlow::Rescale(Register state) {
  if (space_.scheme().shock_capturing)
    discretization_.schedule().workspace().Shared<Indicator>().MeasureRange(
        (*this)[state]);
  // A steady solve has no last stage to measure them.
  if (has_local_steps()) discretization_.MeasureRates(0, state);
  scales_.Measure((*this)[state], discretization_.measured_rates());
}

void ImplicitFlow::Rhs(double time, Register state, Register rhs) {
  discretization_.Rhs((*this)[state], time, (*this)[rhs]);
  ++evaluations_;
}

absl::Status ImplicitFlow::CheckRhs() { return discretization_.CheckRhs(); }

void ImplicitFlow::WeighElements(double weight) {
  space_.ForEachElement(
      [&](Slot slot, int /*thread*/) {
        const double step = has_local_steps()
                                ? 1
                                : scales_.steps().batch(slot.batch)[slot.lane];
        stable_steps_.batch(slot.batch)[slot.lane] =
            1 / (1 + weight / (kSmoothingCfl * step));
      },
      /*padding=*/true);
}

void ImplicitFlow::Factor(const Linearization& matrix) {
  if (plan_.direct && !direct_) direct_.emplace(space_, *plan_.direct);
  while (lines_.size() < plan_.lines.size())
    lines_.emplace_back(space_, plan_.lines[lines_.size()]);
  if (plan_.blocks && !blocks_) blocks_.emplace(space_);
  Rhs(matrix.time, matrix.state, probed_rhs_);
  bool& freezes_sums = discretization_.schedule().workspace().freezes_sums;
  freezes_sums = true;
  probed_.MoveTo(matrix, probed_rhs_);
  const auto multiply = [&] { probed_.Multiply(probe_, response_); };
  const Probe probe = {(*this)[probe_], (*this)[response_], multiply,
                       scales_.inverse_sizes()};
  if (direct_)
    direct_->Factor(probe, CouplesTroubledElements(space_.scheme())
                               ? discretization_.fields()[&kBlending].field
                               : nullptr);
  for (DirectLevel& colour : lines_) colour.Factor(probe, /*blending=*/nullptr);
  if (blocks_) blocks_->Factor(probe);
  freezes_sums = false;
}

double ImplicitFlow::Prepare(const Linearization& matrix) {
  WeighElements(matrix.weight);
  const double nodes =
      static_cast<double>(space_.mesh().size()) * space_.element().nodes;
  const double iteration_cost =
      (plan_.blocks || !plan_.lines.empty() || HasStrongPreconditioner()
           ? 2
           : 3 * kSmoothingSteps) +
      (plan_.block_bytes + plan_.OfFactors(&DirectPlan::bytes)) /
          (nodes * kBytesPerResidual);
  // Without factors GMRES takes a few iterations for each unit of the CFL
  // number. With them it takes one or two, or several times that if they are
  // coarse. With a RANS model, thin elements have greater CFL numbers still.
  const double cfl =
      matrix.weight / (has_local_steps() ? 1 : scales_.least_step());
  factored_ = cfl > (HasStrongPreconditioner() ? 0.5 : 2) * iteration_cost ||
              (has_local_steps() && space_.scheme().has_rans());
  if (!factored_) return 0;
  const int64_t before = evaluations_;
  Factor(matrix);
  const double operations = plan_.OfFactors(&DirectPlan::operations) +
                            plan_.block_bytes / sizeof(double) *
                                space_.element().nodes *
                                space_.element().variables;
  return (static_cast<double>(evaluations_ - before) +
          operations / (nodes * kOperationsPerResidual)) /
         iteration_cost;
}

void ImplicitFlow::ScaleElements(const Field& factors, Register in,
                                 Register out) {
  space_.ForEachBatch([&](int batch, int /*thread*/) {
    kernels_.scale(space_.element(), Lanes::Const(factors.batch(batch)),
                   nullptr, StatesOf((*this)[in], batch),
                   StatesOf((*this)[out], batch));
  });
}

Register ImplicitFlow::Remainder(Product product, Register in,
                                 Register solution) {
  product(solution, response_);
  Combine(response_, {{in, 1}, {response_, -1}});
  return response_;
}

// With the coarse level last, a steady solve takes fewer iterations than with
// it first.
void ImplicitFlow::SweepLines(Product product, Register in, Register out) {
  const auto correct = [&](DirectLevel& level) {
    level.Solve((*this)[Remainder(product, in, out)], (*this)[probe_]);
    Combine(out, {{out, 1}, {probe_, 1}});
  };
  lines_[0].Solve((*this)[in], (*this)[out]);
  std::for_each(lines_.begin() + 1, lines_.end(), correct);
  if (direct_) correct(*direct_);
}

// The direct level comes first, and what it leaves is smoothed.
void ImplicitFlow::Precondition(Product product, Register in, Register out) {
  if (!factored_) return ScaleElements(stable_steps_, in, out);
  if (!lines_.empty()) return SweepLines(product, in, out);
  if (direct_) {
    direct_->Solve((*this)[in], (*this)[out]);
    if (HasStrongPreconditioner()) return;
  } else {
    Combine(out, {});
  }
  const auto remainder = [&](Register solution) {
    return Remainder(product, in, solution);
  };
  if (blocks_) {
    for (int colour = 0; colour < blocks_->colours(); ++colour)
      blocks_->Correct(colour, (*this)[remainder(out)], (*this)[out]);
    return;
  }
  StepExplicitly(*this, kSmoothingSteps, 1, out, probe_,
                 [&](Register solution) {
                   ScaleElements(stable_steps_, remainder(solution), response_);
                   return std::optional(response_);
                 });
}

}  // namespace nsfr
