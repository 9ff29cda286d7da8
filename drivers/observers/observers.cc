#include "drivers/observers/observers.h"

#include "drivers/observers/exact_profile.h"
#include "drivers/observers/final_state.h"
#include "drivers/observers/history.h"
#include "drivers/observers/lines.h"
#include "drivers/observers/probes.h"
#include "drivers/observers/progress.h"
#include "drivers/observers/root_function.h"
#include "drivers/observers/slices.h"
#include "drivers/observers/snapshots.h"
#include "drivers/observers/spectra.h"
#include "drivers/observers/statistics.h"
#include "drivers/observers/surfaces.h"
#include "drivers/observers/warnings.h"

namespace nsfr {

namespace {

template <class... Each>
struct ObserverList {
  static std::vector<std::unique_ptr<Observer>> Make(const RunContext& run) {
    std::vector<std::unique_ptr<Observer>> all;
    (all.push_back(std::make_unique<Each>(run)), ...);
    return all;
  }

  static absl::Status Check(const Simulation& simulation) {
    absl::Status status;
    (status.Update(Each::Check(simulation)), ...);
    return status;
  }
  static bool Writes(absl::string_view name) {
    return (Each::Writes(name) || ...);
  }
};

// The registration: every output of a run. One that a case does not ask for
// does nothing.
using Registered =
    ObserverList<History, Probes, RootFunction, Snapshots, LineSamples,
                 SliceSamples, Statistics, Surfaces, Spectra, ExactProfile,
                 Progress, Warnings, FinalState>;

}  // namespace

Observers::Observers(const RunContext& run)
    : ranks_(run.simulation.problem().ranks),
      observers_(Registered::Make(run)) {
  Attach();
}

bool Observers::Writes(absl::string_view name) {
  return Registered::Writes(name);
}

absl::Status Observers::Check(const Simulation& simulation) {
  return simulation.space().ranks().Agree(Registered::Check(simulation));
}

std::vector<SavedField> Observers::SavedFields() {
  std::vector<SavedField> fields;
  for (const auto& observer : observers_) {
    for (const SavedField& field : observer->SavedFields())
      fields.push_back(field);
  }
  return fields;
}

std::vector<Field> Observers::StatesToResolve() {
  std::vector<Field> states;
  for (const auto& observer : observers_) observer->AddStatesToResolve(states);
  return states;
}

void Observers::Attach() {
  for (const auto& observer : observers_) observer->Attach();
}

absl::Status Observers::Open() {
  for (const auto& observer : observers_)
    NSFR_RETURN_IF_ERROR(ranks_.Agree(observer->Open()));
  return absl::OkStatus();
}

absl::Status Observers::Observe(Moment moment) {
  absl::Status status;
  for (const auto& observer : observers_)
    status.Update(observer->Observe(moment));
  return status;
}

absl::Status Observers::Save(SavedValues& saved) {
  absl::Status status;
  for (const auto& observer : observers_) status.Update(observer->Save(saved));
  return status;
}

void Observers::Summarize() {
  for (const auto& observer : observers_) observer->Summarize();
}

}  // namespace nsfr
