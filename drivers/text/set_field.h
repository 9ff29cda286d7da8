// Sets one field of a message from "path=value" on a command line.
#ifndef NSFR_DRIVERS_TEXT_SET_FIELD_H_
#define NSFR_DRIVERS_TEXT_SET_FIELD_H_

#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "google/protobuf/message.h"

namespace nsfr {

// Sets the field at `path`, such as "scheme.degree" or
// "boundary[0].far_field.velocity[1]". `value` is in protobuf's text format,
// but a string needs no quotes and a list no brackets. The value replaces the
// whole field, and an empty value clears it. A single number without brackets
// fills a list of numbers to its old length.
absl::Status SetField(google::protobuf::Message& message,
                      absl::string_view path, absl::string_view value);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_TEXT_SET_FIELD_H_
