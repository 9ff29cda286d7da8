#include "drivers/solver.h"

#include <cmath>
#include <new>

#include "drivers/initial/scalar_scales.h"
#include "drivers/machine/machine.h"
#include "drivers/observers/history_row.h"
#include "drivers/point_query.h"
#include "drivers/run/failure.h"
#include "drivers/simulation/simulation.h"
#include "drivers/simulation/simulation_writer.h"
#include "drivers/warnings/checklist.h"
#include "mesh/support/status.h"
#include "operators/solvers/implicit/jacobian_matrix.h"
#include "operators/space/own_locator.h"

namespace nsfr {

namespace {

// Returns work(), which returns a status.
template <class Work>
auto CatchingLackOfMemory(Work work) -> decltype(work()) {
  try {
    return work();
  } catch (const std::bad_alloc&) {
    return absl::ResourceExhaustedError("out of memory");
  }
}

}  // namespace

class Solver::Implementation {
 public:
  static absl::StatusOr<Solver> Make(absl::StatusOr<CaseFile> file,
                                     const SolverOptions& options) {
    const absl::StatusOr<Communicator> ranks =
        options.communicator ? Communicator::FromMpi(*options.communicator)
                             : Communicator();
    NSFR_RETURN_IF_ERROR(ranks.status());
    NSFR_RETURN_IF_ERROR(ranks->Agree(file.status()));
    auto created =
        Simulation::Create(*std::move(file), *ranks, options.threads);
    NSFR_RETURN_IF_ERROR(created.status());
    auto self = std::make_unique<Implementation>();
    self->simulation = *std::move(created);
    NSFR_RETURN_IF_ERROR(self->simulation->Start());
    self->Attach();
    self->RestartEntropyChange();
    self->CheckFirstState();
    return Solver(std::move(self));
  }

  // Makes the members that refer to the discretization.
  void Attach() {
    slots = SlotsInFileOrder(space());
    history.emplace(*simulation);
    query.emplace(space());
  }
  void CheckFirstState() {
    checklist = Checklist();
    checklist.Run(Occasion::kStart, *simulation);
  }
  void RestartEntropyChange() {
    entropy = EntropyScale::From(*simulation, history->MeasureTotals());
  }

  const Space& space() const { return simulation->space(); }
  const Communicator& ranks() const { return simulation->problem().ranks; }

  // The results of `values` for each element in turn.
  std::vector<double> Collect(
      absl::FunctionRef<std::vector<double>(Slot)> values) const {
    std::vector<double> all;
    for (const Slot slot : slots) {
      const std::vector<double> own = values(slot);
      all.insert(all.end(), own.begin(), own.end());
    }
    return all;
  }
  std::vector<double> FromField(const Field& field) const {
    return Collect([&](Slot slot) { return field.Get(slot); });
  }

  absl::StatusOr<Field> ToField(std::span<const double> state) const {
    const ReferenceElement& element = space().element();
    const size_t size = static_cast<size_t>(element.nodes) * element.variables;
    NSFR_RETURN_IF_ERROR(ranks().Agree(
        state.size() == slots.size() * size
            ? absl::OkStatus()
            : BadInput("the state has ", state.size(), " values, but needs ",
                       slots.size(), " elements x ", element.nodes, " nodes x ",
                       element.variables, " variables")));
    Field field = space().NewState();
    space().Clear(field);
    for (size_t i = 0; i < slots.size(); ++i)
      field.Set(slots[i], {&state[i * size], size});
    space().FillPadding(field);
    return field;
  }

  absl::Status Step(double stop, const Solver& solver) {
    if (simulation->Finished())
      return absl::FailedPreconditionError("the case has finished: " +
                                           simulation->marching().Conclusion());
    const Attachments attachments = {nullptr, [&] { Attach(); }};
    absl::Status stepped = simulation->Adapt(attachments);
    if (stepped.ok() && simulation->Finished()) return stepped;
    if (stepped.ok())
      stepped = simulation->Step(std::min(stop, simulation->NextOutputTime()),
                                 attachments);
    if (!stepped.ok())
      return {stepped.code(), ExplainFailure(*simulation, stepped)};
    if (IsDuringCheckDue(*simulation))
      checklist.Run(Occasion::kDuring, *simulation);
    absl::Status status;
    for (const Observer& observer : observers) status.Update(observer(solver));
    return observers.empty() ? status : ranks().Agree(status);
  }

