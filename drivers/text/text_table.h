// Reads columns of numbers from a text file, as people and spreadsheets save
// them.
#ifndef NSFR_DRIVERS_TEXT_TEXT_TABLE_H_
#define NSFR_DRIVERS_TEXT_TEXT_TABLE_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"

namespace nsfr {

// What a table must have, and so what tells its rows from its titles.
struct TableRows {
  int least = 2;          // 1 or 2.
  int least_numbers = 2;  // In a row: 1 or 2.
  // The cells of text that a row may have, even if it has no more numbers.
  int texts = 0;
};

// The rows of a table, and their headings. Tabs, semicolons, bars, spaces or
// commas may part the cells, and a decimal mark may be a comma. Titles, rows of
// units and comments are passed over. Each error starts with "line N: " if it
// has a line.
class TextTable {
 public:
  // `text` is the result of DecodeText().
  static absl::StatusOr<TextTable> Parse(absl::string_view text,
                                         const TableRows& wanted = {});

  static bool IsNumber(const std::string& cell);

  int width() const { return width_; }

  // The line of the file that holds a row, counted from 1.
  int LineOf(size_t row) const { return rows_[row].line; }

  // The index of the column that has this heading, or this number from 1. If no
  // heading is the same, one will do that differs in case or by a unit in
  // brackets.
  absl::StatusOr<int> Find(const std::string& column) const;

  // Fails unless each row has a finite number there.
  absl::StatusOr<std::vector<double>> Numbers(int column) const;

  // The cells as they stand. One that a row lacks is empty.
  std::vector<std::string> Texts(int column) const;

  // Lists the columns for a message.
  std::string DescribeColumns() const;

 private:
  using Cells = std::vector<std::string>;
  struct Row {
    int line;
    Cells cells;
  };

  int width_ = 0;
  std::vector<Row> rows_;
  // The lines before the rows that have as many cells, the nearest first.
  std::vector<Cells> headings_;
  bool has_decimal_points_ = false;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_TEXT_TEXT_TABLE_H_
