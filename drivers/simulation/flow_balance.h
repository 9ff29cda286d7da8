// How far the flows of a steady solve are from their balance, and why they may
// never reach it.
#ifndef NSFR_DRIVERS_SIMULATION_FLOW_BALANCE_H_
#define NSFR_DRIVERS_SIMULATION_FLOW_BALANCE_H_

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "operators/diagnostics/flows.h"
#include "operators/solvers/implicit/steady_flow.h"

namespace nsfr {

// Follows the iterations of `flow`, which must outlive it, as must its
// discretization. Every rank must make the same calls. Each reason names the
// place and the figures.
class FlowBalance {
 public:
  // `reported` lists the boundaries whose flows must balance.
  FlowBalance(SteadyFlow& flow, Discretization& discretization,
              const std::vector<int>& reported);

  // Looks at the state of one iteration.
  void Measure();

  // The rate at which the mass or the energy changes, over its greatest
  // reported flow. A small residual in each of many elements can add up to
  // more.
  double imbalance() const { return imbalance_; }

  // The share of their rates that the outlets should ask for in the next
  // iteration. All at once, they would overshoot, and could choke a throat.
  double RateShare() const;

  // Fails if walls have given heat fluxes that do not balance, in a gas whose
  // energy nothing else changes. `tolerance` is relative to the heat that
  // passes.
  absl::Status CheckHeat(double tolerance) const;

  // The reason why a mass_flow_outlet cannot pass its rate, if it is sonic
  // itself.
  const std::optional<std::string>& choked_outlet() const {
    return choked_outlet_;
  }

  // A reason, if a sonic throat has long passed less than the outlets ask for.
  std::optional<std::string> LastingChoking() const;

  // The same from the last state alone, to explain a solve that has failed.
  std::optional<std::string> LikelyChoking() const;

 private:
  std::optional<std::string> WhereSonic() const;

  SteadyFlow& flow_;
  Discretization& discretization_;
  Workspace& workspace_;
  std::optional<Flows> flows_;
  double imbalance_ = 0;
  std::optional<std::string> choked_outlet_;
  double demand_ = 0;  // The sum of the outlets' rates.
  // What has entered through the other boundaries, in the last iterations.
  std::deque<double> supplies_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_SIMULATION_FLOW_BALANCE_H_
