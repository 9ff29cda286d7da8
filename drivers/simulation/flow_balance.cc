#include "drivers/simulation/flow_balance.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_format.h"
#include "flux/gas/gas_model.h"
#include "operators/element/inputs.h"
#include "operators/space/place.h"
#include "operators/space/reductions.h"
#include "operators/stage/outlets/mass_flow_outlets.h"

namespace nsfr {

namespace {

// A supply that changes by less than this share in so many iterations does not
// feel the outlets.
constexpr double kLevelSupply = 2e-3;
constexpr size_t kLevelIterations = 20;

// An iteration asks for this part of what the supply lacks, until it lacks
// under this share of the demand.
constexpr double kPartOfShortfall = 0.6;
constexpr double kSmallShortfall = 0.02;

}  // namespace

FlowBalance::FlowBalance(SteadyFlow& flow, Discretization& discretization,
                         const std::vector<int>& reported)
    : flow_(flow),
      discretization_(discretization),
      workspace_(discretization.schedule().workspace()) {
  if (!reported.empty()) flows_.emplace(discretization.schedule(), reported);
}

void FlowBalance::Measure() {
  auto* outlets = workspace_.Find<MassFlowOutlets>();
  if (!flows_ && outlets == nullptr) return;
  Field& state = discretization_[kStateRegister];
  const Layout& layout = workspace_.space.scheme().layout();
  const std::vector<double> rates = flow_.RatesOfTotals();
  if (outlets != nullptr) {
    choked_outlet_ = DescribeChoking(workspace_, state);
    if (supplies_.size() == kLevelIterations) supplies_.pop_front();
    supplies_.push_back(rates[layout.density()]);
    demand_ = 0;
    for (const MassFlowOutlets::Result& outlet : outlets->results()) {
      demand_ += outlet.rate;
      supplies_.back() += outlet.passed;
    }
  }
  if (!flows_) return;
  double mass = 0;
  double energy = 0;
  for (const Flow& flow : flows_->Measure(state, 0)) {
    mass = std::max(mass, std::abs(flow.mass));
    energy = std::max(energy, std::abs(flow.energy));
  }
  const auto share = [](double rate, double flow) {
    return flow > 0 ? std::abs(rate) / flow : 0;
  };
  imbalance_ = std::max(share(rates[layout.density()], mass),
                        share(rates[layout.energy()], energy));
}

double FlowBalance::RateShare() const {
  if (supplies_.empty() || demand_ == 0) return 1;
  const double supplied = std::max(supplies_.back() / demand_, 0.0);
  return supplied > 1 - kSmallShortfall
             ? 1
             : std::lerp(supplied, 1.0, kPartOfShortfall);
}

absl::Status FlowBalance::CheckHeat(double tolerance) const {
  const Scheme& scheme = workspace_.space.scheme();
  std::vector<int> heated;
  for (int b = 0; b < std::ssize(workspace_.forcing.boundaries); ++b) {
    const BoundaryCondition& condition = workspace_.forcing.boundaries[b];
    const auto inputs = scheme.traits().conditions[condition.kind].inputs;
    for (size_t i = 0; i < inputs.size(); ++i) {
      if (condition.given[i] && inputs[i].name == std::string_view("heat_flux"))
        heated.push_back(b);
    }
  }
  if (heated.empty() || !flow_.holds(scheme.layout().energy()))
    return absl::OkStatus();
  const double net = flow_.RatesOfTotals()[scheme.layout().energy()];
  double passed = 0;
  for (const double sum :
       BoundarySweep(discretization_.schedule(), heated)
           .Sum(discretization_[kStateRegister], 0, 1,
                [](const auto& /*face*/, int /*i*/, const auto&node,
                   double*sums) { *sums += std::abs(node.heat); }))
    passed += sum;
  if (!(std::abs(net) > tolerance * passed && passed > 0))
    return absl::OkStatus();
  return absl::AbortedError(
      absl::StrFormat("there is no steady state: the walls' heat fluxes pass "
                      "%.6g in all, and with any source they %s the gas at the "
                      "rate %.6g. Give one wall a temperature",
                      passed, net > 0 ? "heat" : "cool", std::abs(net)));
}

// A throat is the sonic place with the greatest flux of mass.
std::optional<std::string> FlowBalance::WhereSonic() const {
  const Space& space = workspace_.space;
  const Scheme& scheme = space.scheme();
  const Layout& layout = scheme.layout();
  const double g =
      dynamic_cast<const GasModel&>(scheme.model()).fluid.gas_gamma;
  Field fluxes = space.NewDoubles(1, 1);
  space.ForEachElement([&](Slot slot, int /*thread*/) {
    const std::vector<double> inputs =
        InputsOfStates(scheme, discretization_[kStateRegister].Get(slot));
    double most = 0;
    for (size_t at = 0; at < inputs.size(); at += layout.size()) {
      const double density = inputs[at + layout.density()];
      const double flux =
          density * Distance(PointAt(
                        absl::MakeSpan(inputs).subspan(at + layout.velocity(0)),
                        scheme.dimension, 0));
      if (flux * flux > g * density * inputs[at + layout.pressure()])
        most = std::max(most, flux);
    }
    fluxes.Set(slot, {most});
  });
  double most = 0;
  MaxOverMesh(space, fluxes, {&most, 1});
  return most > 0 ? std::optional(WhereGreatest(space, fluxes, 0))
                  : std::nullopt;
}

std::optional<std::string> FlowBalance::LastingChoking() const {
  if (supplies_.size() < kLevelIterations) return std::nullopt;
  const auto [least, most] = std::ranges::minmax(supplies_);
  if (most - least > kLevelSupply * most ||
      demand_ < (1 + 2 * kLevelSupply) * most)
    return std::nullopt;
  return LikelyChoking();
}

std::optional<std::string> FlowBalance::LikelyChoking() const {
  const bool starved = !supplies_.empty() && supplies_.back() < demand_;
  const std::optional<int> inlet =
      workspace_.space.scheme().traits().FindCondition("velocity_inlet");
  const bool driven =
      inlet && std::ranges::count(workspace_.forcing.boundaries, *inlet,
                                  &BoundaryCondition::kind) > 0;
  const std::optional<std::string> place =
      starved || driven ? WhereSonic() : std::nullopt;
  if (!place) return choked_outlet_;
  if (starved)
    return absl::StrFormat(
        "the mass_flow_outlet asks for a rate of %.6g, but the flow is choked "
        "at %.4g, and is sonic %s. Lower the rate, raise the inlet's pressure, "
        "or make it a pressure_outlet",
        demand_, supplies_.back(), *place);
  return absl::StrFormat(
      "the flow is sonic %s. A choked throat sets the Mach number ahead of it, "
      "so a velocity_inlet cannot feed it. Use a total_inlet or a "
      "mass_flow_inlet",
      *place);
}

}  // namespace nsfr
