// Writes checkpoints of a simulation.
#ifndef NSFR_DRIVERS_SIMULATION_SIMULATION_WRITER_H_
#define NSFR_DRIVERS_SIMULATION_SIMULATION_WRITER_H_

#include <vector>

#include "drivers/checkpoint/checkpoint.h"
#include "drivers/checkpoint/saved_forest.h"
#include "drivers/initial/other_mesh.h"
#include "drivers/simulation/simulation.h"

namespace nsfr {

// The values by which a checkpoint knows its case.
inline SavedValues WithCase(const Problem& problem, SavedValues values = {}) {
  values.Set("case_text", ToText(problem.spec()));
  if (!problem.tables.empty()) values.Set("tables/fingerprint", problem.tables);
  return values;
}

// Saves the simulation's state and all that it needs to resume, which is also
// set in `values`. `writer` must be of its present space. `more` are the arrays
// of the outputs. Every rank must call it.
inline absl::Status WriteSimulation(const Simulation& simulation,
                                    const CheckpointWriter& writer,
                                    const Path& path, SavedValues& values,
                                    const std::vector<SavedField>& more = {}) {
  simulation.Save(values);
  std::vector<SavedField> fields = simulation.discrete().SavedFields();
  fields.insert(fields.end(), more.begin(), more.end());
  Field coordinates;
  Field leaves;
  const RefinedMesh* refined = simulation.discrete().options().mesh.get();
  if (refined != nullptr) {
    leaves = LeavesField(simulation.space(), *refined);
    fields.push_back({kLeavesName, &leaves});
  }
  if (!simulation.spec().mesh().has_box() || refined != nullptr) {
    coordinates = CoordinatesField(simulation.space());
    fields.push_back({kCoordinatesName, &coordinates});
  }
  return writer.Write(path, simulation.system().state(), fields, values);
}

}  // namespace nsfr

#endif  // NSFR_DRIVERS_SIMULATION_SIMULATION_WRITER_H_
