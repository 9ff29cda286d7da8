#include "mesh/formats/line_reader.h"

#include <charconv>
#include <cmath>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "mesh/support/status.h"

namespace nsfr {

void LineReader::Fail(absl::string_view reason) { FailAt(number_, reason); }

void LineReader::FailAt(int64_t number, absl::string_view reason) {
  if (ok()) status_ = BadInput("line ", number, ": ", reason);
  rest_ = line_ = {};
}

bool LineReader::Next() {
  for (line_ = {}; line_.empty() && !rest_.empty(); ++number_) {
    const size_t end = std::min(rest_.find('\n'), rest_.size() - 1) + 1;
    line_ = absl::StripAsciiWhitespace(rest_.substr(0, end));
    rest_.remove_prefix(end);
  }
  return !line_.empty();
}

Words LineReader::Split(absl::string_view text, size_t least) {
  Words words =
      absl::StrSplit(text, absl::ByAnyChar(", \t"), absl::SkipEmpty());
  if (words.size() < least) {
    Fail(absl::StrCat(
        "expected ", least, " values but found ",
        line_.empty() ? "the end of the file" : absl::StrCat(words.size()),
        ". The file is cut short or damaged: export it again"));
    words.resize(least);
  }
  return words;
}

template <class Number>
Number LineReader::Parse(absl::string_view word, const char* what) {
  Number number = 0;
  const absl::string_view digits = absl::StripPrefix(word, "+");
  const auto [end, error] =
      std::from_chars(digits.begin(), digits.end(), number);
  if (error == std::errc() && end == digits.end() && std::isfinite(number) &&
      (number >= 0 || std::is_floating_point_v<Number>))
    return number;
  Fail(absl::StrCat("expected ", what, " but found \"",
                    absl::CHexEscape(word.substr(0, 40)), "\""));
  return 0;
}

int64_t LineReader::Integer(absl::string_view word) {
  return Parse<int64_t>(word, "a whole number that is not negative");
}

double LineReader::Real(absl::string_view word) {
  return Parse<double>(word, "a finite number");
}

}  // namespace nsfr
