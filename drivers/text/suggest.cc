#include "drivers/text/suggest.h"

#include <algorithm>
#include <numeric>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

namespace nsfr {

namespace {

// Insertions, deletions, substitutions and swaps of neighbours.
size_t EditDistance(const std::string& a, const std::string& b) {
  std::vector<size_t> older(b.size() + 1);
  std::vector<size_t> old(b.size() + 1);
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (size_t i = 1; i <= a.size(); ++i) {
    older.swap(old);
    old.swap(row);
    row[0] = i;
    for (size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({old[j] + 1, row[j - 1] + 1,
                         old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

std::string Folded(absl::string_view name) {
  return absl::AsciiStrToLower(name.substr(0, 100));
}

}  // namespace

std::string Suggest(absl::string_view name,
                    absl::Span<const std::string> choices) {
  const std::string* nearest = nullptr;
  size_t least = 1 + (name.size() + 1) / 3;
  for (const std::string& choice : choices) {
    const size_t distance = EditDistance(Folded(name), Folded(choice));
    if (distance >= least) continue;
    least = distance;
    nearest = &choice;
  }
  if (nearest != nullptr)
    return absl::StrCat("Did you mean \"", *nearest, "\"?");
  return absl::StrCat("The choices are ", QuotedList(choices));
}

std::string QuotedList(absl::Span<const std::string> names) {
  if (names.empty()) return "none";
  return absl::StrCat("\"", absl::StrJoin(names, "\", \""), "\"");
}

std::string JoinWithAnd(absl::Span<const std::string> names) {
  if (names.size() < 2) return absl::StrJoin(names, "");
  return absl::StrCat(absl::StrJoin(names.first(names.size() - 1), ", "),
                      " and ", names.back());
}

}  // namespace nsfr
