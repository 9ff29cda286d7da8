#include "drivers/simulation/steady_solve.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "absl/strings/str_format.h"
#include "integrators/smoothing.h"
#include "mesh/support/status.h"
#include "operators/solvers/implicit/turbulent_start.h"
#include "operators/solvers/stepping/stiffness.h"
#include "operators/space/field_archive.h"
#include "operators/stage/outlets/mass_flow_outlets.h"

namespace nsfr {

namespace {

// A solve has stalled after so many iterations that do not lower the residual
// to this fraction. Near round-off a few are enough to tell.
constexpr double kClearFall = 0.9;
constexpr int kPatience = 150;
constexpr int kPatienceAtRoundOff = 3;
constexpr double kNearRoundOff = 100;

// Newton's method can go round in circles at a kink. So after each run of this
// many such iterations, the CFL number starts again from a modest one. With a
// RANS model a short run is more often a boundary layer that is still growing.
constexpr int kCircleLength = 15;
constexpr int kRansCircleLength = 45;
constexpr double kModestCfl = 100;

// A solve that has come so far, and then waits for so many iterations, is taken
// to be at a fold.
constexpr double kFoldResidual = 1e-5;
constexpr int kPatienceAtFold = 4;

// A solve that starts close to its answer ends at round-off, short of its
// tolerance. That counts, unless no start could have met the tolerance.
constexpr double kLeastFairTolerance = 1e-12;

// The change still to come must be this small a share of the greatest, or ten
// times the tolerance if that is more. Kinks and round-off can keep a state
// from settling so far. A change below kFairChange then does, once the residual
// has not fallen for so many iterations.
constexpr double kLeastChange = 1e-6;
constexpr double kFairChange = 1e-3;
constexpr int kPatienceWhileSettling = 5;

// Reported flows must balance to this share of the tolerance, as long as each
// iteration still lowers the residual.
constexpr double kImbalanceShare = 0.1;

// A change of this many times the round-off of a value is noise.
constexpr double kNoise = 1e4;

// A gas that is shut in and heated has no steady state, though its residual
// falls against its growing energy. It is given up once its waves are this much
// faster.
constexpr double kRunaway = 10;

// Degree 1 hands over at this fall in its residual, or when it makes no more
// progress in so many iterations.
constexpr double kDegreeOneTolerance = 1e-3;
constexpr int kDegreeOnePatience = 10;

Scheme AtDegreeOne(Scheme scheme, Precision precision) {
  scheme.degree = 1;
  scheme.precision = precision;
  if (!scheme.axisymmetric) scheme.node_set = NodeSet::kLobatto;
  // With the flux of Lax and Friedrichs an airfoil's lift drifts at this
  // degree. Roe's could put a carbuncle on a bow shock.
  if (!scheme.shock_capturing && scheme.dissipation != Dissipation::kAllSpeed)
    scheme.dissipation = Dissipation::kRoe;
  scheme.correction = scheme.gradient_correction = 0;
  return scheme;
}

// Degree 1 brings layers and shocks near their places. A flow with neither has
// nothing to wait for, and at degree 1 it may separate and never settle. So
// does a turbulent boundary layer on a mesh that is meant for a higher degree.
bool GainsFromDegreeOne(const Scheme& scheme) {
  return !scheme.has_rans() && (scheme.is_viscous() || scheme.shock_capturing);
}

// Those of the explicit steps that PseudoTransient takes, which must also suit
// the subcells.
StiffnessWeights LocalStepWeights(const Scheme& scheme) {
  const StiffnessWeights plain = VonNeumannWeights(scheme, Ssprk3());
  if (!scheme.shock_capturing) return plain;
  const StiffnessWeights subcells = SubcellWeights(scheme, Ssprk3());
  return {std::max(plain.advection, kSmoothingCfl * subcells.advection),
          std::max(plain.diffusion, subcells.diffusion), plain.decay};
}

// To round-off, which a filter or the limiter may have left.
bool IsUniform(const Space& space, const Field& state) {
  const int variables = space.element().variables;
  std::vector<double> ends(2 * variables,
                           -std::numeric_limits<double>::infinity());
  for (const Slot slot : space.batches().slots()) {
    const std::vector<double> values = state.Get(slot);
    for (size_t i = 0; i < values.size(); ++i) {
      double* end = &ends[2 * (i % variables)];
      end[0] = std::max(end[0], values[i]);
      end[1] = std::max(end[1], -values[i]);
    }
  }
  space.ranks().Max(absl::MakeSpan(ends));
  for (int v = 0; v < variables; ++v) {
    if (ends[2 * v] + ends[2 * v + 1] > 1e-12 * std::abs(ends[2 * v]))
      return false;
  }
  return true;
}

}  // namespace

// The same flow at degree 1, where the first iterations cost a tenth as much.
struct SteadySolve::DegreeOneStart {
  DegreeOneStart(const Space& full, const Forcing& forcing,
                 Preconditioning choice, Precision precision)
      : space(full.mesh(), AtDegreeOne(full.scheme(), precision), full.ranks(),
              full.threads(), full.cost()),
        discretization(space, forcing, /*relaxed=*/false),
        plan(PlanPreconditioner(space.mesh(), space.scheme(), choice,
                                space.ranks())),
        flow(discretization, plan, LocalStepWeights(space.scheme())) {}

