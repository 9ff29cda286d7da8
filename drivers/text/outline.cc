#include "drivers/text/outline.h"

#include <algorithm>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "drivers/text/suggest.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

using google::protobuf::Descriptor;
using google::protobuf::FieldDescriptor;

struct Token {
  bool is_quoted() const {
    return text.starts_with('"') || text.starts_with('\'');
  }
  bool is_number() const {
    return !text.empty() && absl::ascii_isdigit(text[0]);
  }
  std::string Unquoted() const {
    return is_quoted() ? text.substr(1, text.size() - 2) : text;
  }

  std::string text;  // Empty at the end.
  size_t offset;
  int line;
};

bool IsWordCharacter(char c) {
  return absl::ascii_isalnum(c) || absl::StrContains("_.+-", c);
}

absl::StatusOr<std::vector<Token>> Tokenize(std::string& text) {
  std::vector<Token> tokens;
  int line = 1;
  for (size_t at = 0; at < text.size();) {
    const absl::string_view rest = absl::string_view(text).substr(at);
    const char first = rest[0];
    size_t length = 1;
    if (absl::StartsWith(rest, "\u00A0")) {
      text.replace(at, 2, "  ");
      continue;
    }
    if (first == '#') {
      length = std::min(rest.find('\n'), rest.size());
    } else if (first == '"' || first == '\'') {
      while (length < rest.size() && rest[length] != first &&
             rest[length] != '\n') {
        length += rest[length] == '\\' ? 2 : 1;
      }
      if (length >= rest.size() || rest[length] != first) {
        return BadInput(line,
                        ": a quote is not closed on its line. Close it with ",
                        "a straight quote, not a curly one");
      }
      ++length;
    } else if (IsWordCharacter(first)) {
      while (length < rest.size() && IsWordCharacter(rest[length])) ++length;
    } else if (!absl::ascii_isascii(first)) {
      constexpr std::array kCurly = {"“", "”", "„", "‘", "’", "«"};
      const bool curly = std::any_of(
          kCurly.begin(), kCurly.end(),
          [&](auto quote) { return absl::StartsWith(rest, quote); });
      return BadInput(line,
                      curly ? ": curly quotes must be straight ones (\")"
                            : ": outside quotes and comments only ASCII may "
                              "stand; look for a typographic minus or space");
    }
    if (first == '\n') ++line;
    if (first != '#' && !absl::ascii_isspace(first)) {
      tokens.push_back({std::string(rest.substr(0, length)), at, line});
    }
    at += length;
  }
  tokens.push_back({"", text.size(), line});
  return tokens;
}

// Whether a field of text takes a number without quotes too.
bool IsOftenNumber(const FieldDescriptor& field) {
  const auto& name = field.name();
  return name == "rate" || name == "rotation" ||
         (field.containing_type()->name() == "Table" &&
          (name == "column" || name == "over"));
}

// Walks the tokens beside the schema, so it nests no deeper than the schema.
// Where it does not understand the syntax it stops, and protobuf explains.
class Walker {
 public:
  Walker(std::string& text, std::vector<Token> tokens)
      : text_(text), tokens_(std::move(tokens)) {}

  absl::StatusOr<FieldLines> Walk(const Descriptor& type) && {
    json_ = Accept("{");
    NSFR_RETURN_IF_ERROR(Fields(type, ""));
    for (auto number = numbers_.rbegin(); number != numbers_.rend(); ++number)
      text_.replace(number->offset, number->text.size(),
                    '"' + number->text + '"');
    return std::move(lines_);
  }

 private:
  const Token& Peek(size_t ahead = 0) const {
    return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
  }

  bool Accept(absl::string_view text) {
    if (Peek().text != text) return false;
    ++next_;
    return true;
  }

  absl::Status GiveUp() {
    next_ = tokens_.size();
    return absl::OkStatus();
  }

  absl::Status Fields(const Descriptor& type, const std::string& prefix) {
    std::map<std::string, int> counts;
    while (!Peek().text.empty() && !Accept("}") && !Accept(">")) {
      if (Accept(",") || Accept(";")) continue;
      const Token& token = Peek();
      const std::string name = token.Unquoted();
      if (name.empty() || !absl::ascii_isalpha(name[0])) return GiveUp();
      const FieldDescriptor* field = type.FindFieldByName(name);
      if (field == nullptr && json_)
        field = type.FindFieldByCamelcaseName(name);
      if (field == nullptr)
        return BadInput(token.line, ": ", UnknownField(type, name));
      const std::string path = absl::StrCat(prefix, field->name());
      int& count = counts[path];
      if (count > 0 && !field->is_repeated()) {
        return BadInput(token.line, ": ", path, " is given twice");
      }
      lines_.try_emplace(path, token.line);
      ++next_;
      if (Accept("=")) {
        return BadInput(token.line, ": write \"", name, ":\", not \"", name,
                        " =\"");
      }
      Accept(":");
      NSFR_RETURN_IF_ERROR(Values(*field, path, count));
    }
    return absl::OkStatus();
  }

