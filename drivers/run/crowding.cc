#include "drivers/run/crowding.h"

#include <omp.h>

#include "absl/strings/str_format.h"

namespace nsfr {

double MaxRanksPerCore(const Communicator& ranks) {
  return ranks.Max(static_cast<double>(ranks.ranks_on_same_cores()) /
                   omp_get_num_procs());
}

std::optional<std::string> OversubscriptionWarning(double ranks_per_core,
                                                   double wall_seconds) {
  constexpr double kLongSeconds = 300;
  if (ranks_per_core <= 1 || wall_seconds < kLongSeconds) return std::nullopt;
  return absl::StrFormat(
      "there were up to %.3g ranks to a core. The results are not affected, "
      "but "
      "the timings are: start no more ranks than there are cores",
      ranks_per_core);
}

}  // namespace nsfr
