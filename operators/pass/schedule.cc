#include "operators/pass/schedule.h"

#include <algorithm>

namespace nsfr {

namespace {

const StagePlan& Checked(const StagePlan& plan) {
  if (const auto mistake = plan.FindMistake()) Defect(*mistake);
  return plan;  // NOLINT(bugprone-return-const-ref-from-parameter)
}

// These batches, those that they read, and those that another rank may read.
std::vector<bool> WithNeighbours(const Space& space,
                                 const std::vector<bool>& chosen) {
  const Batches& batches = space.batches();
  const HangingFaces& hanging = batches.hanging();
  std::vector<bool> wider = chosen;
  for (const int batch : batches.frontier()) wider[batch] = true;
  for (int batch = 0; batch < batches.count(); ++batch) {
    for (int face = 0; chosen[batch] && face < space.element().faces; ++face) {
      for (const FaceSource& source : batches.Sources(batch, face)) {
        if (!source.ghost) wider[source.batch] = true;
      }
    }
    if (!chosen[batch]) continue;
    for (const HangingLane& lane : hanging.Lanes(batch)) {
      // A small face reads only the large one.
      const int sides =
          lane.side > 0 ? 1 : 1 + PartCount(hanging.split(lane.hanging.batch));
      for (int i = 0; i < sides; ++i) {
        const HangingSide& side = hanging.face(lane.hanging)[i];
        if (!side.ghost) wider[side.slot.batch] = true;
      }
    }
  }
  return wider;
}

// The batches of hanging faces that these batches of elements read.
std::vector<bool> HangingBatchesOf(const Space& space,
                                   const std::vector<bool>& chosen) {
  const HangingFaces& hanging = space.batches().hanging();
  std::vector<bool> read(hanging.count());
  for (int batch = 0; batch < std::ssize(chosen); ++batch) {
    if (!chosen[batch]) continue;
    for (const HangingLane& lane : hanging.Lanes(batch))
      read[lane.hanging.batch] = true;
  }
  return read;
}

// Confines the last sweep to `batches`, and each other to those that the next
// reads. Returns those that the first reads.
std::vector<bool> Confine(const Space& space, std::vector<bool> batches,
                          Schedule::Sweeps& sweeps) {
  for (auto sweep = sweeps.rbegin(); sweep != sweeps.rend(); ++sweep) {
    sweep->batches = batches;
    sweep->hanging_batches = HangingBatchesOf(space, batches);
    if (sweep->reads_neighbours) batches = WithNeighbours(space, batches);
  }
  return batches;
}

}  // namespace

Schedule::Schedule(const Space& space, const Forcing& forcing,
                   const StagePlan& plan)
    : space_(space),
      passes_(Checked(plan).passes()),
      workspace_(space, forcing, plan) {
  FieldList written;
  std::vector<bool> of_rhs;
  for (const PlannedPass& pass : passes_) {
    const Declaration& declared = pass.declaration;
    Binding binding(workspace_, declared, written);
    const std::shared_ptr<void> object = pass.make(binding);
    workspace_.Keep(pass.type, object);
    Include(declared.writes, written);
    calls_.push_back({object.get(), pass.run, pass.begin, pass.run_on_hanging});
    if (declared.phase == Phase::kNewState)
      on_new_state_.push_back(calls_.back());
    of_rhs.push_back(!declared.needs_step &&
                     declared.phase != Phase::kNewState);
  }
  stage_ = Fuse(std::vector(passes_.size(), true));
  rhs_ = Fuse(of_rhs);
  for (Sweep& sweep : stage_) {
    if (!space.outgrows_cache()) break;
    sweep.prefetcher =
        &prefetchers_.emplace_back(space, plan, sweep.phase, workspace_.fields);
    for (Sweep& same : rhs_) {
      if (same.phase == sweep.phase) same.prefetcher = sweep.prefetcher;
    }
  }
  for (size_t active = space.scheme().levels.size(); active > 0; --active)
    partial_.push_back(PlanPartialStage(static_cast<int>(active)));
}

Schedule::PartialStage Schedule::PlanPartialStage(int active_levels) const {
  const Batches& batches = space_.batches();
  std::vector<bool> active(batches.count());
  for (int batch = 0; batch < batches.count(); ++batch)
    active[batch] = batches.level(batch) < active_levels;
  PartialStage stage = {stage_, {}};
  stage.inputs = Confine(space_, active, stage.sweeps);
  // A condition may take a mean over the whole of its boundary.
  for (const BoundaryPatch& patch : batches.patches())
    stage.inputs[patch.batch] = true;
  return stage;
}

size_t Schedule::IndexOf(const void* type) const {
  for (size_t i = 0; i < passes_.size(); ++i) {
    if (passes_[i].type == type) return i;
  }
  Defect("a pass is wanted that the plan does not have");
}

// A halo sets out with the first sweep that will wait for any, once its field
// is complete. It travels while that sweep visits the interior batches.
Schedule::Sweeps Schedule::Fuse(const std::vector<bool>& chosen) {
  Sweeps sweeps;
  std::vector<FieldList> written;  // By each sweep.
  FieldList exchanged;
  for (size_t i = 0; i < passes_.size(); ++i) {
    if (!chosen[i] || passes_[i].run == nullptr) continue;
    const Declaration& declared = passes_[i].declaration;
    const Phase phase = std::min(declared.phase, Phase::kResidual);
    if (sweeps.empty() || sweeps.back().phase != phase) {
      sweeps.push_back({phase});
      written.emplace_back();
    }
    sweeps.back().calls.push_back(calls_[i]);
    sweeps.back().reads_neighbours |= !declared.exchanges.empty();
    Include(declared.writes, written.back());
    Include(declared.exchanges, exchanged);
  }
  for (const FieldSpec* field : exchanged) {
    size_t first = sweeps.size();
    while (first > 0 && !Holds(written[first - 1], field)) --first;
    while (first < sweeps.size() && !sweeps[first].reads_neighbours) ++first;
    if (first == sweeps.size())
      Defect(std::string(field->name) + " is written after it is exchanged");
    sweeps[first].exchanges.push_back(&workspace_.fields[field]);
  }
  return sweeps;
}

Schedule::Sweeps Schedule::LeadingTo(size_t last, std::vector<bool> batches) {
  std::vector<bool> chosen(passes_.size());
  FieldList needed;
  for (size_t i = last + 1; i-- > 0;) {
    const Declaration& declared = passes_[i].declaration;
    chosen[i] =
        i == last || std::any_of(declared.writes.begin(), declared.writes.end(),
                                 [&](const FieldSpec* field) {
                                   return Holds(needed, field);
                                 });
    if (chosen[i]) Include(declared.reads, needed);
  }
  Sweeps sweeps = Fuse(chosen);
  Confine(space_, std::move(batches), sweeps);
  return sweeps;
}

void Schedule::SetTime(double time) {
  for (size_t i = 0; i < passes_.size(); ++i)
    passes_[i].set_time(calls_[i].pass, time);
}

void Schedule::RunSweep(const Sweep& sweep, const Task& task,
                        const Work* finish) {
  workspace_.fields.SetState(task.registers[task.input]);
  workspace_.faults.BeginPass("a stage");
  for (StoredField* stored : sweep.exchanges)
    stored->halo->Start(*stored->field, space_.team(), transfers_);
  for (const Call& call : sweep.calls) call.begin(call.pass, task);
  if (sweep.prefetcher != nullptr) sweep.prefetcher->Begin(task);
  const auto work = [&](int batch, int thread) {
    if (!sweep.batches.empty() && !sweep.batches[batch]) return;
    const Visit visit = {task, batch, thread, space_.metrics()[batch]};
    if (sweep.prefetcher != nullptr) sweep.prefetcher->Start(visit);
    for (const Call& call : sweep.calls) call.run(call.pass, visit);
    if (sweep.prefetcher != nullptr) sweep.prefetcher->Stop(visit);
    if (finish != nullptr) (*finish)(visit);
  };
  const auto on_hanging = [&](int batch, int thread) {
    if (!sweep.batches.empty() && !sweep.hanging_batches[batch]) return;
    for (const Call& call : sweep.calls) {
      if (call.run_on_hanging != nullptr)
        call.run_on_hanging(call.pass, batch, thread);
    }
  };
  if (sweep.reads_neighbours) {
    space_.ForEachBatch(transfers_, on_hanging, work);
  } else {
    space_.ForEachBatch(work);
  }
}

void Schedule::RunStage(const Task& task) {
  SetTime(task.time);
  for (const Sweep& sweep : stage_) RunSweep(sweep, task, nullptr);
}

void Schedule::RunPartialStage(const Task& task, Work form) {
  SetTime(task.time);
  const Sweeps& sweeps = partial_[task.stage->idle_levels].sweeps;
  for (const Sweep& sweep : sweeps) RunSweep(sweep, task, nullptr);
  const std::vector<bool>& wanted =
      partial_[task.stage->next_idle_levels].inputs;
  Task idle = task;
  idle.skips_rhs = true;
  space_.ForEachBatch([&](int batch, int thread) {
    if (wanted[batch] && !sweeps.back().batches[batch])
      VisitNewState(idle, batch, thread, form);
  });
}

void Schedule::VisitNewState(const Task& task, int batch, int thread,
                             Work form) const {
  const Visit visit = {task, batch, thread, space_.metrics()[batch]};
  form(visit);
  for (const Call& call : on_new_state_) call.run(call.pass, visit);
}

void Schedule::Run(const Sweeps& sweeps, const Task& task, Work finish) {
  SetTime(task.time);
  for (const Sweep& sweep : sweeps)
    RunSweep(sweep, task, &sweep == &sweeps.back() ? &finish : nullptr);
}

void Schedule::RunOnNewState(const Task& task, Work form) {
  workspace_.fields.SetState(task.registers[task.input]);
  for (const Call& call : on_new_state_) call.begin(call.pass, task);
  space_.ForEachBatch(
      [&](int batch, int thread) { VisitNewState(task, batch, thread, form); });
}

}  // namespace nsfr
