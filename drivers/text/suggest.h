// Suggestions for a misspelt name, and lists of names for messages.
#ifndef NSFR_DRIVERS_TEXT_SUGGEST_H_
#define NSFR_DRIVERS_TEXT_SUGGEST_H_

#include <string>

#include "absl/strings/string_view.h"
#include "absl/types/span.h"

namespace nsfr {

// Returns `Did you mean "x"?` if a choice is near `name` in edit distance, and
// otherwise a sentence that lists the choices.
std::string Suggest(absl::string_view name,
                    absl::Span<const std::string> choices);

// Formats names as `"a", "b"`, or as `none` if there are none.
std::string QuotedList(absl::Span<const std::string> names);

// Formats names as "a, b and c".
std::string JoinWithAnd(absl::Span<const std::string> names);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_TEXT_SUGGEST_H_
