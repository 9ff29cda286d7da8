// probes.csv: the state at some points, on the history's schedule.
#ifndef NSFR_DRIVERS_OBSERVERS_PROBES_H_
#define NSFR_DRIVERS_OBSERVERS_PROBES_H_

#include <optional>

#include "drivers/observers/observer.h"
#include "drivers/output/csv_log.h"
#include "operators/diagnostics/located_points.h"
#include "operators/diagnostics/point_sampler.h"

namespace nsfr {

class Probes final : public Observer {
 public:
  using Observer::Observer;

  static bool Writes(absl::string_view name) { return name == kName; }
  static absl::Status Check(const Simulation& simulation);

  void Attach() override;
  absl::Status Open() override;
  absl::Status Observe(Moment moment) override;
  absl::Status Save(SavedValues& saved) override;

 private:
  static constexpr char kName[] = "probes.csv";

  // Refuses a resumed case in which a probe has kept its name but moved. Probes
  // may be added and removed.
  absl::Status CheckNoneHasMoved() const;

  // Where to look after the mesh has adapted. Empty until the first search.
  std::vector<int64_t> roots_;
  std::optional<LocatedPoints> points_;
  std::optional<PointSampler> sampler_;
  CsvLog log_;
  int64_t written_step_ = run_.resumed.Integer("probes/last_step", -1);
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_PROBES_H_