  absl::Status Values(const FieldDescriptor& field, const std::string& path,
                      int& count) {
    const bool list = Accept("[");
    if (list && Accept("]")) return absl::OkStatus();
    do {
      const std::string entry =
          field.is_repeated() ? absl::StrCat(path, "[", count, "]") : path;
      ++count;
      lines_.try_emplace(entry, Peek().line);
      if (!list && Peek(1).text == "," && Peek(2).is_number()) {
        return BadInput(Peek().line, ": ", path, " = ", Peek().text, ",",
                        Peek(2).text,
                        ": for a decimal comma write a point; for "
                        "a list, use square brackets");
      }
      NSFR_RETURN_IF_ERROR(Value(field, entry));
    } while (list && Accept(","));
    return !list || Accept("]") ? absl::OkStatus() : GiveUp();
  }

  absl::Status Value(const FieldDescriptor& field, const std::string& path) {
    if (json_ && Accept("null")) return absl::OkStatus();
    const Token& token = Peek();
    const auto refuse = [&](const auto&... rule) {
      return BadInput(token.line, ": ", path, " = ", token.text.substr(0, 80),
                      ": ", rule...);
    };
    if (token.text.empty() || token.text == "]") return GiveUp();
    if (const Descriptor* type = field.message_type()) {
      if (Accept("{") || Accept("<")) return Fields(*type, path + ".");
      return refuse(
          "this is a block, written with braces",
          type->field_count() == 0
              ? ""
              : absl::StrCat(", as in { ", type->field(0)->name(), ": ... }"));
    }
    ++next_;
    if (field.type() == FieldDescriptor::TYPE_STRING) {
      if (double number = 0; IsOftenNumber(field) &&
                             absl::SimpleAtod(token.text, &number) &&
                             Peek().text != "*" && Peek().text != "/") {
        numbers_.push_back(token);
        return absl::OkStatus();
      }
      if (!token.is_quoted()) return refuse("a formula or name goes in quotes");
      while (!json_ && Peek().is_quoted()) ++next_;
    } else if (const auto* choices = field.enum_type()) {
      const std::string capitals = absl::AsciiStrToUpper(token.Unquoted());
      // Protobuf would take any number from JSON, and then ignore it.
      double number = -1;
      const bool numbered =
          token.is_number() && absl::SimpleAtod(token.text, &number) &&
          number < 1000 &&
          choices->FindValueByNumber(static_cast<int>(number)) != nullptr;
      if (choices->FindValueByName(capitals) == nullptr && !numbered) {
        std::vector<std::string> names(choices->value_count());
        for (int i = 0; i < std::ssize(names); ++i)
          names[i] = choices->value(i)->name();
        return refuse("no such value. ", Suggest(capitals, names));
      }
      const std::string quote = !token.is_quoted() ? "" : json_ ? "\"" : " ";
      text_.replace(token.offset, token.text.size(), quote + capitals + quote);
    } else if (field.type() == FieldDescriptor::TYPE_BOOL) {
      text_.replace(token.offset, token.text.size(),
                    absl::AsciiStrToLower(token.text));
    } else if (!json_) {
      double number = 0;
      if (!absl::SimpleAtod(token.text, &number) || Peek().text == "*" ||
          Peek().text == "/") {
        return refuse("must be a plain number, not a formula or text");
      }
      if (field.type() == FieldDescriptor::TYPE_DOUBLE) return absl::OkStatus();
      // Protobuf would read a leading zero as octal.
      if (int64_t whole = 0; !absl::SimpleAtoi(token.text, &whole) ||
                             (token.text[0] == '0' && whole != 0)) {
        return refuse("must be a whole number, with no leading zero");
      }
    }
    return absl::OkStatus();
  }

  std::string& text_;
  std::vector<Token> tokens_;
  size_t next_ = 0;
  bool json_ = false;
  FieldLines lines_;
  std::vector<Token> numbers_;  // Those that need quotes.
};

}  // namespace

absl::StatusOr<FieldLines> Outline(const Descriptor& type, std::string& text) {
  absl::StatusOr<std::vector<Token>> tokens = Tokenize(text);
  NSFR_RETURN_IF_ERROR(tokens.status());
  return Walker(text, *std::move(tokens)).Walk(type);
}

std::string UnknownField(const Descriptor& type, const std::string& name) {
  std::vector<std::string> names(type.field_count());
  for (int i = 0; i < type.field_count(); ++i) names[i] = type.field(i)->name();
  return absl::StrCat(type.name(), " has no field \"", name.substr(0, 80),
                      "\". ", Suggest(name, names));
}

}  // namespace nsfr
