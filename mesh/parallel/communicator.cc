#include "mesh/parallel/communicator.h"

#include <array>
#include <functional>
#include <limits>

namespace nsfr {

double Communicator::Max(double value) const {
  Max(absl::MakeSpan(&value, 1));
  return value;
}

bool Communicator::AllHave(std::string_view bytes) const {
  if (size_ == 1) return true;
  const auto hash =
      static_cast<double>(std::hash<std::string_view>()(bytes) >> 11);
  std::array<double, 2> ends = {hash, -hash};
  Max(absl::MakeSpan(ends));
  return ends[0] == -ends[1];
}

absl::Status Communicator::Agree(const absl::Status& status,
                                 int64_t order) const {
  if (size_ == 1) return status;
  constexpr int64_t kNone = std::numeric_limits<int64_t>::max();
  const int64_t own = status.ok() ? kNone : order;
  const int64_t least = Min(own);
  if (least == kNone) return absl::OkStatus();
  const int speaker = static_cast<int>(Min(own == least ? rank_ : size_));
  std::string text =
      static_cast<char>(status.code()) + std::string(status.message());
  Broadcast(text, speaker);
  return {static_cast<absl::StatusCode>(text[0]), text.substr(1)};
}

}  // namespace nsfr