  std::unique_ptr<Simulation> simulation;
  std::vector<Slot> slots;  // Of this rank's elements, in the file's order.
  std::optional<HistoryRow> history;
  EntropyScale entropy = {};
  std::optional<PointQuery> query;
  std::vector<Observer> observers;
  Checklist checklist;
};

Solver::Solver(std::unique_ptr<Implementation> implementation)
    : implementation_(std::move(implementation)) {}
Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

absl::StatusOr<Solver> Solver::FromFile(const std::string& path,
                                        const SolverOptions& options) {
  return CatchingLackOfMemory([&] {
    return Implementation::Make(ReadCase(path, options.overrides), options);
  });
}

absl::StatusOr<Solver> Solver::FromText(const std::string& text,
                                        const SolverOptions& options) {
  return CatchingLackOfMemory([&] {
    return Implementation::Make(ParseCase(text, "case", options.overrides),
                                options);
  });
}

absl::Status Solver::Step() {
  return CatchingLackOfMemory([&] {
    return implementation_->Step(
        implementation_->simulation->spec().time().end(), *this);
  });
}

absl::Status Solver::Advance(double time) {
  absl::StatusOr<bool> stepped = true;
  while (stepped.value_or(false)) stepped = StepTowards(time);
  return stepped.status();
}

absl::StatusOr<bool> Solver::StepTowards(double time) {
  const Simulation& simulation = *implementation_->simulation;
  if (simulation.in_time() == nullptr)
    return BadInput(
        "a steady case has no time. Take steps until it has finished");
  const double end = simulation.spec().time().end();
  // Times that are sums, such as 0.1 + 0.2, differ from the meant ones so much.
  constexpr double kRoundOff = 1e-12;
  if (!(time <= end * (1 + kRoundOff)) ||
      (time < this->time() * (1 - kRoundOff) &&
       !simulation.spec().time().overshoot()))
    return BadInput("cannot advance to t = ", time,
                    ": the solver is at t = ", this->time(),
                    ", and time.end is ", end);
  if (time > end * (1 - kRoundOff)) time = end;
  if (simulation.marching().Reached(time < end ? time * (1 - kRoundOff) : end))
    return false;
  NSFR_RETURN_IF_ERROR(
      CatchingLackOfMemory([&] { return implementation_->Step(time, *this); }));
  return true;
}

void Solver::AddObserver(Observer observer) {
  implementation_->observers.push_back(std::move(observer));
}

double Solver::time() const {
  return implementation_->simulation->progress().time;
}

int64_t Solver::steps() const {
  return implementation_->simulation->progress().steps;
}

bool Solver::finished() const {
  return implementation_->simulation->Finished();
}

std::vector<double> Solver::State() const {
  return implementation_->FromField(
      implementation_->simulation->system().state());
}

absl::Status Solver::SetState(std::span<const double> state) {
  return CatchingLackOfMemory([&] {
    absl::StatusOr<Field> field = implementation_->ToField(state);
    NSFR_RETURN_IF_ERROR(field.status());
    // The same state leaves the run its bits.
    if (implementation_->ranks().Max(
            std::ranges::equal(state, State()) ? 0 : 1) == 0)
      return absl::OkStatus();
    Simulation& simulation = *implementation_->simulation;
    NSFR_RETURN_IF_ERROR(simulation.ReplaceState(*std::move(field)));
    DiscretizationOptions options = simulation.discrete().options();
    implementation_->RestartEntropyChange();
    if (steps() == 0) implementation_->CheckFirstState();
    if (!WidenScalarScales(
            simulation.space().scheme(), implementation_->ranks(),
            {state.data(), state.size()}, options.scheme.scalars))
      return absl::OkStatus();
    NSFR_RETURN_IF_ERROR(simulation.Rebuild(options));
    implementation_->Attach();
    return absl::OkStatus();
  });
}

absl::StatusOr<std::vector<double>> Solver::Rhs(std::span<const double> state,
                                                double time) {
  return CatchingLackOfMemory([&]() -> absl::StatusOr<std::vector<double>> {
    if (!std::isfinite(time))
      return BadInput("the time is ", time, ", but must be finite");
    absl::StatusOr<Field> u = implementation_->ToField(state);
    NSFR_RETURN_IF_ERROR(u.status());
    Field rhs = implementation_->space().NewState();
    const Simulation& simulation = *implementation_->simulation;
    Discretization& discretization = simulation.system().discretization();
    discretization.Rhs(*u, time, rhs);
    if (const absl::Status status = discretization.CheckRhs(); !status.ok())
      return BadInput(status.message());
    std::vector<double> values = implementation_->FromField(rhs);
    const bool finite = std::ranges::all_of(
        values, [](double value) { return std::isfinite(value); });
    if (implementation_->ranks().Max(finite ? 0 : 1) > 0)
      NSFR_RETURN_IF_ERROR(simulation.problem().FormulaError());
    return values;
  });
}

std::vector<std::string> Solver::MemoryInRhs() const {
  std::vector<std::string> parts;
  for (const auto& controller :
       implementation_->simulation->discrete().controllers()) {
    if (const char* part = controller->MemoryInRhs()) parts.emplace_back(part);
  }
  return parts;
}

absl::StatusOr<SparseMatrix> Solver::Jacobian(
    const std::function<absl::Status()>& proceed) {
  const Communicator& ranks = implementation_->ranks();
  if (ranks.size() > 1)
    return BadInput(
        "the Jacobian needs the whole mesh on one rank, and it is on ",
        ranks.size(), ". Run without mpirun");
  return CatchingLackOfMemory([&]() -> absl::StatusOr<SparseMatrix> {
    FlowSystem& system = implementation_->simulation->system();
    // The caller is likely to make another form of it.
    absl::StatusOr<JacobianEntries> matrix =
        MeasureJacobian(system.discretization(), system.state(), time(),
                        AvailableBytes(ranks) / 2,
                        [&] { return proceed ? proceed() : absl::OkStatus(); });
    NSFR_RETURN_IF_ERROR(matrix.status());
    return SparseMatrix{std::move(matrix->rows), std::move(matrix->columns),
                        std::move(matrix->values), matrix->mismatch};
  });
}

absl::StatusOr<PointValues> Solver::Sample(std::span<const double> points) {
  return CatchingLackOfMemory([&] {
    const Simulation& simulation = *implementation_->simulation;
    const Field& state = simulation.system().state();
    return implementation_->query->Sample(points, state,
                                          simulation.TroubledElements(state));
  });
}

std::vector<std::pair<std::string, double>> Solver::Measure() {
  HistoryRow& history = *implementation_->history;
  const Totals totals = history.MeasureTotals();
  const std::vector<double>& values = history.Values(
      totals,
      implementation_->entropy.ChangeOf(*implementation_->simulation, totals));
  std::vector<std::pair<std::string, double>> row = {{"step", steps()}};
  for (const std::string& name : history.Names())
    row.emplace_back(name, values[row.size() - 1]);
  return row;
}

absl::Status Solver::Save(const std::string& path) {
  return CatchingLackOfMemory([&] {
    const Simulation& simulation = *implementation_->simulation;
    SavedValues values = WithCase(simulation.problem());
    return WriteSimulation(simulation, CheckpointWriter(simulation.space()),
                           path, values);
  });
}

std::vector<int64_t> Solver::elements() const {
  std::vector<int64_t> places;
  places.reserve(implementation_->slots.size());
  for (const Slot slot : implementation_->slots)
    places.push_back(implementation_->space().FileIndex(slot));
  return places;
}

int Solver::ranks() const { return implementation_->ranks().size(); }

int Solver::nodes_per_element() const {
  return implementation_->space().element().nodes;
}

int Solver::variables() const {
  return implementation_->space().element().variables;
}

int Solver::dimension() const {
  return implementation_->space().element().dimension;
}

std::vector<double> Solver::Coordinates() const {
  return implementation_->Collect([&](Slot slot) {
    std::vector<double> own;
    for (const Point& x : implementation_->space().NodePoints(slot))
      own.insert(own.end(), x.begin(), x.begin() + dimension());
    return own;
  });
}

std::vector<double> Solver::Weights() const {
  return implementation_->Collect([&](Slot slot) {
    std::vector<double> own(nodes_per_element());
    for (int node = 0; node < nodes_per_element(); ++node)
      own[node] = implementation_->space().Mass(slot, node);
    return own;
  });
}

std::vector<std::string> Solver::Warnings() {
  const Simulation& simulation = *implementation_->simulation;
  // A copy, so that a later state is judged anew.
  Checklist checklist = implementation_->checklist;
  checklist.Run(Occasion::kStop, simulation);
  checklist.Run(Occasion::kEachStep, simulation);
  checklist.Run(Occasion::kDuring, simulation);
  if (finished()) checklist.Run(Occasion::kEnd, simulation);
  return checklist.warnings();
}

}  // namespace nsfr
