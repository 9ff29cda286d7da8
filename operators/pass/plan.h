// What a pass is, and the list of the passes of a stage.
//
// A pass is one step of the method, done to one batch of elements at a time. It
// is a class with these members, of which the last four are optional:
//
//   static Declaration Declare(const ReferenceElement&);
//   explicit Pass(Binding&);  // Takes handles on what it has declared.
//   void Run(const Visit&);   // For each batch, on any thread.
//   void SetTime(double);     // Before a stage, to evaluate formulas.
//   void Begin(const Task&);  // Before the sweep in which it runs.
//   void RunOnHangingFaces(int batch, int thread);
//
// The last is for each batch of hanging faces, before any Run() of that sweep
// on their elements. The main thread of every rank calls the constructor,
// SetTime() and Begin(), so they may communicate. A pass that computes a field
// of Lifetime::kFixed does so in its constructor, and has no Run().
#ifndef NSFR_OPERATORS_PASS_PLAN_H_
#define NSFR_OPERATORS_PASS_PLAN_H_

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "operators/pass/declaration.h"

namespace nsfr {

class Binding;
struct Task;
struct Visit;

// A pass with its type erased, before it is constructed. Each function calls
// the member of the same name, and the two that run are null if there is none.
struct PlannedPass {
  Declaration declaration;
  const void* type;  // The class's kTypeTag.
  std::shared_ptr<void> (*make)(Binding& binding);
  void (*run)(void* pass, const Visit& visit);
  void (*set_time)(void* pass, double time);
  void (*begin)(void* pass, const Task& task);
  void (*run_on_hanging)(void* pass, int batch, int thread) = nullptr;
};

// The address of this constant identifies a type at run time.
template <class Type>
inline constexpr char kTypeTag = 0;

// The passes of a stage, in the order in which they run. A plan allocates
// nothing, so it can also tell what memory a case will need. A Schedule runs
// it.
class StagePlan {
 public:
  // `element` must outlive the plan.
  explicit StagePlan(const ReferenceElement& element) : element_(element) {}

  // Appends a pass.
  template <class Pass>
  void Add() {
    passes_.push_back(
        {Pass::Declare(element_), &kTypeTag<Pass>,
         [](Binding& binding) -> std::shared_ptr<void> {
           return std::make_shared<Pass>(binding);
         },
         nullptr,
         []([[maybe_unused]] void* pass, [[maybe_unused]] double time) {
           if constexpr (requires { &Pass::SetTime; })
             static_cast<Pass*>(pass)->SetTime(time);
         },
         []([[maybe_unused]] void* pass, [[maybe_unused]] const Task& task) {
           if constexpr (requires { &Pass::Begin; })
             static_cast<Pass*>(pass)->Begin(task);
         }});
    if constexpr (requires { &Pass::Run; }) {
      passes_.back().run = [](void* pass, const Visit& visit) {
        static_cast<Pass*>(pass)->Run(visit);
      };
    }
    if constexpr (requires { &Pass::RunOnHangingFaces; }) {
      passes_.back().run_on_hanging = [](void* pass, int batch, int thread) {
        static_cast<Pass*>(pass)->RunOnHangingFaces(batch, thread);
      };
    }
    Normalize(passes_.back().declaration);
  }

  // Puts the pass New in the place of Old. Does nothing if the plan lacks Old.
  template <class Old, class New>
  void Replace() {
    Add<New>();
    for (PlannedPass& pass : passes_) {
      if (pass.type == &kTypeTag<Old>) pass = passes_.back();
    }
    passes_.pop_back();
  }

  const std::vector<PlannedPass>& passes() const { return passes_; }
  // Every field that a pass writes, once.
  FieldList Fields() const;
  // Describes the first pass that is out of the order of the phases, reads a
  // field too early, or writes one that it may not. Empty if the plan is sound.
  std::optional<std::string> FindMistake() const;
  // How many values the fields of the whole mesh take for each element, beside
  // the registers.
  int ValuesPerElement() const;

 private:
  // Drops the null entries, and adds the fields that are exchanged to `reads`.
  static void Normalize(Declaration& declaration);

  const ReferenceElement& element_;
  std::vector<PlannedPass> passes_;
};

// Whether `field` is in the list.
bool Holds(const FieldList& list, const FieldSpec* field);
// Appends to `list` those fields of `more` that it does not hold.
void Include(const FieldList& more, FieldList& list);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_PASS_PLAN_H_
