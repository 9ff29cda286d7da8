// Converts text from the encodings that editors save to UTF-8.
#ifndef NSFR_DRIVERS_TEXT_ENCODING_H_
#define NSFR_DRIVERS_TEXT_ENCODING_H_

#include <string>

#include "absl/status/statusor.h"

namespace nsfr {

// Converts a file's bytes to UTF-8, with no byte-order mark and with \n for
// every line end. Accepts UTF-8, UTF-16 and UTF-32. Other bytes are read as
// Windows-1252, which includes Latin-1.
absl::StatusOr<std::string> DecodeText(std::string bytes);

// Returns `bytes` if they are valid UTF-8, and otherwise converts them from
// Windows-1252 or Latin-1.
std::string ToUtf8(std::string bytes);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_TEXT_ENCODING_H_
