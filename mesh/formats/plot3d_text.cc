#include "mesh/formats/plot3d_text.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "mesh/formats/line_reader.h"
#include "mesh/formats/plot3d_layout.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

// All the numbers of a file.
struct Plot3dNumbers {
  std::vector<double> values;
  // How many of the first values are written as whole numbers.
  int64_t whole = 0;
  // For each line among those, the number of values up to its end.
  std::vector<int64_t> line_ends;
};

// Takes the first number off a word, and spells it as C does. Columns of a
// fixed width leave no space before a sign, and an exponent of three digits has
// no E.
std::string TakeNumber(absl::string_view& word) {
  std::string number;
  bool has_exponent = false;
  for (; !word.empty(); word.remove_prefix(1)) {
    const char letter = absl::ascii_tolower(word[0]);
    if ((letter == '+' || letter == '-') && !number.empty() &&
        number.back() != 'e') {
      if (has_exponent || word.size() < 4 ||
          word.substr(1, 4).find('.') != absl::string_view::npos ||
          (word.size() > 4 && absl::ascii_isdigit(word[4])))
        break;
      number += 'e';
      has_exponent = true;
    }
    const bool is_exponent = (letter == 'd' || letter == 'e') &&
                             !number.empty() &&
                             !absl::ascii_isalpha(number.back());
    has_exponent |= is_exponent;
    number += is_exponent ? 'e' : word[0];
  }
  return number;
}

absl::StatusOr<Plot3dNumbers> ReadNumbers(absl::string_view text,
                                          int64_t max_bytes) {
  Plot3dNumbers numbers;
  std::vector<double>& values = numbers.values;
  LineReader in(text);
  while (in.Next()) {
    for (absl::string_view word : in.Split(in.line(), 0)) {
      int64_t repeats = 1;
      if (const size_t star = word.find('*'); star != absl::string_view::npos) {
        repeats = in.Integer(word.substr(0, star));
        word.remove_prefix(star + 1);
        // A point has at most four numbers.
        NSFR_RETURN_IF_ERROR(
            CheckPointCount((static_cast<double>(values.size()) +
                             static_cast<double>(repeats)) /
                                4,
                            max_bytes));
      }
      const bool is_whole = numbers.whole == std::ssize(values) &&
                            std::ranges::all_of(word, absl::ascii_isdigit);
      do {
        values.insert(values.end(), repeats, in.Real(TakeNumber(word)));
        repeats = 1;
      } while (!word.empty());
      if (is_whole) numbers.whole = std::ssize(values);
    }
    if (numbers.whole == std::ssize(values))
      numbers.line_ends.push_back(numbers.whole);
  }
  NSFR_RETURN_IF_ERROR(in.status());
  return numbers;
}

// The headers that end with a line, and have the number of blocks on a line of
// its own. If there are none, all that are possible.
std::vector<Plot3dHeader> LikelyHeaders(const Plot3dNumbers& numbers) {
  const std::vector<Plot3dHeader> possible =
      PossibleHeaders([&](int64_t index) -> int64_t {
        return index < numbers.whole && numbers.values[index] < 1e15
                   ? std::llround(numbers.values[index])
                   : 0;
      });
  const auto ends_line = [&](int64_t count) {
    return std::ranges::binary_search(numbers.line_ends, count);
  };
  std::vector<Plot3dHeader> tidy = possible;
  std::erase_if(tidy, [&](const Plot3dHeader& header) {
    // The line "1 I J" is a 3D header, unless just two coordinates follow for
    // each point.
    const bool is_one_plane =
        header.length() == 3 && header.has_count &&
        static_cast<double>(numbers.values.size()) == 3 + 2 * header.Points();
    return !ends_line(header.length()) ||
           (header.has_count != ends_line(1) && !is_one_plane);
  });
  return tidy.empty() ? possible : tidy;
}

}  // namespace

absl::StatusOr<BlockGrid> ReadPlot3dText(absl::string_view text,
                                         int64_t max_bytes) {
  const absl::StatusOr<Plot3dNumbers> numbers = ReadNumbers(text, max_bytes);
  NSFR_RETURN_IF_ERROR(numbers.status());
  const std::vector<double>& values = numbers->values;
  const std::vector<Plot3dHeader> headers = LikelyHeaders(*numbers);
  if (headers.empty())
    return BadInput(
        "it starts with whole numbers, as a Plot3D grid does, but they are not "
        "the sizes of blocks");
  const auto after = [&](const Plot3dHeader& header) {
    return static_cast<double>(std::ssize(values) - header.length());
  };
  std::vector<std::pair<const Plot3dHeader*, bool>> fits;
  for (const Plot3dHeader& header : headers) {
    for (const int iblanks : {0, 1}) {
      if (after(header) == (header.dimension + iblanks) * header.Points())
        fits.emplace_back(&header, iblanks == 1);
    }
  }
  if (fits.size() > 1)
    return BadInput("it may be ", fits[0].first->Describe(), ", or ",
                    fits[1].first->Describe(),
                    ". Put the number of blocks on the first line, and each "
                    "block's sizes on a line of their own");
  if (fits.empty()) {
    const Plot3dHeader& header = headers[0];
    const double needed = header.dimension * header.Points();
    return BadInput(absl::StrFormat(
        "its header is that of %s, which has %.0f coordinates, but %.0f "
        "numbers follow. %s",
        header.Describe(), needed, after(header),
        after(header) < needed + header.Points()
            ? "The file is cut short or damaged: export it again"
            : "It may be a solution or a function file, and not the grid"));
  }
  const auto [header, has_iblank] = fits[0];
  int64_t place = header->length();
  bool are_whole = true;
  absl::StatusOr<BlockGrid> grid = ReadPlot3dBlocks(
      *header, has_iblank, [&] { return values[place++]; },
      [&] {
        are_whole &= values[place] == std::round(values[place]);
        return values[place++];
      },
      max_bytes);
  if (are_whole) return grid;
  return BadInput("its header is that of ", header->Describe(),
                  ", but each point has one more number, which is not whole as "
                  "IBLANK is. If it is z, give each block three sizes");
}

}  // namespace nsfr
