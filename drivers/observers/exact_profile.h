// solution_exact.csv: the exact state of a 1D case at the time of its last
// snapshot, for a plot to draw under the solution.
#ifndef NSFR_DRIVERS_OBSERVERS_EXACT_PROFILE_H_
#define NSFR_DRIVERS_OBSERVERS_EXACT_PROFILE_H_

#include <filesystem>
#include <string>
#include <vector>

#include "drivers/observers/observer.h"
#include "drivers/text/csv.h"

namespace nsfr {

class ExactProfile final : public Observer {
 public:
  using Observer::Observer;

  static bool Writes(absl::string_view name) { return name == kName; }

  // Removes an earlier file, since a resumed run will end at another time.
  absl::Status Open() override {
    std::error_code ignored;
    if (space().ranks().is_root())
      std::filesystem::remove(run_.folder / kName, ignored);
    return absl::OkStatus();
  }

  absl::Status Observe(Moment moment) override {
    if (moment != Moment::kEnd || space().scheme().dimension > 1 ||
        !run_.simulation.problem().functions.exact.evaluate)
      return absl::OkStatus();
    const PointFunction& exact = run_.simulation.problem().unchecked.exact;
    const Mesh& mesh = space().mesh().roots();
    const double lower = mesh.Coordinates(0, {-1})[0];
    const double upper = mesh.Coordinates(mesh.size() - 1, {1})[0];
    std::string text = "x";
    for (const std::string& name : space().scheme().layout().ComponentNames())
      absl::StrAppend(&text, ",", name);
    std::vector<double> values(exact.size);
    for (int i = 0; i <= kIntervals; ++i) {
      const double x = lower + (upper - lower) * i / kIntervals;
      exact.evaluate({x, 0, 0}, progress().time, values.data());
      absl::StrAppend(&text, "\n", ExactDigits(x));
      for (const double value : values)
        absl::StrAppend(&text, ",", ExactDigits(value));
    }
    return ReplaceFile(space().ranks(), run_.folder / kName, text + "\n");
  }

 private:
  static constexpr char kName[] = "solution_exact.csv";
  static constexpr int kIntervals = 2000;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_EXACT_PROFILE_H_
