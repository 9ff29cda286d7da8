#include "operators/pass/prefetcher.h"

#include <algorithm>

namespace nsfr {

Prefetcher::Prefetcher(const Space& space, const StagePlan& plan, Phase phase,
                       FieldStore& store)
    : space_(space), phase_(phase), lists_(space.threads()) {
  FieldList early;
  FieldList all;
  FieldList exchanged;
  bool hidden = false;
  for (const PlannedPass& pass : plan.passes()) {
    const Declaration& declared = pass.declaration;
    if (declared.phase != phase) continue;
    if (!hidden) Include(declared.reads, early);
    Include(declared.reads, all);
    Include(declared.writes, all);
    Include(declared.exchanges, exchanged);
    hidden |= declared.hides_traffic;
  }
  for (const FieldSpec* spec : all) {
    if (spec->covers_elements())
      (Holds(early, spec) ? early_ : late_).push_back(&store[spec]);
  }
  for (const FieldSpec* spec : exchanged) gathered_.push_back(&store[spec]);
}

void Prefetcher::Begin(const Task& task) {
  registers_.clear();
  if (phase_ != Phase::kResidual) return;
  if (task.rhs != nullptr) registers_.push_back(task.rhs);
  if (task.stage == nullptr) return;
  const auto add = [&](Register index) {
    const Field* field = &task.registers[index];
    if (index != task.input && std::find(registers_.begin(), registers_.end(),
                                         field) == registers_.end())
      registers_.push_back(field);
  };
  for (const Combination& update : task.stage->updates) {
    for (const Combination::Term& term : update.terms) add(term.source);
    add(update.target);
  }
}

// The fetching is spread over this visit's arithmetic. So it serves the end of
// this visit, and the start of the next.
void Prefetcher::Start(const Visit& visit) {
  Lookahead& ahead = lists_[visit.thread];
  const auto add = [&](const Field& field, int batch) {
    ahead.Add(field.batch(batch), field.batch_size());
  };
  if (phase_ != Phase::kTraces) {
    ahead.Add(visit.metrics.face_cofactors,
              space_.Size(sizes_.face_cofactors, 1));
    ahead.Add(visit.metrics.cofactors, space_.Size(sizes_.cofactors, 1));
    ahead.Add(visit.metrics.mass, space_.Size(sizes_.mass, 1));
  }
  for (const StoredField* stored : late_) add(*stored->field, visit.batch);
  for (const Field* field : registers_) add(*field, visit.batch);
  if (const int next = visit.batch + 1; next < space_.batches().count()) {
    for (const StoredField* stored : early_) add(*stored->field, next);
    for (const StoredField* stored : gathered_)
      AddNeighbours(*stored, next, ahead);
  }
  ahead.Start();
}

// The faces that `batch` reads of batches that are not in the cache.
void Prefetcher::AddNeighbours(const StoredField& stored, int batch,
                               Lookahead& ahead) const {
  const ReferenceElement& element = space_.element();
  const Batches& batches = space_.batches();
  const Field& field = *stored.field;
  // So many batches back, a face's flux is recalled or the face is cached.
  const int recent = phase_ == Phase::kResidual ? kRecalledBatches : 2;
  for (int face = 0; face < element.faces; ++face) {
    if (batch + 1 < batches.count())
      __builtin_prefetch(batches.Sources(batch + 1, face).data());
    for (const FaceSource& source : batches.Sources(batch, face)) {
      const int behind = batch - source.batch;
      if (source.ghost || (behind >= 0 && behind < recent)) continue;
      const int* nodes = stored.numbering->Nodes(source.face);
      const int run = stored.spec->place == Place::kFaces
                          ? element.face_nodes
                          : element.stride(source.face / 2);
      for (int i = 0; i < element.face_nodes; i += run) {
        ahead.Add(field.batch(source.batch) +
                      space_.Size(nodes[i], field.components()),
                  space_.Size(run, field.components()));
      }
    }
  }
}

}  // namespace nsfr
