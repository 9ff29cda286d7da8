// A first reading of a message in protobuf's text or JSON form. It finds the
// line of every field and explains near misses; protobuf's parsers do the real
// reading.
#ifndef NSFR_DRIVERS_TEXT_OUTLINE_H_
#define NSFR_DRIVERS_TEXT_OUTLINE_H_

#include <map>
#include <string>

#include "absl/status/statusor.h"
#include "google/protobuf/descriptor.h"

namespace nsfr {

// Keys are paths such as "boundary[1].far_field.velocity[0]".
using FieldLines = std::map<std::string, int>;

// Also puts enum values into capitals and makes no-break spaces plain. An error
// starts with its line number and a colon.
absl::StatusOr<FieldLines> Outline(const google::protobuf::Descriptor& type,
                                   std::string& text);

// Why `name` is not a field of `type`, with a suggestion.
std::string UnknownField(const google::protobuf::Descriptor& type,
                         const std::string& name);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_TEXT_OUTLINE_H_
