#include "mesh/formats/gmsh/scanner.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstring>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"

namespace nsfr {

namespace {

constexpr double kGreatestCoordinate = 1e50;

std::string Found(absl::string_view word) {
  if (word.empty()) return "the end of the file";
  return absl::StrCat("\"", absl::CHexEscape(word.substr(0, 40)), "\"");
}

}  // namespace

void Scanner::Fail(absl::string_view reason) {
  if (!ok()) return;
  const auto line = 1 + std::count(bytes_.begin(), bytes_.begin() + at_, '\n');
  status_ = absl::InvalidArgumentError(
      binary() ? absl::StrCat("byte ", at_, ": ", reason)
               : absl::StrCat("line ", line, ": ", reason));
  at_ = bytes_.size();
}

void Scanner::BeginBinary(int size_bytes) {
  RestOfLine();
  at_ = std::min(at_ + 1, bytes_.size());
  size_bytes_ = size_bytes;
}

absl::string_view Scanner::Word() {
  while (at_ < bytes_.size() && absl::ascii_isspace(bytes_[at_])) ++at_;
  const size_t start = at_;
  while (at_ < bytes_.size() && !absl::ascii_isspace(bytes_[at_])) ++at_;
  return bytes_.substr(start, at_ - start);
}

bool Scanner::Accept(absl::string_view word) {
  const size_t start = at_;
  if (Word() == word) return true;
  at_ = start;
  return false;
}

void Scanner::Expect(absl::string_view word) {
  const absl::string_view found = Word();
  if (found == word) return;
  Fail(absl::StrCat("expected ", word, " but found ", Found(found),
                    ". The file is damaged: export it from Gmsh again"));
}

absl::string_view Scanner::RestOfLine() {
  const size_t start = at_;
  at_ = std::min(bytes_.find('\n', at_), bytes_.size());
  return absl::StripAsciiWhitespace(bytes_.substr(start, at_ - start));
}

void Scanner::SkipPast(absl::string_view marker) {
  const size_t found = bytes_.find(marker, at_);
  if (found == absl::string_view::npos) {
    Fail(absl::StrCat("no ", Found(marker),
                      " follows. The file is cut short: export it again"));
    return;
  }
  at_ = found + marker.size();
}

template <class Number>
Number Scanner::Read(const char* what) {
  Number number = 0;
  absl::string_view word;
  if (!binary()) {
    word = Word();
    const absl::string_view digits = absl::StripPrefix(word, "+");
    const auto [end, error] =
        std::from_chars(digits.begin(), digits.end(), number);
    if (error == std::errc() && end == digits.end()) return number;
  } else if (bytes_.size() - at_ >= sizeof number) {
    std::memcpy(&number, &bytes_[at_], sizeof number);
    at_ += sizeof number;
    return number;
  }
  Fail(absl::StrCat("expected ", what, " but found ", Found(word),
                    ". The file is damaged: export it from Gmsh again"));
  return 0;
}

int Scanner::Int() { return Read<int32_t>("a whole number"); }

int64_t Scanner::Size() {
  const int64_t size =
      size_bytes_ == 4 ? Int() : Read<int64_t>("a whole number");
  if (size >= 0) return size;
  Fail(absl::StrCat("a count or tag is ", size, ", but cannot be negative"));
  return 0;
}

double Scanner::Double() {
  const auto number = Read<double>("a number");
  if (std::abs(number) <= kGreatestCoordinate) return number;
  Fail(absl::StrCat("a coordinate is ", number,
                    ", but must be finite and below ", kGreatestCoordinate));
  return 0;
}

void Scanner::SkipDoubles(int count) {
  for (int i = 0; i < count && ok(); ++i) Read<double>("a number");
}

int64_t Scanner::Count(int numbers) {
  const int64_t count = Size();
  // As text, a number takes at least a digit and a space.
  const auto room = static_cast<int64_t>(bytes_.size() - at_) / 2 / numbers;
  if (count <= room) return count;
  Fail(absl::StrCat("a count of ", count,
                    " does not fit the rest of the file. The file is cut short "
                    "or damaged: export it from Gmsh again"));
  return 0;
}

}  // namespace nsfr
