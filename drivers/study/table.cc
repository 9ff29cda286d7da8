#include "drivers/study/table.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "drivers/text/csv.h"

namespace nsfr {

void Table::Put(const std::string& column, Cell cell) {
  if (std::find(columns_.begin(), columns_.end(), column) == columns_.end()) {
    columns_.push_back(column);
  }
  rows_.back()[column] = std::move(cell);
}

void Table::Set(const std::string& column, double number, int digits) {
  Put(column,
      !std::isfinite(number)
          ? Cell()
          : Cell{ExactDigits(number),
                 digits > 0 ? absl::StrFormat("%.*g", digits, number) : ""});
}

void Table::Set(const std::string& column, const std::string& text,
                bool shown) {
  Put(column, {CsvText(text), shown ? text : ""});
}

std::string Table::Csv() const {
  std::string text = CsvHeader(columns_);
  for (const auto& row : rows_) {
    text += '\n';
    text +=
        absl::StrJoin(columns_, ",", [&](std::string* out, const auto& column) {
          if (row.contains(column)) *out += row.at(column).csv;
        });
  }
  return text + "\n";
}

std::string Table::Text() const {
  std::vector<std::string> lines(rows_.size() + 1);
  for (const std::string& column : columns_) {
    std::vector<std::string> cells = {column.ends_with(".order") ? "order"
                                                                 : column};
    size_t width = 0;
    for (const auto& row : rows_) {
      cells.push_back(row.contains(column) ? row.at(column).shown : "");
      width = std::max(width, cells.back().size());
    }
    if (width == 0) continue;
    width = std::max(width, cells[0].size());
    for (size_t i = 0; i < cells.size(); ++i) {
      lines[i] += cells[i] + std::string(width + 2 - cells[i].size(), ' ');
    }
  }
  for (std::string& line : lines) absl::StripTrailingAsciiWhitespace(&line);
  if (!warnings_.empty()) lines.emplace_back();
  lines.insert(lines.end(), warnings_.begin(), warnings_.end());
  return absl::StrJoin(lines, "\n") + "\n";
}

}  // namespace nsfr
