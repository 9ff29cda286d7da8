// Reads a text file line by line, and the numbers on a line.
#ifndef NSFR_MESH_FORMATS_LINE_READER_H_
#define NSFR_MESH_FORMATS_LINE_READER_H_

#include <cstdint>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"

namespace nsfr {

using Words = std::vector<absl::string_view>;

// The first failure sticks: the file then seems to end, and numbers are zero.
class LineReader {
 public:
  explicit LineReader(absl::string_view text) : rest_(text) {}

  bool ok() const { return status_.ok(); }
  const absl::Status& status() const { return status_; }
  // Records the reason with the line's number.
  void Fail(absl::string_view reason);
  // The same for a line that has been left behind.
  void FailAt(int64_t number, absl::string_view reason);

  // Moves to the next line that is not blank, if there is one.
  bool Next();
  // Without the space around it. It is empty at the end of the file.
  absl::string_view line() const { return line_; }
  int64_t number() const { return number_; }

  // The words of `text` between commas and spaces. Those that it lacks of
  // `least` are a failure.
  Words Split(absl::string_view text, size_t least);
  int64_t Whole(absl::string_view word);  // Not negative.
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
