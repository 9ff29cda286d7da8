// slice_NAME_NNNNN.vtu and their index: the flow on each output.slice.
#ifndef NSFR_DRIVERS_OBSERVERS_SLICES_H_
#define NSFR_DRIVERS_OBSERVERS_SLICES_H_

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "drivers/observers/sampling.h"
#include "drivers/output/slice_file.h"
#include "drivers/output/vtu_series.h"
#include "operators/diagnostics/plane_cut.h"
#include "operators/diagnostics/point_sampler.h"

namespace nsfr {

// The name of a slice's files, without their ending.
std::string SliceStem(const pb::Slice& slice);
// Every rank must call it.
PlaneCut CutOf(const Space& space, const pb::Slice& slice);

// A slice may come every few steps, so its files are not synced as they are
// written, but before each checkpoint. The index lists only whole files.
class SliceSamples final : public Sampling {
 public:
  using Sampling::Sampling;

  static bool Writes(absl::string_view name);
  static absl::Status Check(const Simulation& simulation);

  void Attach() override { slices_.clear(); }
  absl::Status Open() override;
  absl::Status Save(SavedValues& saved) override;

 private:
  // What a slice needs of the discretization.
  struct Attached {
    PointSampler sampler;
    std::optional<SliceFile> file;  // On the root.
  };
  struct Files {
    VtuSeries series;
    std::vector<double> times;
    size_t kept;    // The number of files up to the last scheduled one.
    size_t synced;  // The number that are known to be on the disk.
  };

  // Fills slices_, if it is empty. A mesh may change many times between
  // samples.
  void Cut();
  absl::Status Sample(bool scheduled) override;

  std::deque<Attached> slices_;
  std::vector<Files> files_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_SLICES_H_
