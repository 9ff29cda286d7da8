#include "operators/diagnostics/forces.h"

#include <algorithm>
#include <utility>

#include "operators/space/reductions.h"
#include "operators/stage/boundary/boundary_fluxes.h"

namespace nsfr {

Forces::Forces(Schedule& schedule, std::vector<int> boundaries)
    : schedule_(schedule),
      space_(schedule.workspace().space),
      boundaries_(std::move(boundaries)),
      forces_(boundaries_.size() * space_.element().dimension),
      parts_(space_.NewField(1, static_cast<int>(forces_.size()))) {
  std::vector<bool> batches(space_.batches().count());
  for (const BoundaryPatch& patch : space_.batches().patches()) {
    if (PlaceOf(patch) < std::ssize(boundaries_)) batches[patch.batch] = true;
  }
  sweeps_ = schedule.Leading<BoundaryFluxes>(batches);
}

int Forces::PlaceOf(const BoundaryPatch& patch) const {
  return static_cast<int>(
      std::find(boundaries_.begin(), boundaries_.end(), patch.boundary) -
      boundaries_.begin());
}

const std::vector<double>& Forces::Measure(Field& state, double time) {
  const BoundaryFluxes& fluxes = schedule_.Get<BoundaryFluxes>();
  schedule_.Run(sweeps_, {.registers = {&state, 1}, .time = time},
                [&](const Visit& visit) {
                  Zero(parts_.batch(visit.batch), parts_.batch_size());
                  for (const BoundaryPatch& patch :
                       space_.batches().Patches(visit.batch)) {
                    if (PlaceOf(patch) < std::ssize(boundaries_))
                      Add(patch, fluxes.Through(patch, visit));
                  }
                });
  SumOverMesh(space_, parts_, absl::MakeSpan(forces_));
  return forces_;
}

void Forces::Add(const BoundaryPatch& patch, Facial<const States> flux) {
  const ReferenceElement& element = space_.element();
  const int lanes = space_.lanes();
  Scalars force = parts_.batch(patch.batch) +
                  space_.Size(PlaceOf(patch), element.dimension);
  for (int i = 0; i < element.face_nodes; ++i) {
    ConstScalars momentum = flux.data + space_.Size(i, element.variables) +
                            space_.Size(1, element.scheme.layout().momentum(0));
    for (int at = 0; at < element.dimension * lanes; ++at) {
      if ((patch.lanes >> at % lanes & 1) != 0)
        force[at] += OutwardSign(patch.face) * momentum[at];
    }
  }
}

}  // namespace nsfr