  Space space;
  Discretization discretization;
  PreconditionerPlan plan;
  SteadyFlow flow;
  PseudoTransient solver{flow};
};

SteadySolve::SteadySolve(const pb::Steady& spec, const Space& space,
                         FlowSystem& system, const Forcing& forcing,
                         const PreconditionerPlan& plan, Preconditioning choice,
                         std::vector<int> reported,
                         const std::vector<int>& reported_flows)
    : spec_(spec),
      space_(space),
      system_(system),
      forcing_(forcing),
      choice_(choice),
      flow_(system.discretization(), plan, LocalStepWeights(space.scheme())),
      balance_(flow_, system.discretization(), reported_flows),
      last_degree_(space.scheme().degree) {
  if (!reported.empty())
    forces_.emplace(system.discretization().schedule(), std::move(reported));
}

SteadySolve::~SteadySolve() = default;

absl::Status SteadySolve::Measure() {
  const absl::StatusOr<SteadyResidual> residual = flow_.Residual();
  if (residual.ok()) {
    residual_ = *residual;
    balance_.Measure();
  }
  return residual.status();
}

// The direction's register holds the state from before the iteration.
void SteadySolve::MeasureChanges() {
  const double noise =
      std::min(kNoise * Epsilon(flow_.precision()), kLeastChange);
  flow_.Combine(kDirectionRegister,
                {{kStateRegister, 1}, {kDirectionRegister, -1}});
  std::vector<Change> changes = {
      {flow_.Norm(kDirectionRegister), noise * flow_.Norm(kStateRegister)}};
  if (forces_) {
    const std::vector<double> before =
        std::exchange(last_forces_, forces_->Measure(system_.state(), 0));
    const int dimension = space_.element().dimension;
    for (int i = 0; i < std::ssize(before) / dimension; ++i) {
      const Point force = PointAt(last_forces_, dimension, i);
      // A force that is only round-off settles when the state does.
      changes.push_back({Distance(force, PointAt(before, dimension, i)),
                         changes[0].size <= changes[0].noise
                             ? std::numeric_limits<double>::infinity()
                             : noise * Distance(force)});
    }
  }
  state_.settling.Record(changes);
}

// In floats, the round-off of the sound waves can hide the heat or the momentum
// that diffuses through a wall. Degree 1 in doubles shows it, at little cost.
std::vector<double> SteadySolve::FindConservedMeans() {
  std::vector<double> means = flow_.FindConservedMeans();
  if (flow_.precision() == Precision::kDouble ||
      std::ranges::all_of(means, [](double mean) { return std::isnan(mean); }))
    return means;
  DegreeOneStart doubles(space_, forcing_, choice_, Precision::kDouble);
  if (!doubles.space.metrics().status().ok()) return means;
  InterpolateField(space_, system_.state(), doubles.space,
                   doubles.discretization[kStateRegister]);
  const std::vector<double> in_doubles = doubles.flow.FindConservedMeans();
  for (size_t v = 0; v < means.size(); ++v) {
    if (std::isnan(in_doubles[v])) means[v] = in_doubles[v];
  }
  return means;
}

absl::Status SteadySolve::Start() {
  state_ = {};
  if (forces_) last_forces_ = forces_->Measure(system_.state(), 0);
  state_.held_means = FindConservedMeans();
  flow_.Hold(state_.held_means);
  NSFR_RETURN_IF_ERROR(Measure());
  state_.first_residual = state_.best_residual = residual_.norm;
  state_.first_crossing_time = 1 / system_.extremes().wave_rate;
  const Scheme& scheme = space_.scheme();
  // A start that is not uniform may hold detail that a lower degree would lose.
  state_.degree =
      GainsFromDegreeOne(scheme) && IsUniform(space_, system_.state())
          ? 1
          : scheme.degree;
  return absl::OkStatus();
}

absl::Status SteadySolve::Resume(const SavedValues& saved) {
  state_ = {.progress = RestoreProgress(saved),
            .next_cfl = saved.Real("steady/next_cfl"),
            .first_crossing_time = saved.Real("steady/first_crossing_time"),
            .first_residual = saved.Real("steady/first_residual"),
            .first_iteration = saved.Integer("steady/first_iteration"),
            .degree = static_cast<int>(saved.Integer("steady/degree")),
            .best_residual = saved.Real("steady/best_residual"),
            .best_iteration = saved.Integer("steady/best_iteration"),
            .held_means = saved.List("steady/held_means"),
            .settling = {saved.List("steady/last_changes"),
                         saved.List("steady/greatest_changes"),
                         saved.Real("steady/remaining_change", 1)}};
  // A solve that had left degree 1 goes on at whatever degree the space has.
  if (state_.degree > 1) state_.degree = space_.scheme().degree;
  if (state_.first_crossing_time == 0)
    state_.first_crossing_time = 1 / system_.extremes().wave_rate;
  if (forces_) last_forces_ = forces_->Measure(system_.state(), 0);
  state_.held_means.resize(space_.element().variables);
  flow_.Hold(state_.held_means);
  return Measure();
}

void SteadySolve::Save(SavedValues& saved) const {
  SaveProgress(state_.progress, saved);
  saved.Set("steady/next_cfl", state_.next_cfl);
  saved.Set("steady/first_crossing_time", state_.first_crossing_time);
  saved.Set("steady/first_residual", state_.first_residual);
  if (state_.first_iteration > 0)
    saved.Set("steady/first_iteration", state_.first_iteration);
  saved.Set("steady/degree", state_.degree);
  saved.Set("steady/best_residual", state_.best_residual);
  saved.Set("steady/best_iteration", state_.best_iteration);
  saved.Set("steady/held_means", state_.held_means);
  saved.Set("steady/last_changes", state_.settling.last);
  saved.Set("steady/greatest_changes", state_.settling.greatest);
  saved.Set("steady/remaining_change", state_.settling.remaining);
}

// The solve on the next mesh starts from this one's answer, but its residual is
// still measured against the first of all.
void SteadySolve::ForgetMesh(SavedValues& saved) const {
  saved.Set("steady/next_cfl", 0.0);
  saved.Set("steady/first_crossing_time", 0.0);
  saved.Set("steady/first_iteration", progress().steps);
  saved.Set("steady/degree", space_.scheme().degree);
  saved.Set("steady/best_residual", std::numeric_limits<double>::max());
  saved.Set("steady/best_iteration", progress().steps);
  saved.Set("steady/last_changes", std::vector<double>());
  saved.Set("steady/remaining_change", 1.0);
}

std::vector<std::string> SteadySolve::ColumnNames() const {
  return {"time", "residual",        "degree",
          "cfl",  "update_fraction", "krylov_iterations"};
}

void SteadySolve::AppendValues(std::vector<double>& row) const {
  row.insert(row.end(),
             {0, residual(), 1.0 * last_degree_, last_.cfl, last_.fraction,
              static_cast<double>(last_.krylov_iterations)});
}

void SteadySolve::Summarize(pb::Summary& summary) const {
  summary.set_iterations(progress().steps);
  summary.set_residual(residual());
}

int64_t SteadySolve::evaluations() const {
  return flow_.evaluations() + degree_one_evaluations_ +
         (degree_one_ ? degree_one_->flow.evaluations() : 0);
}

double SteadySolve::residual() const {
  return state_.first_residual > 0 ? residual_.norm / state_.first_residual : 0;
}

bool SteadySolve::IsResidualSmall() const {
  if (residual() <= spec_.tolerance()) return true;
  // The round-off of floats may lie far from the answer.
  if (spec_.tolerance() < kLeastFairTolerance ||
      flow_.precision() == Precision::kSingle)
    return false;
  return residual_.norm <= residual_.round_off ||
         (residual_.norm <= kNearRoundOff * residual_.round_off &&
          state_.progress.steps - state_.best_iteration >= kPatienceAtRoundOff);
}

bool SteadySolve::Finished() const {
  if (!IsResidualSmall() || balance_.choked_outlet()) return false;
  // No iteration can improve on a residual that is all round-off.
  if (residual_.norm <= residual_.round_off &&
      flow_.precision() == Precision::kDouble)
    return true;
  if (residual_.norm == 0) return true;
  if (balance_.imbalance() > kImbalanceShare * spec_.tolerance() &&
      state_.progress.steps == state_.best_iteration)
    return false;
  const IterationErrorEstimate& settling = state_.settling;
  if (settling.remaining <=
      std::clamp(10 * spec_.tolerance(), kLeastChange,
                 std::max(spec_.tolerance(), kFairChange)))
    return true;
  const bool near_round_off =
      residual_.norm <= kNearRoundOff * residual_.round_off;
  if (state_.progress.steps - state_.best_iteration <
      (near_round_off ? kPatienceAtRoundOff : kPatienceWhileSettling))
    return false;
  return (near_round_off && flow_.precision() == Precision::kDouble) ||
         (!settling.last.empty() &&
          settling.last[0] <= kFairChange * settling.greatest[0]);
}

std::string SteadySolve::Conclusion() const {
  return absl::StrFormat(
      "the residual fell to %.3g of the first%s", residual(),
      residual() <= spec_.tolerance() ? "" : ", which is round-off");
}

absl::Status SteadySolve::Failure(const std::string& what) {
  const std::optional<std::string> choking = balance_.LikelyChoking();
  return absl::AbortedError(absl::StrFormat(
      "%s, with the residual at %.3g of the first after %d iterations. It is "
      "largest %s%s",
      IsResidualSmall() ? what + " while the state is still changing" : what,
      residual(), state_.progress.steps, flow_.WhereResidualIsGreatest(),
      choking ? ". In that state " + *choking : ""));
}

void SteadySolve::Record(const PseudoStep& step, double residual) {
  last_ = step;
  last_degree_ = state_.degree;
  ++state_.progress.steps;
  state_.progress.rejected_steps += step.rejected;
  state_.next_cfl = step.next_cfl;
  if (residual < kClearFall * state_.best_residual) {
    state_.best_residual = residual;
    state_.best_iteration = state_.progress.steps;
  } else if ((state_.progress.steps - state_.best_iteration) %
                 (space_.scheme().has_rans() ? kRansCircleLength
                                             : kCircleLength) ==
             0) {
    state_.next_cfl = std::min(step.next_cfl, kModestCfl);
  }
}

void SteadySolve::LeaveDegreeOne() {
  degree_one_evaluations_ += degree_one_->flow.evaluations();
  degree_one_.reset();
  state_.degree = space_.scheme().degree;
  state_.next_cfl = 0;
  state_.best_residual = std::numeric_limits<double>::max();
  state_.best_iteration = state_.progress.steps;
}

// The Spalart-Allmaras model has a laminar and a turbulent branch. Where gas
// lingers, as at a stagnation point, one of them may end in a fold.
bool SteadySolve::IsAtFold() const {
  return space_.scheme().has_rans() &&
         state_.best_residual < kFoldResidual * state_.first_residual &&
         state_.progress.steps - state_.best_iteration >= kPatienceAtFold;
}

absl::StatusOr<PseudoStep> SteadySolve::Iterate(
    PseudoTransient& solver, Discretization& discretization) {
  auto* outlets = discretization.schedule().workspace().Find<MassFlowOutlets>();
  if (outlets != nullptr) outlets->set_share(balance_.RateShare());
  absl::StatusOr<PseudoStep> step = solver.Iterate(state_.next_cfl, IsAtFold());
  if (outlets != nullptr) outlets->set_share(1);
  return step;
}

// Degree 1 is only a help. If it fails, the full degree carries on from there.
absl::Status SteadySolve::IterateAtDegreeOne() {
  if (!degree_one_) {
    degree_one_ = std::make_unique<DegreeOneStart>(space_, forcing_, choice_,
                                                   flow_.precision());
    degree_one_->flow.Hold(state_.held_means);
  }
  NSFR_RETURN_IF_ERROR(degree_one_->space.metrics().status());
  Field& state = degree_one_->discretization[kStateRegister];
  InterpolateField(space_, system_.state(), degree_one_->space, state);
  const absl::StatusOr<PseudoStep> step =
      Iterate(degree_one_->solver, degree_one_->discretization);
  NSFR_RETURN_IF_ERROR(step.status());
  const absl::StatusOr<SteadyResidual> residual = degree_one_->flow.Residual();
  NSFR_RETURN_IF_ERROR(residual.status());

  InterpolateField(degree_one_->space, state, space_, system_.state());
  if (absl::Status status = Measure(); !status.ok()) {
    flow_.Combine(kStateRegister, {{kDirectionRegister, 1}});
    return status;
  }
  Record(*step, residual->norm);
  if (residual->norm <= std::max(kDegreeOneTolerance * state_.first_residual,
                                 kNearRoundOff * residual->round_off) ||
      state_.progress.steps - state_.best_iteration >= kDegreeOnePatience)
    LeaveDegreeOne();
  return absl::OkStatus();
}

absl::Status SteadySolve::IterateFully() {
  const bool at_round_off =
      residual_.norm <= kNearRoundOff * residual_.round_off;
  const std::string stall = absl::StrCat(
      "the solve has stalled", at_round_off ? " at round-off" : "",
      flow_.precision() == Precision::kSingle ? " in single precision" : "");
  if (state_.progress.steps - state_.best_iteration >=
      (at_round_off ? kPatienceAtRoundOff : kPatience))
    return Failure(stall);
  const absl::StatusOr<PseudoStep> step =
      Iterate(solver_, system_.discretization());
  if (!step.ok() && !at_round_off && !IsResidualSmall())
    return Failure(absl::StrCat(stall, " (", step.status().message(), ")"));
  NSFR_RETURN_IF_ERROR(Measure());
  // At round-off no update need lower the residual.
  Record(step.value_or(PseudoStep{0, 0, state_.next_cfl, 0, 0}),
         residual_.norm);
  return absl::OkStatus();
}

// Through a boundary with a temperature, or to a source that feels the state.
bool SteadySolve::CanLoseHeat() const {
  for (const BoundaryCondition& boundary : forcing_.boundaries) {
    const auto inputs =
        space_.scheme().traits().conditions[boundary.kind].inputs;
    for (size_t i = 0; i < inputs.size(); ++i) {
      if (boundary.given[i] && inputs[i].positive) return true;
    }
  }
  return forcing_.state_source.evaluate || forcing_.sponge.evaluate;
}

absl::Status SteadySolve::Step(double /*stop*/) {
  if (state_.progress.steps - state_.first_iteration >= spec_.max_iterations())
    return Failure("the solve has used up steady.max_iterations");
  if (state_.progress.steps == 0)
    NSFR_RETURN_IF_ERROR(
        balance_.CheckHeat(std::max(10 * spec_.tolerance(), kLeastChange)));
  if (const auto choking = IsResidualSmall() ? balance_.choked_outlet()
                                             : balance_.LastingChoking())
    return absl::AbortedError(*choking);
  if (flow_.holds_any() && !space_.scheme().traits().positives.empty() &&
      !CanLoseHeat() &&
      system_.extremes().wave_rate * state_.first_crossing_time > kRunaway)
    return Failure("the enclosed gas heats up without end");
  // A steady solve has no other use for the direction's register.
  flow_.Combine(kDirectionRegister, {{kStateRegister, 1}});
  if (state_.progress.steps == 0 && space_.scheme().has_rans())
    SeedWallLayers(system_.discretization());
  bool done = false;
  if (state_.degree < space_.scheme().degree) {
    done = IterateAtDegreeOne().ok();
    if (!done) LeaveDegreeOne();
  }
  if (!done) NSFR_RETURN_IF_ERROR(IterateFully());
  NSFR_RETURN_IF_ERROR(system_.TakeState(/*limit=*/false));
  MeasureChanges();
  return absl::OkStatus();
}

}  // namespace nsfr
