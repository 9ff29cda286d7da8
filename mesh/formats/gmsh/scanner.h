// Reads the words and numbers of a Gmsh file, as text or as binary.
#ifndef NSFR_MESH_FORMATS_GMSH_SCANNER_H_
#define NSFR_MESH_FORMATS_GMSH_SCANNER_H_

#include <cstdint>
#include <string>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"

namespace nsfr {

// The first failure sticks: every later read gives zero, so callers need check
// ok() only to end their loops.
class Scanner {
 public:
  explicit Scanner(absl::string_view bytes) : bytes_(bytes) {}

  bool ok() const { return status_.ok(); }
  const absl::Status& status() const { return status_; }

  // Records the reason with the line, or in a binary section the byte.
  void Fail(absl::string_view reason);

  // From the next line on, numbers are binary, with sizes of that many bytes.
  void BeginBinary(int size_bytes);
  void EndBinary() { size_bytes_ = 0; }
  bool binary() const { return size_bytes_ > 0; }

  absl::string_view Word();  // Empty at the end of the file.
  bool Accept(absl::string_view word);
  void Expect(absl::string_view word);
  absl::string_view RestOfLine();
  void SkipPast(absl::string_view marker);

  int Int();
  int64_t Size();   // Not negative.
  double Double();  // Finite.
  void SkipDoubles(int count);

  // A number of things that each hold at least `numbers` numbers. Fails if the
  // rest of the file is too short for them.
  int64_t Count(int numbers);

 private:
  template <class Number>
  Number Read(const char* what);

  absl::string_view bytes_;
  size_t at_ = 0;
  int size_bytes_ = 0;
  absl::Status status_;
};

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_GMSH_SCANNER_H_
