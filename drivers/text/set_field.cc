#include "drivers/text/set_field.h"

#include <algorithm>
#include <memory>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "drivers/text/message.h"
#include "google/protobuf/text_format.h"

namespace nsfr {

namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

// At the commas that are outside all brackets and quotes.
std::vector<std::string> SplitList(absl::string_view list) {
  if (absl::StartsWith(list, "[") && absl::EndsWith(list, "]")) {
    list = list.substr(1, list.size() - 2);
  }
  std::vector<std::string> items(list.empty() ? 0 : 1);
  int depth = 0;
  bool quoted = false;
  for (const char c : list) {
    if (c == '"') quoted = !quoted;
    if (!quoted && absl::StrContains("([{", c)) ++depth;
    if (!quoted && absl::StrContains(")]}", c)) --depth;
    if (c == ',' && depth == 0 && !quoted) {
      items.emplace_back();
    } else {
      items.back() += c;
    }
  }
  return items;
}

std::string Literal(const FieldDescriptor& field, absl::string_view value) {
  value = absl::StripAsciiWhitespace(value);
  if (field.type() != FieldDescriptor::TYPE_STRING ||
      absl::StartsWith(value, "\"") || absl::StartsWith(value, "'")) {
    return std::string(value);
  }
  return absl::StrCat("\"", absl::CEscape(value), "\"");
}

std::string EntryText(const Message& message, const FieldDescriptor& field,
                      int i) {
  std::string text;
  google::protobuf::TextFormat::PrintFieldValueToString(message, &field, i,
                                                        &text);
  return field.message_type() == nullptr ? text : "{" + text + "}";
}

// `index` is negative for the whole field.
absl::Status Replace(Message& message, const FieldDescriptor& field, int index,
                     absl::string_view value) {
  std::string text = Literal(field, value);
  if (field.is_repeated()) {
    const int size = message.GetReflection()->FieldSize(message, &field);
    std::vector<std::string> items;
    if (index >= 0) {
      for (int i = 0; i < size; ++i)
        items.push_back(EntryText(message, field, i));
      items[index] = text;
    } else {
      items = SplitList(value);
      for (std::string& item : items) item = Literal(field, item);
      if (items.size() == 1 && field.is_packable() && value[0] != '[') {
        items.resize(std::max(size, 1), std::string(items[0]));
      }
    }
    text = absl::StrCat("[", absl::StrJoin(items, ","), "]");
  }
  const std::unique_ptr<Message> change(message.New());
  if (!value.empty() || index >= 0) {
    const absl::Status status =
        ParseMessage(absl::StrCat(field.name(), ": ", text), "", *change)
            .status();
    // The error's line means nothing here.
    const absl::string_view reason = status.message();
    if (!status.ok()) return BadInput(reason.substr(reason.find(' ') + 1));
  }
  message.GetReflection()->ClearField(&message, &field);
  message.MergeFrom(*change);
  return absl::OkStatus();
}

}  // namespace

absl::Status SetField(Message& message, absl::string_view path,
                      absl::string_view value) {
  const std::pair<absl::string_view, absl::string_view> parts =
      absl::StrSplit(path, absl::MaxSplits('.', 1));
  const auto [first, rest] = parts;
  const std::string name(first.substr(0, first.find('[')));
  const FieldDescriptor* field = message.GetDescriptor()->FindFieldByName(name);
  if (field == nullptr)
    return BadInput(UnknownField(*message.GetDescriptor(), name));

  const auto& reflection = *message.GetReflection();
  int index = -1;
  if (name != first) {
    const int size =
        field->is_repeated() ? reflection.FieldSize(message, field) : 0;
    absl::string_view digits = first.substr(name.size() + 1);
    if (!absl::ConsumeSuffix(&digits, "]") ||
        !absl::SimpleAtoi(digits, &index) || index < 0 || index >= size) {
      return BadInput("there is no ", first, ": ", name, " has ", size,
                      " entries, counted from 0");
    }
  }
  if (rest.empty()) {
    return Replace(message, *field, index, absl::StripAsciiWhitespace(value));
  }
  if (field->message_type() == nullptr)
    return BadInput(name, " is not a block");
  if (field->is_repeated() && index < 0) {
    return BadInput(name, " is a list: choose an entry, as in ", name, "[0]");
  }
  return SetField(
      index < 0 ? *reflection.MutableMessage(&message, field)
                : *reflection.MutableRepeatedMessage(&message, field, index),
      rest, value);
}

}  // namespace nsfr
