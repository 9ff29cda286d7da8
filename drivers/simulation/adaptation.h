// The course of a case's adaptivity: when its mesh changes, and to what.
#ifndef NSFR_DRIVERS_SIMULATION_ADAPTATION_H_
#define NSFR_DRIVERS_SIMULATION_ADAPTATION_H_

#include <memory>
#include <optional>
#include <string>

#include "drivers/adapt/marking.h"
#include "drivers/simulation/discrete_problem.h"

namespace nsfr {

// The elements that may be split no more, and whose tails are over the
// tolerance.
struct Unresolved {
  int64_t elements;
  double greatest_tail;
  std::string place;  // Of that tail, for a message.
};

// Proposes each next mesh of a case that has `adapt`, and Simulation moves the
// run there. Every rank must make the same calls.
class Adaptation {
 public:
  // `problem` must outlive this object.
  explicit Adaptation(const Problem& problem) : problem_(problem) {}

  // Call this after each time step. `crossings` is the step times the greatest
  // ratio of a wave speed to an element's width. Returns null if the step
  // stands. If it has made a feature where the mesh is too coarse, as when a
  // source starts, the result is a finer mesh on which to repeat it, as for
  // Propose().
  std::unique_ptr<DiscreteProblem> JudgeStep(DiscreteProblem& present,
                                             double crossings);

  // Whether the mesh is to be examined before the next step or iteration.
  bool IsDue(const Marching& marching) const;

  // Examines the present state. Returns the next discretization, of which only
  // DiscreteProblem::CreateSpace() has been done, or null if the mesh stays. No
  // family merges that would blur one of the states `resolved`.
  std::unique_ptr<DiscreteProblem> Propose(DiscreteProblem& present,
                                           absl::Span<const Field> resolved);

  // The same for an initial state, which is to be sampled anew on the result.
  // `round` counts the calls from 0. It only refines.
  std::unique_ptr<DiscreteProblem> ProposeAtStart(DiscreteProblem& present,
                                                  int round);

  // Call this when a program has replaced the state.
  void FollowReplacement() { is_settled_ = false; }

  Unresolved FindUnresolved(DiscreteProblem& present) const;

  // Why some elements were not split as they wanted, if that has happened.
  const std::optional<std::string>& obstacle() const { return obstacle_; }

  // How many times the mesh has changed since the start.
  int64_t changes() const { return changes_; }

  // Call this if the initial state is that of a checkpoint with these values.
  // Its tails are then judged as they were in that run.
  void Continue(const SavedValues& saved);

  void Save(SavedValues& saved) const;
  void Resume(const SavedValues& saved);

 private:
  std::unique_ptr<DiscreteProblem> Build(DiscreteProblem& present,
                                         MarkingRules rules,
                                         const std::vector<double>& found,
                                         Tails& tails);
  absl::StatusOr<MemoryPlan> PlanWithRoom(const DiscreteProblem& present,
                                          const RefinedMesh& next);
  Tails TailsOf(DiscreteProblem& present) const;
  // Whether an element that may be split has a tail over `factor` tolerances.
  bool WantsMore(const RefinedMesh& mesh, const std::vector<double>& found,
                 double factor) const;
  MarkingRules RulesOfCase() const;

  const Problem& problem_;
  // The sum of `crossings` since the mesh was last examined, and the last one.
  double travel_ = 0;
  double last_crossings_ = 0;
  double variation_ = 0;  // StateVariation::greatest of the states so far.
  int64_t changes_ = 0;
  int usable_level_ = kMaxLevel;  // Beyond it, some element is unusable.
  bool is_settled_ = false;       // Whether a steady solve has its last mesh.
  double fitting_bytes_ = 0;      // The most that has been found to fit.
  bool is_memory_full_ = false;   // Since the mesh was last examined.
  std::optional<std::string> obstacle_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_SIMULATION_ADAPTATION_H_
