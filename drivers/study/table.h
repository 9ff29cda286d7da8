// A study's results, as CSV and as text to read.
#ifndef NSFR_DRIVERS_STUDY_TABLE_H_
#define NSFR_DRIVERS_STUDY_TABLE_H_

#include <map>
#include <string>
#include <vector>

namespace nsfr {

// Columns appear in the order in which they are first set.
class Table {
 public:
  void AddRow() { rows_.emplace_back(); }

  // Each sets a cell of the last row. A number that is not finite stays empty.
  // The text to read shows a number with `digits` digits, and hides a cell with
  // 0.
  void Set(const std::string& column, double number, int digits);
  void Set(const std::string& column, const std::string& text,
           bool shown = true);

  // Adds a warning about the run or series that has this `label`.
  void Warn(const std::string& label, const std::string& warning) {
    warnings_.push_back("warning: " + label + ": " + warning);
  }

  std::string Csv() const;
  // The warnings follow the rows, one to a line.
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
