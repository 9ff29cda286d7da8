#include "drivers/text/message.h"

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_replace.h"
#include "drivers/text/encoding.h"
#include "google/protobuf/io/tokenizer.h"
#include "google/protobuf/text_format.h"
#include "google/protobuf/util/json_util.h"

namespace nsfr {

namespace {

struct FirstError final : google::protobuf::io::ErrorCollector {
#if GOOGLE_PROTOBUF_VERSION < 4022000
  void AddError(int line, int /*column*/, const std::string& message) override {
#else
  void RecordError(int line, int /*column*/,
                   absl::string_view message) override {
#endif
    if (text.empty()) text = absl::StrCat(line + 1, ": ", message);
  }

  std::string text;
};

}  // namespace

void Origin::MarkOverridden(const std::string& field) {
  std::erase_if(lines_, [&](const auto& entry) {
    return absl::StartsWith(entry.first, field + ".") ||
           absl::StartsWith(entry.first, field + "[");
  });
  lines_[field] = -1;
}

absl::Status Origin::ParseFileOf(
    const std::string& field, const std::string& path, int64_t max_bytes,
    absl::FunctionRef<absl::Status(std::string)> parse) const {
  absl::StatusOr<std::string> bytes = ReadFile(path, max_bytes);
  if (!bytes.ok()) return RefuseField(field, "= ", bytes.status().message());
  const absl::Status status = parse(*std::move(bytes));
  return status.ok()
             ? status
             : Refuse(field, path, ToUtf8(std::string(status.message())));
}

std::string Origin::Shortened(const std::string& value) {
  return value.size() <= 200 ? value : ToUtf8(value.substr(0, 200)) + "...";
}

// A field that is missing has the line of the nearest block around it.
int Origin::LineOf(std::string field) const {
  while (!lines_.contains(field)) {
    const size_t cut = field.find_last_of(".[");
    if (cut == std::string::npos) return 0;
    field.resize(cut);
  }
  return lines_.at(field);
}

std::string Origin::Place(const std::string& field) const {
  const int line = LineOf(field);
  return absl::StrCat(file_.string(),
                      line > 0   ? absl::StrCat(":", line)
                      : line < 0 ? " (overridden)"
                                 : "",
                      ": ", field);
}

absl::StatusOr<Origin> ParseMessage(std::string bytes, const Path& file,
                                    google::protobuf::Message& message) {
  absl::StatusOr<std::string> text = DecodeText(std::move(bytes));
  if (!text.ok()) return BadInput(file.string(), ": ", text.status().message());
  absl::StatusOr<FieldLines> lines = Outline(*message.GetDescriptor(), *text);
  if (!lines.ok())
    return BadInput(file.string(), ":", lines.status().message());

  if (absl::StartsWith(absl::StripLeadingAsciiWhitespace(*text), "{")) {
    const auto status =
        google::protobuf::util::JsonStringToMessage(*text, &message);
    if (!status.ok()) {
      return BadInput(
          file.string(), ": not valid JSON for this file: ",
          absl::StrReplaceAll(std::string(status.message()), {{"\n", " "}}));
    }
  } else {
    FirstError error;
    google::protobuf::TextFormat::Parser parser;
    parser.RecordErrorsTo(&error);
    if (!parser.ParseFromString(*text, &message)) {
      return BadInput(file.string(), ":", error.text);
    }
  }
  return Origin(file, *std::move(lines));
}

absl::StatusOr<Origin> ReadMessage(const Path& file,
                                   google::protobuf::Message& message) {
  absl::StatusOr<std::string> bytes = ReadFile(file, kMaxMessageBytes);
  NSFR_RETURN_IF_ERROR(bytes.status());
  return ParseMessage(*std::move(bytes), file, message);
}

std::string ToText(const google::protobuf::Message& message) {
  google::protobuf::TextFormat::Printer printer;
  printer.SetUseUtf8StringEscaping(true);
  printer.SetUseShortRepeatedPrimitives(true);
  std::string text;
  printer.PrintToString(message, &text);
  return text;
}

std::string ToJson(const google::protobuf::Message& message) {
  google::protobuf::util::JsonPrintOptions options;
  options.add_whitespace = true;
  options.preserve_proto_field_names = true;
  std::string text;
  return google::protobuf::util::MessageToJsonString(message, &text, options)
                 .ok()
             ? text
             : "";
}

}  // namespace nsfr
