// Help for a misspelt name.
#ifndef NSFR_DRIVERS_TEXT_SUGGEST_H_
#define NSFR_DRIVERS_TEXT_SUGGEST_H_

#include <string>

#include "absl/strings/string_view.h"
#include "absl/types/span.h"

namespace nsfr {

// `Did you mean "x"?` if one choice is near, otherwise the list of choices.
std::string Suggest(absl::string_view name,
                    absl::Span<const std::string> choices);

// Such as `"a", "b"`, or `none`.
std::string QuotedList(absl::Span<const std::string> names);

// Such as "a, b and c".
std::string SpokenList(absl::Span<const std::string> names);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_TEXT_SUGGEST_H_
