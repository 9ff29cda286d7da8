// A study's results, as CSV and as aligned text.
#ifndef NSFR_DRIVERS_STUDY_TABLE_H_
#define NSFR_DRIVERS_STUDY_TABLE_H_

#include <map>
#include <string>
#include <vector>

namespace nsfr {

// A table that is filled row by row: call AddRow(), then Set() for each cell.
// Columns appear in the order in which they are first set.
class Table {
 public:
  void AddRow() { rows_.emplace_back(); }

  // Sets a cell of the last row to a number, or leaves it empty if the number
  // is not finite. Csv() has all the digits. Text() shows `digits` significant
  // digits, and hides the cell if `digits` is 0.
  void Set(const std::string& column, double number, int digits);
  // Sets a cell of the last row to text. Text() hides it unless `shown`.
  void Set(const std::string& column, const std::string& text,
           bool shown = true);

  // Adds a warning about the run or series that has this `label`.
  void Warn(const std::string& label, const std::string& warning) {
    warnings_.push_back("warning: " + label + ": " + warning);
  }

  std::string Csv() const;
  // The table in aligned columns, followed by the warnings, one to a line. A
  // column that shows no cell is left out.
  std::string Text() const;

 private:
  struct Cell {
    std::string csv;
    std::string shown;
  };

  void Put(const std::string& column, Cell cell);

  std::vector<std::string> columns_;
  std::vector<std::map<std::string, Cell>> rows_;
  std::vector<std::string> warnings_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_STUDY_TABLE_H_
