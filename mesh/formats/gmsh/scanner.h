// Reads the words and numbers of a Gmsh file, as text or as binary.
#ifndef NSFR_MESH_FORMATS_GMSH_SCANNER_H_
#define NSFR_MESH_FORMATS_GMSH_SCANNER_H_

#include <cstdint>
#include <string>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"

namespace nsfr {

// A cursor over `bytes`, which must outlive it. The first error is kept in
// status(), and every later read gives zero, so callers need to check ok() only
// to end their loops.
class Scanner {
 public:
  explicit Scanner(absl::string_view bytes) : bytes_(bytes) {}

  bool ok() const { return status_.ok(); }
  const absl::Status& status() const { return status_; }

  // Records an error with its line number or, in a binary section, its offset.
  void Fail(absl::string_view reason);

  // Reads numbers as binary from the next line on. A Size() then takes
  // `size_bytes` bytes.
  void BeginBinary(int size_bytes);
  void EndBinary() { size_bytes_ = 0; }
  bool binary() const { return size_bytes_ > 0; }

  absl::string_view Word();  // Empty at the end of the file.
  // Consumes the next word if it is `word`, and returns whether it was.
  bool Accept(absl::string_view word);
  // Consumes the next word, and fails unless it is `word`.
  void Expect(absl::string_view word);
  absl::string_view RestOfLine();
  void SkipPast(absl::string_view marker);

  int Int();
  int64_t Size();   // Fails if the number is negative.
  double Double();  // Fails unless the magnitude is at most 1e50.
  void SkipDoubles(int count);

  // Reads a count of items that each hold at least `numbers` numbers. Fails if
  // the rest of the file is too short for them.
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
