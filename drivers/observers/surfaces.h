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

    // Sets `target` to means + share * (present - means).
    void Add(double share, Surface::Values& target) const;

    // The names of the boundary, of its files without their extension, and of
    // its means in a checkpoint.
    std::string name;
    std::string stem;
    std::string dataset;
    Surface surface;
    Surface::Values present = surface.NewValues();
    Surface::Values means = surface.NewValues();
  };

  void Add(Field& earlier, double time, double share) override;

  std::deque<Wall> walls_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_SURFACES_H_
