// Text as people's editors save it.
#ifndef NSFR_DRIVERS_TEXT_ENCODING_H_
#define NSFR_DRIVERS_TEXT_ENCODING_H_

#include <string>

#include "absl/status/statusor.h"

namespace nsfr {

// To UTF-8 with no byte-order mark and with \n for every line end. Takes UTF-8,
// UTF-16 and UTF-32; bytes that are none of these are read as Windows-1252,
// which includes Latin-1.
absl::StatusOr<std::string> DecodeText(std::string bytes);

// Valid UTF-8, whatever the bytes.
std::string ToUtf8(std::string bytes);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_TEXT_ENCODING_H_
