// Cells of the CSV files that runs and studies write.
#ifndef NSFR_DRIVERS_TEXT_CSV_H_
#define NSFR_DRIVERS_TEXT_CSV_H_

#include <array>
#include <charconv>
#include <string>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"

namespace nsfr {

// The shortest digits that read back to the same number, in any locale.
inline std::string ExactDigits(double number) {
  std::array<char, 32> digits = {};
  return {digits.data(),
          std::to_chars(digits.begin(), digits.end(), number).ptr};
}

// A header and rows of numbers, which stand one after another in `values`.
inline std::string CsvTable(const std::vector<std::string>& names,
                            const std::vector<double>& values) {
  std::string text = absl::StrJoin(names, ",");
  for (size_t i = 0; i < values.size(); ++i)
    absl::StrAppend(&text, i % names.size() == 0 ? "\n" : ",",
                    ExactDigits(values[i]));
  return text + "\n";
}

// Quotes text that would break the row, and puts an apostrophe before text that
// a spreadsheet would take for a formula.
inline std::string CsvText(std::string text) {
  if (double number = 0;
      text.find_first_of("=+-@\t\r") == 0 && !absl::SimpleAtod(text, &number)) {
    text.insert(0, "'");
  }
  if (text.find_first_of(",\"\n\r") == std::string::npos) return text;
  return absl::StrCat("\"", absl::StrReplaceAll(text, {{"\"", "\"\""}}), "\"");
}

}  // namespace nsfr

#endif  // NSFR_DRIVERS_TEXT_CSV_H_
