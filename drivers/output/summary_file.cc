#include "drivers/output/summary_file.h"

#include <map>

#include "absl/strings/str_replace.h"
#include "drivers/text/encoding.h"
#include "drivers/text/message.h"
#include "google/protobuf/struct.pb.h"
#include "google/protobuf/util/json_util.h"
#include "mesh/support/status.h"

namespace nsfr {

std::string SummaryJson(pb::Summary summary) {
  if (summary.errors().scalars().empty()) return ToJson(summary);
  const std::map<std::string, pb::Norms> scalars(
      summary.errors().scalars().begin(), summary.errors().scalars().end());
  summary.mutable_errors()->clear_scalars();
  std::string entries;
  for (const auto& [name, norms] : scalars) {
    std::string text = ToJson(norms);
    text.pop_back();  // Its line break.
    absl::StrAppend(&entries, "\n  \"", name,
                    "\": ", absl::StrReplaceAll(text, {{"\n", "\n  "}}), ",");
  }
  // No string in the text has a line break, so this is the key.
  const std::string key = "\n \"errors\": {";
  return absl::StrReplaceAll(ToJson(summary), {{key, key + entries}});
}

absl::Status ReadSummary(const Path& path, pb::Summary& summary) {
  const absl::StatusOr<std::string> text = ReadFile(path, kMaxMessageBytes);
  NSFR_RETURN_IF_ERROR(text.status());
  google::protobuf::Struct tree;
  if (!google::protobuf::util::JsonStringToMessage(*text, &tree).ok() ||
      !tree.fields().contains("errors"))
    return ParseMessage(*text, path, summary).status();
  auto& errors = *tree.mutable_fields()
                      ->at("errors")
                      .mutable_struct_value()
                      ->mutable_fields();
  google::protobuf::Struct scalars;
  for (auto entry = errors.begin(); entry != errors.end();) {
    if (pb::Errors::descriptor()->FindFieldByName(entry->first) != nullptr) {
      ++entry;
      continue;
    }
    (*scalars.mutable_fields())[entry->first] = entry->second;
    entry = errors.erase(entry);
  }
  *errors["scalars"].mutable_struct_value() = scalars;
  summary.Clear();
  return google::protobuf::util::JsonStringToMessage(ToJson(tree), &summary)
                 .ok()
             ? absl::OkStatus()
             : BadInput(path.string(), ": not a summary");
}

void SetColumns(const std::vector<std::string>& names,
                const std::vector<double>& values,
                google::protobuf::RepeatedPtrField<pb::Column>& columns) {
  columns.Clear();
  for (size_t i = 0; i < values.size(); ++i) {
    pb::Column& column = *columns.Add();
    column.set_name(ToUtf8(names[i]));
    column.set_value(values[i]);
  }
}

}  // namespace nsfr
