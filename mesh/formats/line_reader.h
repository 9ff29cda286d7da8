// Reads a text file line by line, and the numbers on a line.
#ifndef NSFR_MESH_FORMATS_LINE_READER_H_
#define NSFR_MESH_FORMATS_LINE_READER_H_

#include <cstdint>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"

namespace nsfr {

using Words = std::vector<absl::string_view>;

// A cursor over `text`, which must outlive it. Call Next() to reach the first
// line. The first error is kept in status(), and the file then appears to end.
// A number that cannot be parsed is zero.
class LineReader {
 public:
  explicit LineReader(absl::string_view text) : rest_(text) {}

  bool ok() const { return status_.ok(); }
  const absl::Status& status() const { return status_; }
  // Records an error with the current line's number.
  void Fail(absl::string_view reason);
  // Records an error with the number of an earlier line.
  void FailAt(int64_t number, absl::string_view reason);

  // Moves to the next line that is not blank. False at the end of the file.
  bool Next();
  // The current line, without surrounding space. Empty at the end of the file.
  absl::string_view line() const { return line_; }
  int64_t number() const { return number_; }

  // Splits `text` at commas and spaces. If there are fewer than `least` words,
  // records an error and pads the result with empty words.
  Words Split(absl::string_view text, size_t least);
  int64_t Integer(absl::string_view word);  // Parses a non-negative integer.
  double Real(absl::string_view word);

 private:
  template <class Number>
  Number Parse(absl::string_view word, const char* what);

  absl::string_view rest_;
  absl::string_view line_;
  int64_t number_ = 0;
  absl::Status status_;
};

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_LINE_READER_H_
