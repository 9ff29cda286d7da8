#include "drivers/output/snapshot.h"

#include "absl/strings/str_format.h"
#include "drivers/output/flow_sample.h"
#include "drivers/output/vtu_file.h"
#include "drivers/text/csv.h"

namespace nsfr {

std::string SnapshotName(int index) {
  return absl::StrFormat("solution_%05d.vtu", index);
}

absl::Status WriteSnapshot(const Path& path, const Space& space,
                           const Field& state, double time,
                           const Field* blending, const Field* eddies) {
  return WriteVtu(
      path, space, ElementCells(space), SampledQuantities(space.scheme()), time,
      [&](int64_t cell) {
        const Slot slot = space.batches().slots()[cell];
        return SampleFlow(
            space, state, slot,
            blending == nullptr ? 0 : blending->Get(slot)[0],
            eddies == nullptr ? std::vector<double>() : eddies->Get(slot));
      });
}

std::string SnapshotIndex(absl::Span<const double> times) {
  std::string text =
      "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n"
      "<Collection>\n";
  for (int i = 0; i < std::ssize(times); ++i) {
    absl::StrAppendFormat(&text, "<DataSet timestep=\"%s\" file=\"%s\"/>\n",
                          ExactDigits(times[i]), SnapshotName(i));
  }
  return text + "</Collection>\n</VTKFile>\n";
}

}  // namespace nsfr
