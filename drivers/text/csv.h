// Cells of the CSV files that runs and studies write.
#ifndef NSFR_DRIVERS_TEXT_CSV_H_
#define NSFR_DRIVERS_TEXT_CSV_H_

#include <array>
#include <charconv>
#include <istream>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"

namespace nsfr {

// The shortest decimal text that reads back as the same double, in any locale.
inline std::string ExactDigits(double number) {
  std::array<char, 32> digits = {};
  return {digits.data(),
          std::to_chars(digits.begin(), digits.end(), number).ptr};
}

// A whole CSV file, with the header `names`, and `values` as [row][column].
inline std::string CsvTable(const std::vector<std::string>& names,
                            const std::vector<double>& values) {
  std::string text = absl::StrJoin(names, ",");
  for (size_t i = 0; i < values.size(); ++i)
    absl::StrAppend(&text, i % names.size() == 0 ? "\n" : ",",
                    ExactDigits(values[i]));
  return text + "\n";
}

// Guards against CSV injection: puts an apostrophe before text that a
// spreadsheet would take for a formula.
inline std::string EscapeSpreadsheetFormula(std::string text) {
  if (double number = 0;
      text.find_first_of("=+-@\t\r") == 0 && !absl::SimpleAtod(text, &number)) {
    text.insert(0, "'");
  }
  return text;
}

// Escapes a text cell: applies EscapeSpreadsheetFormula(), and quotes the cell
// if it holds a comma, a quote or a line break.
inline std::string CsvText(std::string text) {
  text = EscapeSpreadsheetFormula(std::move(text));
  if (text.find_first_of(",\"\n\r") == std::string::npos) return text;
  return absl::StrCat("\"", absl::StrReplaceAll(text, {{"\"", "\"\""}}), "\"");
}

// The header row for these columns, without its line end.
inline std::string CsvHeader(const std::vector<std::string>& columns) {
  return absl::StrJoin(columns, ",", [](std::string* out, const auto& column) {
    *out += CsvText(column);
  });
}

// Reads the first row of a file, and returns its cells without their quotes.
// The result is empty if the file ends within that row.
inline std::vector<std::string> ReadCsvHeader(std::istream& file) {
  std::vector<std::string> cells(1);
  bool quoted = false;
  for (char c = 0; file.get(c);) {
    if (c == '"' && !(quoted && file.peek() == '"' && file.get(c))) {
      quoted = !quoted;
    } else if (!quoted && c == '\n') {
      if (cells[0].starts_with("\uFEFF")) cells[0].erase(0, 3);
      return cells;
    } else if (!quoted && c == ',') {
      cells.emplace_back();
    } else if (quoted || c != '\r') {
      cells.back() += c;
    }
  }
  return {};
}

}  // namespace nsfr

#endif  // NSFR_DRIVERS_TEXT_CSV_H_
