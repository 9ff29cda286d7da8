#include "operators/pass/prefetcher.h"

#include <algorithm>

namespace nsfr {

Prefetcher::Prefetcher(const Space& space, const StagePlan& plan,
                       FieldStore& store)
    : space_(space) {
  FieldList reads;
  FieldList writes;
  FieldList exchanges;
  for (const PlannedPass& pass : plan.passes()) {
    if (pass.declaration.phase != Phase::kResidual) continue;
    Include(pass.declaration.reads, reads);
    Include(pass.declaration.writes, writes);
    Include(pass.declaration.exchanges, exchanges);
  }
  for (const FieldSpec* spec : reads) {
    if (spec->lifetime != Lifetime::kVisit) read_.push_back(&store[spec]);
  }
  for (const FieldSpec* spec : writes) {
    if (spec->lifetime != Lifetime::kVisit && !Holds(reads, spec))
      written_.push_back(&store[spec]);
  }
  // A Lookahead has room for the faces of one field.
  if (!exchanges.empty()) gathered_ = &store[exchanges.front()];
}

void Prefetcher::Begin(const Task& task) {
  registers_.clear();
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
void Prefetcher::Run(Visit& visit) const {
  const ReferenceElement& element = space_.element();
  Lookahead& ahead = visit.ahead;
  const auto add = [&](const Field& field, int batch) {
    ahead.Add(field.batch(batch), field.batch_size());
  };
  for (const StoredField* stored : written_) add(*stored->field, visit.batch);
  for (const Field* field : registers_) add(*field, visit.batch);
  ahead.Add(visit.metrics.mass, space_.Size(sizes_.mass, 1));
  if (const int next = visit.batch + 1; next < space_.batches().count()) {
    const BatchMetrics metrics = space_.metrics()[next];
    ahead.Add(metrics.cofactors, space_.Size(sizes_.cofactors, 1));
    ahead.Add(metrics.face_cofactors, space_.Size(sizes_.face_cofactors, 1));
    // More of a large batch would push this one out of the second-level cache.
    if (element.slabs == 1) {
      for (const StoredField* stored : read_) add(*stored->field, next);
      if (gathered_ != nullptr) AddNeighbours(next, ahead);
    }
  }
  ahead.Fetch();
}

// The faces that `batch` reads of batches yet to come.
void Prefetcher::AddNeighbours(int batch, Lookahead& ahead) const {
  const ReferenceElement& element = space_.element();
  const Batches& batches = space_.batches();
  const Field& field = *gathered_->field;
  if (batch + 1 < batches.count()) {
    for (int face = 0; face < element.faces; ++face)
      __builtin_prefetch(batches.Sources(batch + 1, face).data());
  }
  for (int face = 1; face < element.faces; face += 2) {
    const FaceSource& source = batches.Sources(batch, face).back();
    if (source.ghost || source.batch <= batch) continue;
    const int* nodes = gathered_->numbering->Nodes(source.face);
    const int run = gathered_->spec->place == Place::kFaces
                        ? element.face_nodes
                        : element.stride(source.face / 2);
    for (int i = 0; i < element.face_nodes; i += run) {
      ahead.Add(
          field.batch(source.batch) + space_.Size(nodes[i], field.components()),
          space_.Size(run, field.components()));
    }
  }
}

}  // namespace nsfr
