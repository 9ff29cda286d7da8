// A first pass over a message in protobuf's text format or JSON. It finds the
// line of every field and explains common mistakes. Protobuf's own parsers then
// read the values.
#ifndef NSFR_DRIVERS_TEXT_OUTLINE_H_
#define NSFR_DRIVERS_TEXT_OUTLINE_H_

#include <map>
#include <string>

#include "absl/status/statusor.h"
#include "google/protobuf/descriptor.h"

namespace nsfr {

// The line number of each field, keyed by a path such as
// "boundary[1].far_field.velocity[0]".
using FieldLines = std::map<std::string, int>;

// Finds the line of each field in `text`, a message of this `type`. Also edits
// `text`: enum values become upper case, booleans lower case, and no-break
// spaces plain. A number gets quotes in the few fields that take it as text. An
// error starts with its line number and a colon.
absl::StatusOr<FieldLines> Outline(const google::protobuf::Descriptor& type,
                                   std::string& text);

// The error message for a `name` that is no field of `type`, with a suggestion.
std::string UnknownField(const google::protobuf::Descriptor& type,
                         const std::string& name);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_TEXT_OUTLINE_H_
