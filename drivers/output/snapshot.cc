#include "drivers/output/snapshot.h"

#include "drivers/output/vtu_file.h"

namespace nsfr {

absl::Status WriteSnapshot(const Path& path, const Space& space,
                           const Field& state, double time,
                           const IsTroubled& troubled,
                           std::vector<FieldArray> fields) {
  const FlowSampler sampler(space, std::move(fields));
  return WriteVtu(path, space, ElementCells(space), sampler.Arrays(), time,
                  [&](int64_t cell) {
                    const Slot slot = space.batches().slots()[cell];
                    return sampler.Sample(state, slot, troubled(slot));
                  });
}

}  // namespace nsfr
