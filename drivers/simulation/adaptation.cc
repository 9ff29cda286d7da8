#include "drivers/simulation/adaptation.h"

#include <algorithm>

#include "absl/strings/str_format.h"
#include "drivers/adapt/first_forest.h"
#include "drivers/machine/machine.h"
#include "operators/adapt/forest_archive.h"
#include "operators/space/place.h"

namespace nsfr {

namespace {

// A steady case makes at most so many solves for each level, and two more. The
// wake of a captured shock would ask for a few more elements after each.
int SolvesPerLevel(const Scheme& scheme) {
  return scheme.shock_capturing ? 1 : 2;
}

// A step is repeated if it takes a tail to so many times the tolerance. One
// that creeps over the tolerance can wait for the next examination.
constexpr double kSuddenTail = 4;

// While the mesh changes, a rank holds the metrics of both meshes and a copy of
// the saved fields. The outputs need some buffers too.
constexpr double kRoomToChange = 1.5;
constexpr double kReservedBytes = 64e6;

}  // namespace

bool Adaptation::IsDue(const Marching& marching) const {
  if (problem_.spec().has_steady()) return marching.Finished() && !is_settled_;
  return !marching.Finished() && travel_ > 0 &&
         travel_ + last_crossings_ > kBufferLayers;
}

MarkingRules Adaptation::RulesOfCase() const {
  const pb::Adapt& adapt = problem_.spec().adapt();
  return {adapt.tolerance(), std::min(adapt.max_level(), usable_level_), true};
}

Tails Adaptation::TailsOf(DiscreteProblem& present) const {
  return {present.space(),
          VariationOf(present.space(), present.system().state(), variation_)};
}

bool Adaptation::WantsMore(const RefinedMesh& mesh,
                           const std::vector<double>& found,
                           double factor) const {
  const MarkingRules rules = RulesOfCase();
  bool wants_more = false;
  for (size_t i = 0; i < found.size(); ++i)
    wants_more |= found[i] > factor * rules.tolerance &&
                  mesh.own()[i].level < rules.max_level;
  return mesh.ranks().Max(wants_more ? 1 : 0) > 0;
}

std::unique_ptr<DiscreteProblem> Adaptation::JudgeStep(DiscreteProblem& present,
                                                       double crossings) {
  Tails tails = TailsOf(present);
  const Field& state = present.system().state();
  MarkingRules rules = RulesOfCase();
  rules.merges = false;
  if (!is_memory_full_ &&
      WantsMore(*present.options().mesh,
                tails.OfElements(state, rules.max_level), kSuddenTail)) {
    if (auto next = Build(present, rules, tails.OfElements(state), tails)) {
      travel_ = 0;
      ++changes_;
      return next;
    }
  }
  variation_ = tails.variation().greatest;
  travel_ += last_crossings_ = crossings;
  return nullptr;
}

std::unique_ptr<DiscreteProblem> Adaptation::ProposeAtStart(
    DiscreteProblem& present, int round) {
  const Field& state = present.system().state();
  MarkingRules rules = RulesOfCase();
  rules.merges = false;
  Tails tails = TailsOf(present);
  variation_ = tails.variation().greatest;
  std::vector<double> found = tails.OfElements(state);
  if (problem_.unchecked.initial.evaluate)
    AddMissedFeatures(present.space(), *present.options().mesh, rules, round,
                      problem_.unchecked.initial, state, tails, found);
  return Build(present, rules, found, tails);
}

// A steady case ends once no element is to be split. It could go round in
// circles, so after one solve for each level it merges no more, and goes on
// only for elements whose own tails are high.
std::unique_ptr<DiscreteProblem> Adaptation::Propose(
    DiscreteProblem& present, absl::Span<const Field> resolved) {
  travel_ = 0;
  is_memory_full_ = false;
  MarkingRules rules = RulesOfCase();
  rules.resolved = resolved;
  Tails tails = TailsOf(present);
  const std::vector<double> found = tails.OfElements(present.system().state());
  if (problem_.spec().has_steady()) {
    rules.merges = changes_ < rules.max_level;
    is_settled_ =
        changes_ >= SolvesPerLevel(problem_.scheme) * rules.max_level + 1 ||
        !WantsMore(*present.options().mesh, found, 1);
    if (is_settled_) return nullptr;
  }
  std::unique_ptr<DiscreteProblem> next = Build(present, rules, found, tails);
  is_settled_ = next == nullptr;
  if (next != nullptr) ++changes_;
  return next;
}

// The program's own memory is measured, as all that the present plan leaves
// out.
absl::StatusOr<MemoryPlan> Adaptation::PlanWithRoom(
    const DiscreteProblem& present, const RefinedMesh& next) {
  const Scheme& scheme = present.options().scheme;
  const double available = problem_.available_bytes;
  const double bytes = BytesOfFields(problem_, next, scheme);
  if (bytes <= fitting_bytes_ || next.size() <= present.space().mesh().size())
    return PlanMemory(problem_, next, scheme, available);
  const double others = std::max(
      UsedBytes(available) - present.memory().bytes / problem_.ranks.size(),
      0.0);
  absl::StatusOr<MemoryPlan> plan = PlanMemory(
      problem_, next, scheme,
      std::max(available - others - kReservedBytes, 0.0) / kRoomToChange);
  if (plan.ok()) fitting_bytes_ = bytes;
  return plan;
}

// A mesh that cannot be had is tried again with the finest splits left out.
std::unique_ptr<DiscreteProblem> Adaptation::Build(
    DiscreteProblem& present, MarkingRules rules,
    const std::vector<double>& found, Tails& tails) {
  const RefinedMesh& mesh = *present.options().mesh;
  for (rules.max_level = std::min(rules.max_level, mesh.finest_level() + 1);
       rules.max_level >= 0; --rules.max_level) {
    const WantedLevels wanted =
        Mark(mesh, rules, found, tails, present.system().state());
    const auto [splitting, merging] = CountMarks(mesh, wanted);
    if (splitting + merging == 0) break;
    DiscretizationOptions options = present.options();
    options.mesh = NextForest(mesh, NextLeaves(mesh, wanted), options.scheme);
    const RefinedMesh& next = *options.mesh;
    const auto give_up = [&](const std::string& reason) {
      if (obstacle_) return;
      obstacle_ = absl::StrFormat(
          "the mesh has stopped refining at %d elements, short of "
          "adapt.tolerance: %s",
          mesh.size(), reason);
    };
    absl::StatusOr<MemoryPlan> memory = PlanWithRoom(present, next);
    if (!memory.ok()) {
      is_memory_full_ = true;
      give_up(
          absl::StrFormat("%d would not fit the memory of %.3g GB a rank, with "
                          "room to change them. Raise adapt.tolerance, lower "
                          "adapt.max_level, or use more machines",
                          next.size(), problem_.available_bytes / 1e9));
      continue;
    }
    auto made = DiscreteProblem::CreateSpace(
        problem_, std::move(options), *std::move(memory),
        MetricsToKeep(present.space(), mesh, next));
    if (made.ok()) return *std::move(made);
    give_up(std::string(made.status().message()));
    usable_level_ = std::max(rules.max_level - 1, 0);
  }
  return nullptr;
}

Unresolved Adaptation::FindUnresolved(DiscreteProblem& present) const {
  const Space& space = present.space();
  const std::vector<double> found =
      TailsOf(present).OfElements(present.system().state());
  Field field = space.NewDoubles(1, 1);
  uint64_t count = 0;
  double greatest = 0;
  for (size_t i = 0; i < found.size(); ++i) {
    if (present.options().mesh->own()[i].level < RulesOfCase().max_level &&
        !problem_.spec().has_steady())
      continue;
    field.Set(space.batches().slots()[i], {found[i]});
    greatest = std::max(greatest, found[i]);
    if (found[i] > problem_.spec().adapt().tolerance()) ++count;
  }
  return {static_cast<int64_t>(space.ranks().WrappingSum(count)),
          space.ranks().Max(greatest), WhereGreatest(space, field, 0)};
}

void Adaptation::Save(SavedValues& saved) const {
  saved.Set("adapt/travel", travel_);
  saved.Set("adapt/last_crossings", last_crossings_);
  saved.Set("adapt/memory_full", int64_t{is_memory_full_});
  saved.Set("adapt/variation", variation_);
  saved.Set("adapt/changes", changes_);
  saved.Set("adapt/usable_level", usable_level_);
}

void Adaptation::Continue(const SavedValues& saved) {
  variation_ = saved.Real("adapt/variation");
}

void Adaptation::Resume(const SavedValues& saved) {
  Continue(saved);
  travel_ = saved.Real("adapt/travel");
  last_crossings_ = saved.Real("adapt/last_crossings");
  is_memory_full_ = saved.Integer("adapt/memory_full") != 0;
  changes_ = saved.Integer("adapt/changes");
  usable_level_ =
      static_cast<int>(saved.Integer("adapt/usable_level", kMaxLevel));
}

}  // namespace nsfr
