#include "operators/pass/plan.h"

#include <algorithm>

#include "operators/pass/fields.h"

namespace nsfr {

bool Holds(const FieldList& list, const FieldSpec* field) {
  return std::find(list.begin(), list.end(), field) != list.end();
}

void Include(const FieldList& more, FieldList& list) {
  for (const FieldSpec* field : more) {
    if (!Holds(list, field)) list.push_back(field);
  }
}

void StagePlan::Normalize(Declaration& declaration) {
  for (FieldList* list :
       {&declaration.reads, &declaration.exchanges, &declaration.writes})
    std::erase(*list, nullptr);
  Include(declaration.exchanges, declaration.reads);
}

FieldList StagePlan::Fields() const {
  FieldList fields;
  for (const PlannedPass& pass : passes_)
    Include(pass.declaration.writes, fields);
  return fields;
}

std::optional<std::string> StagePlan::FindMistake() const {
  Phase phase = Phase::kTraces;
  FieldList finished = {&kState};  // For the whole mesh, by earlier sweeps.
  FieldList ready = finished;      // For this batch.
  for (const PlannedPass& pass : passes_) {
    const Declaration& declared = pass.declaration;
    const std::string name = std::string("the pass \"") + declared.name + "\" ";
    if (declared.phase < phase) return name + "follows one of a later phase";
    if (declared.phase > phase) {
      phase = declared.phase;
      std::erase_if(
          ready, [](const FieldSpec* field) { return field->is_per_thread(); });
      if (phase != Phase::kNewState) finished = ready;
    }
    if (Holds(declared.writes, &kState))
      return name + "writes the stage's input";
    for (const FieldSpec* field : declared.writes) {
      if (field->lifetime == Lifetime::kFixed && pass.run != nullptr)
        return name + "writes the fixed field " + field->name +
               " in each stage";
    }
    for (const FieldSpec* field : declared.reads) {
      // A pass may update what it has kept from the stage before.
      const bool kept =
          field->lifetime == Lifetime::kRun && Holds(declared.writes, field);
      if (!kept && !Holds(ready, field))
        return name + "reads " + field->name + " before it is written";
    }
    Include(declared.writes, ready);
    for (const FieldSpec* field : declared.exchanges) {
      if (!Holds(finished, field))
        return name + "exchanges " + field->name +
               ", which no earlier sweep wrote";
    }
  }
  return std::nullopt;
}

int StagePlan::ValuesPerElement() const {
  int values = 0;
  for (const FieldSpec* field : Fields()) {
    if (field->covers_elements())
      values +=
          PointCount(element_, field->place) * field->components(element_);
  }
  return values;
}

}  // namespace nsfr
