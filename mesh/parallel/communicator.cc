#include "mesh/parallel/communicator.h"

#include <limits>

namespace nsfr {

double Communicator::Max(double value) const {
  Max(absl::MakeSpan(&value, 1));
  return value;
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
