// The flow of a checkpoint, for sampling after its run.
#ifndef NSFR_DRIVERS_SAVED_FLOW_H_
#define NSFR_DRIVERS_SAVED_FLOW_H_

#include <memory>
#include <optional>
#include <span>

#include "drivers/point_query.h"
#include "drivers/text/file.h"
#include "operators/stage/capturing/shock_sensor.h"

namespace nsfr {

// Reads a checkpoint of any format version on this process alone. It takes the
// elements' shapes from the checkpoint, so a run that was moved needs neither
// its mesh file nor its tables. Format 1 has no shapes, and needs the file.
class SavedFlow {
 public:
  static absl::StatusOr<std::unique_ptr<SavedFlow>> Open(const Path& path);

  int dimension() const { return mesh_->dimension(); }
  // As Solver::Sample().
  absl::StatusOr<PointValues> Sample(std::span<const double> points) {
    return query_.Sample(points, state_, troubled_);
  }

 private:
  SavedFlow(std::unique_ptr<Mesh> mesh, const Scheme& scheme);

  std::unique_ptr<Mesh> mesh_;
  Space space_;
  Field state_ = space_.NewState();
  std::optional<Indicator> indicator_;
  std::optional<ShockSensor> sensor_;
  IsTroubled troubled_ = NeverTroubled;
  PointQuery query_{space_};
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_SAVED_FLOW_H_
