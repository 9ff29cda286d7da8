#include "operators/solvers/implicit/steady_flow.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <random>

#include "operators/element/inputs.h"
#include "operators/solvers/implicit/mass_matrix.h"
#include "operators/space/reductions.h"
#include "operators/stage/body_forces/potential.h"

namespace nsfr {

namespace {

// The share of its error by which a total is drawn back in an explicit step.
constexpr double kRestoringRate = 0.01;

// A total is conserved if noise of this size changes its rate by round-off
// only.
double Noise(Precision precision) {
  return precision == Precision::kSingle ? 3e-2 : 1e-3;
}
double RoundOffRate(Precision precision) {
  return precision == Precision::kSingle ? 1e-6 : 1e-12;
}

// Of a density or a pressure in one correction, relative to its value.
constexpr double kLargestChange = 0.3;

// Elements up to this aspect ratio have the inertia 1.
constexpr double kPlainAspectRatio = 300;

// Under a body force it is the total of E + rho Phi that is conserved.
void AddPotentialEnergy(const Space& space, ConstScalars potential,
                        Nodal<States> states) {
  const Layout& layout = space.scheme().layout();
  for (int node = 0; node < space.element().nodes; ++node) {
    const Scalars u = states.data + space.Size(node, layout.size());
    for (int lane = 0; lane < space.lanes(); ++lane)
      u[space.Size(1, layout.energy()) + lane] +=
          potential[space.Size(node, 1) + lane] *
          u[space.Size(1, layout.density()) + lane];
  }
}

bool IsHeld(double mean) { return !std::isnan(mean); }

double LargestChange(const Scheme& scheme, const std::vector<double>& from,
                     const std::vector<double>& to) {
  const std::vector<double> before = InputsOfStates(scheme, from);
  const std::vector<double> after = InputsOfStates(scheme, to);
  double largest = 0;
  for (size_t at = 0; at < before.size();) {
    for (const Variable& variable : scheme.layout().variables()) {
      if (variable.positive)
        largest = std::max(largest, std::abs(after[at] / before[at] - 1));
      at += variable.size;
    }
  }
  return largest;
}

}  // namespace

std::vector<double> SteadyFlow::Integrate(Register field) {
  const ReferenceElement& element = space().element();
  const int lanes = space().lanes();
  const int row = element.variables * lanes;
  const Potential* potential =
      discretization().schedule().workspace().Find<Potential>();
  space().ForEachBatch([&](int batch, int thread) {
    const Nodal<States> weighted = weighted_[thread];
    Scalars parts = parts_.batch(batch);
    Zero(parts, parts_.batch_size());
    MultiplyByMass(space(), batch, StatesOf((*this)[field], batch), weighted);
    if (potential != nullptr)
      AddPotentialEnergy(space(), potential->values().batch(batch), weighted);
    for (int node = 0; node < element.nodes; ++node) {
      for (int i = 0; i < row; ++i) {
        parts[i] += weighted.data[node * row + i];
        parts[row + i] += std::abs(weighted.data[node * row + i]);
      }
    }
    Fill(weighted.data, element.nodes * row, 1);
    MultiplyByMass(space(), batch, weighted, weighted);
    for (int node = 0; node < element.nodes; ++node) {
      for (int i = 0; i < lanes; ++i)
        parts[2 * row + i] += weighted.data[node * row + i];
    }
  });
  std::vector<double> sums(parts_.components());
  SumOverMesh(space(), parts_, absl::MakeSpan(sums));
  return sums;
}

std::vector<double> SteadyFlow::FindConservedMeans() {
  const int variables = space().element().variables;
  Rescale(kStateRegister);
  const double norm = Norm(kStateRegister);
  space().ForEachElement(
      [&](Slot slot, int /*thread*/) {
        std::mt19937_64 random(space().FileIndex(slot));
        const std::vector<double> inverse_sizes =
            scales().inverse_sizes().Get(slot);
        std::vector<double> values = (*this)[kStateRegister].Get(slot);
        for (size_t i = 0; i < values.size(); ++i) {
          const double noise =
              std::ldexp(static_cast<double>(random()), -63) - 1;
          values[i] += Noise(precision()) * (norm > 0 ? norm : 1) * noise /
                       inverse_sizes[i % variables];
        }
        (*this)[first_].Set(slot, values);
      },
      /*padding=*/true);
  ImplicitFlow::Rhs(0, first_, second_);
  ImplicitFlow::Rhs(0, kStateRegister, third_);
  Combine(second_, {{second_, 1}, {third_, -1}});
  const std::vector<double> rates = Integrate(second_);
  const std::vector<double> totals = Integrate(kStateRegister);
  std::vector<double> means(variables,
                            std::numeric_limits<double>::quiet_NaN());
  for (int v = 0; v < variables; ++v) {
    if (std::abs(rates[v]) < RoundOffRate(precision()) * rates[variables + v])
      means[v] = totals[v] / totals.back();
  }
  return means;
}

std::vector<double> SteadyFlow::RatesOfTotals() {
  ImplicitFlow::Rhs(0, kStateRegister, first_);
  std::vector<double> rates = Integrate(first_);
  rates.resize(space().element().variables);
  return rates;
}

bool SteadyFlow::holds(int variable) const { return IsHeld(held_[variable]); }

bool SteadyFlow::holds_any() const {
  return std::any_of(held_.begin(), held_.end(), IsHeld);
}

void SteadyFlow::LocalRhs(Register state, Register rhs, const double* offsets) {
  ImplicitFlow::Rhs(0, state, rhs);
  space().ForEachBatch([&](int batch, int /*thread*/) {
    const Nodal<States> values = StatesOf((*this)[rhs], batch);
    kernels().scale(space().element(),
                    Lanes::Const(scales().steps().batch(batch)), offsets,
                    values, values);
  });
}

void SteadyFlow::Rhs(double /*time*/, Register state, Register rhs) {
  if (probing_ || !holds_any()) return LocalRhs(state, rhs, nullptr);
  std::vector<double> offsets = Integrate(state);
  for (size_t v = 0; v < held_.size(); ++v) {
    offsets[v] = IsHeld(held_[v])
                     ? kRestoringRate * (held_[v] - offsets[v] / offsets.back())
                     : 0;
  }
  LocalRhs(state, rhs, offsets.data());
}

// A thin element's step is set by its thickness, while the flow along it must
// cross its length. At a no-slip wall that does no harm, but a wake's cut or a
// plane of symmetry would hold its first values for dozens of iterations.
std::optional<Field> SteadyFlow::InertiaOf(const Space& space) {
  if (!NeedsInertia(space.scheme())) return std::nullopt;
  Field inertia = space.NewField(1, 1);
  space.ForEachElement(
      [&](Slot slot, int /*thread*/) {
        const Range inverse = space.InverseWidths(slot);
        inertia.Set(slot,
                    {std::min(1.0, std::sqrt(kPlainAspectRatio * inverse.least /
                                             inverse.most))});
      },
      /*padding=*/true);
  return inertia;
}

Register SteadyFlow::TimesInertia(Register x) {
  if (!inertia_) return x;
  ScaleElements(*inertia_, x, third_);
  return third_;
}

double SteadyFlow::Prepare(const Linearization& matrix) {
  probing_ = true;
  const double cost = ImplicitFlow::Prepare(matrix);
  probing_ = false;
  return cost;
}

absl::StatusOr<SteadyResidual> SteadyFlow::Residual() {
  Rescale(kStateRegister);
  Rhs(0, kStateRegister, first_);
  if (absl::Status status = CheckRhs(); !status.ok()) return status;
  // A source that adds to a total could cancel the term that holds it.
  LocalRhs(kStateRegister, second_, nullptr);
  return SteadyResidual{std::max(Norm(first_), Norm(second_)),
                        2 * Epsilon(precision()) * Norm(kStateRegister)};
}

std::string SteadyFlow::WhereResidualIsGreatest() {
  Rescale(kStateRegister);
  LocalRhs(kStateRegister, first_, nullptr);
  Norm(first_);
  return WhereLastProductIsGreatest();
}

// An element's change is scaled as a whole, so that it stays a polynomial's.
void SteadyFlow::Safeguard(Register from, Register to) {
  const Scheme& scheme = space().scheme();
  space().ForEachElement(
      [&](Slot slot, int /*thread*/) {
        const std::vector<double> before = (*this)[from].Get(slot);
        std::vector<double> after = (*this)[to].Get(slot);
        const auto shorten = [&](double share) {
          for (size_t at = 0; at < after.size(); ++at)
            after[at] = std::lerp(before[at], after[at], share);
        };
        // The pressure is not linear in the state, so once may not be enough.
        for (int i = 0; i < 4; ++i) {
          const double change = LargestChange(scheme, before, after);
          if (change <= kLargestChange) break;
          shorten(kLargestChange / change);
        }
        // Production can make the linearized nu_tilde grow without bound.
        if (scheme.has_rans()) {
          const int place = scheme.layout().nu_tilde();
          double change = 0;
          for (size_t at = place; at < after.size(); at += scheme.variables())
            change = std::max(change, std::abs(after[at] - before[at]));
          change *= scales().inverse_sizes().Get(slot)[place];
          if (change > 1) shorten(1 / change);
        }
        (*this)[to].Set(slot, after);
      },
      /*padding=*/true);
}

absl::Status SteadyFlow::Limit(Register state) {
  discretization().TakeState(/*limit=*/true, state, "a new state");
  return discretization().inspection().Conclude().status();
}

}  // namespace nsfr
