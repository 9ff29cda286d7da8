// Reads and writes protobuf messages as text format or JSON files.
#ifndef NSFR_DRIVERS_TEXT_MESSAGE_H_
#define NSFR_DRIVERS_TEXT_MESSAGE_H_

#include <cstdint>
#include <string>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "drivers/text/file.h"
#include "drivers/text/outline.h"
#include "google/protobuf/message.h"
#include "mesh/support/status.h"

namespace nsfr {

inline constexpr int64_t kMaxMessageBytes = 1 << 20;

// The file and line that each field of a message came from, so that an error
// can point there. A field is named by its path, such as "boundary[1].name".
class Origin {
 public:
  Origin() = default;
  Origin(Path file, FieldLines lines)
      : file_(std::move(file)), lines_(std::move(lines)) {}

  const Path& file() const { return file_; }

  // Records that an override has set `field`, and so everything within it.
  void MarkOverridden(const std::string& field);
  bool IsOverridden(const std::string& field) const {
    return LineOf(field) < 0;
  }

  // A bad-input error of the form "FILE:LINE: FIELD = VALUE: RULE".
  template <class Value, class... Rule>
  absl::Status Refuse(const std::string& field, const Value& value,
                      const Rule&... rule) const {
    return BadInput(Place(field), " = ", Shortened(absl::StrCat(value)), ": ",
                    rule...);
  }

  // A bad-input error of the form "FILE:LINE: FIELD RULE".
  template <class... Rule>
  absl::Status RefuseField(const std::string& field,
                           const Rule&... rule) const {
    return BadInput(Place(field), " ", rule...);
  }

  // Calls `parse` with the bytes of the file at `path`, which `field` has
  // given. A failure to read or to parse it is refused as a fault of that
  // field.
  absl::Status ParseFileOf(
      const std::string& field, const std::string& path, int64_t max_bytes,
      absl::FunctionRef<absl::Status(std::string)> parse) const;

 private:
  static std::string Shortened(const std::string& value);
  int LineOf(std::string field) const;
  std::string Place(const std::string& field) const;

  Path file_;
  FieldLines lines_;  // Negative for an override.
};

// Parses text format or JSON into `message`, from any encoding that
// DecodeText() accepts. `file` serves only to name the source in errors.
absl::StatusOr<Origin> ParseMessage(std::string bytes, const Path& file,
                                    google::protobuf::Message& message);
// Reads a file of at most kMaxMessageBytes, and parses it with ParseMessage().
absl::StatusOr<Origin> ReadMessage(const Path& file,
                                   google::protobuf::Message& message);

std::string ToText(const google::protobuf::Message& message);
std::string ToJson(const google::protobuf::Message& message);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_TEXT_MESSAGE_H_
