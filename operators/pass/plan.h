// A list of passes, before anything is allocated for them.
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

// A pass is a class with these members. The last two are optional, and the main
// thread of every rank calls them.
//
//   static Declaration Declare(const ReferenceElement&);
//   explicit Pass(Binding&);  // Takes handles on what it has declared.
//   void Run(Visit&);         // For each batch, on any thread.
//   void SetTime(double);     // Before a stage: evaluates the case's formulas.
//   void Begin(const Task&);  // Before its sweep.
struct PlannedPass {
  Declaration declaration;
  const void* type;
  std::shared_ptr<void> (*make)(Binding& binding);
  void (*run)(void* pass, Visit& visit);
  void (*set_time)(void* pass, double time);
  void (*begin)(void* pass, const Task& task);
};

// Its address stands for the type.
template <class Type>
inline constexpr char kTypeTag = 0;

class StagePlan {
 public:
  explicit StagePlan(const ReferenceElement& element) : element_(element) {}

  template <class Pass>
  void Add() {
    passes_.push_back(
        {Pass::Declare(element_), &kTypeTag<Pass>,
         [](Binding& binding) -> std::shared_ptr<void> {
           return std::make_shared<Pass>(binding);
         },
         [](void* pass, Visit& visit) { static_cast<Pass*>(pass)->Run(visit); },
         []([[maybe_unused]] void* pass, [[maybe_unused]] double time) {
           if constexpr (requires { &Pass::SetTime; })
             static_cast<Pass*>(pass)->SetTime(time);
         },
         []([[maybe_unused]] void* pass, [[maybe_unused]] const Task& task) {
           if constexpr (requires { &Pass::Begin; })
             static_cast<Pass*>(pass)->Begin(task);
         }});
    Tidy(passes_.back().declaration);
  }

  // Puts one pass in the place of another, if the plan has that one.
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

  // The first pass that is out of its phase's order, or that reads what has not
  // been written.
  std::optional<std::string> FindMistake() const;

  // What the passes store for each element of the mesh, beside the registers.
  int ValuesPerElement() const;

 private:
  // Drops the null entries, and counts what is exchanged as read.
  static void Tidy(Declaration& declaration);

  const ReferenceElement& element_;
  std::vector<PlannedPass> passes_;
};

bool Holds(const FieldList& list, const FieldSpec* field);

// Adds those of `more` that `list` does not hold.
void Include(const FieldList& more, FieldList& list);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_PASS_PLAN_H_
