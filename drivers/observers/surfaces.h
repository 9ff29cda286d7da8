// The files of each boundary in output.surface, which are written with each
// checkpoint.
#ifndef NSFR_DRIVERS_OBSERVERS_SURFACES_H_
#define NSFR_DRIVERS_OBSERVERS_SURFACES_H_

#include <deque>
#include <string>
#include <vector>

#include "drivers/observers/averaging.h"
#include "operators/diagnostics/surface.h"

namespace nsfr {

class Surfaces final : public Averaging {
 public:
  using Averaging::Averaging;

  static bool Writes(absl::string_view name);
  static absl::Status Check(const Simulation& simulation);

  void Attach() override;
  absl::Status Open() override;
  absl::Status Save(SavedValues& saved) override;
  std::vector<SavedField> SavedFields() override;
  void Summarize() override;

 private:
  struct Wall {
    Wall(Schedule& schedule, int boundary, const std::string& boundary_name);

    // Sets `target` to the means, with the loads added at this share.
    void Add(double share, Field& target) const;

    std::string name;     // Of its boundary.
    std::string stem;     // Of its files.
    std::string dataset;  // In a checkpoint.
    Surface surface;
    Field loads = surface.NewField();
    Field means = surface.NewField();
  };

  void Add(Field& earlier, double time, double share) override;

  std::deque<Wall> walls_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_SURFACES_H_
