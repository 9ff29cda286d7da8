#include "drivers/text/text_table.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

using Cells = std::vector<std::string>;

// In the order in which they are preferred. A space stands for any white space.
constexpr absl::string_view kSeparators = "\t;| ,";
constexpr absl::string_view kCommentMarks = "#%!/";
constexpr size_t kLinesSurveyed = 2000;

// Fortran may write D for the exponent.
std::optional<double> ToNumber(const std::string& cell) {
  if (cell.empty() || cell.back() == ',' || cell.front() == ',')
    return std::nullopt;
  double number = 0;
  if (!absl::SimpleAtod(
          absl::StrReplaceAll(cell, {{",", "."}, {"D", "e"}, {"d", "e"}}),
          &number))
    return std::nullopt;
  return number;
}

int CountNumbers(const Cells& cells) {
  return static_cast<int>(std::ranges::count_if(
      cells,
      [](const std::string& cell) { return ToNumber(cell).has_value(); }));
}

// Quotes and brackets keep a cell whole, and " #" starts a comment.
Cells Split(absl::string_view line, char separator) {
  Cells cells(1);
  bool quoted = false;
  int depth = 0;
  for (size_t i = 0; i < line.size(); ++i) {
    const char c = line[i];
    if (!quoted && c == '#' && i > 0 && line[i - 1] == ' ') break;
    if (c == '"') quoted = !quoted;
    if (c == '(' || c == '[') ++depth;
    if (c == ')' || c == ']') --depth;
    const bool parts =
        separator == ' ' ? absl::ascii_isspace(c) : c == separator;
    if (parts && !quoted && depth <= 0) {
      cells.emplace_back();
    } else if (c != '"') {
      cells.back() += c;
    }
  }
  for (std::string& cell : cells) absl::StripAsciiWhitespace(&cell);
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  if (separator == ' ' || separator == '|') std::erase(cells, "");
  return cells;
}

bool IsRow(const Cells& cells, const TableRows& wanted) {
  const int numbers = CountNumbers(cells);
  const int64_t texts =
      std::ssize(cells) - std::ranges::count(cells, "") - numbers;
  return numbers >= wanted.least_numbers &&
         (ToNumber(cells[0]) || texts < numbers || texts <= wanted.texts);
}

bool IsComment(absl::string_view line) {
  line = absl::StripLeadingAsciiWhitespace(line);
  // These are a spreadsheet's errors, and stand for numbers.
  for (const char* error :
       {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?"}) {
    if (absl::StartsWith(line, error)) return false;
  }
  return line.empty() || absl::StrContains(kCommentMarks, line[0]);
}

// The separator that gives the most rows, and then leaves the fewest of their
// cells unread. So a comma is a decimal one wherever that does as well.
char FindSeparator(const std::vector<absl::string_view>& lines,
                   const TableRows& wanted) {
  return std::ranges::max(kSeparators, {}, [&](char separator) {
    std::pair<int, int64_t> score = {};
    for (size_t i = 0; i < lines.size();
         i += 1 + lines.size() / kLinesSurveyed) {
      const Cells cells = Split(lines[i], separator);
      if (IsComment(lines[i]) || !IsRow(cells, wanted)) continue;
      ++score.first;
      score.second -= std::ssize(cells) - CountNumbers(cells);
    }
    return score;
  });
}

// The cells of a line before the rows, if it has `width` of them. Its separator
// need not be that of the rows, and a unit may stand apart from its name.
std::optional<Cells> Headings(absl::string_view line, char separator,
                              int width) {
  line.remove_prefix(std::min(
      line.find_first_not_of(std::string(kCommentMarks) + " "), line.size()));
  if (absl::StartsWithIgnoreCase(line, "variables") &&
      absl::StrContains(line, '='))
    line.remove_prefix(line.find('=') + 1);
  for (const char other : separator == ' '
                              ? std::string(",\t; ")
                              : separator + std::string(kSeparators)) {
    Cells cells = Split(line, other);
    if (other == ' ' && std::ssize(cells) > width)
      std::erase_if(cells, [](const std::string& cell) {
        return cell[0] == '(' || cell[0] == '[';
      });
    // The last columns may be empty.
    if (std::ssize(cells) == width ||
        (std::ssize(cells) > width && other == separator && other != ' '))
      return cells;
  }
  return std::nullopt;
}

std::string WithoutUnit(absl::string_view heading) {
  return std::string(absl::StripAsciiWhitespace(
      heading.substr(0, heading.find_first_of("(["))));
}

}  // namespace

absl::StatusOr<TextTable> TextTable::Parse(absl::string_view text,
                                           const TableRows& wanted) {
  // A typographic minus and dash, and a space that does not break.
  const std::string plain = absl::StrReplaceAll(
      text, {{"\u2212", "-"}, {"\u2013", "-"}, {"\u00A0", " "}});
  const std::vector<absl::string_view> lines = absl::StrSplit(plain, '\n');
  const char separator = FindSeparator(lines, wanted);
  TextTable table;
  std::map<int, int> widths;
  std::optional<int> gap;  // The first line of text after a row.
  for (int line = 1; line <= std::ssize(lines); ++line) {
    Cells cells = Split(lines[line - 1], separator);
    if (IsComment(lines[line - 1]) || cells.empty()) continue;
    // A row that has lost cells must not be taken for text.
    const bool is_row =
        IsRow(cells, wanted) || (!table.rows_.empty() && ToNumber(cells[0]));
    if (!is_row && !table.rows_.empty() && !gap) gap = line;
    if (!is_row) continue;
    if (gap) {
      return BadInput("line ", *gap, ": \"",
                      absl::StripAsciiWhitespace(lines[*gap - 1]).substr(0, 60),
                      "\" stands between the rows. Keep one table in the file, "
                      "and start other lines with #");
    }
    ++widths[static_cast<int>(cells.size())];
    for (const std::string& cell : cells)
      table.has_decimal_points_ |=
          absl::StrContains(cell, '.') && ToNumber(cell);
    table.rows_.push_back({line, std::move(cells)});
  }
  if (std::ssize(table.rows_) < wanted.least)
    return BadInput("it needs at least ",
                    wanted.least > 1 ? "two rows, each" : "one row,", " of ",
                    wanted.least_numbers > 1 ? "two numbers" : "one number",
                    " or more");
  for (const auto& [width, count] : widths) {
    if (table.width_ == 0 || count >= widths[table.width_])
      table.width_ = width;
  }
  // A first row that has lost a number must not be taken for a heading.
  const auto cells_above = [&](int lines_up) {
    const int line = table.rows_[0].line - lines_up;
    return line < 1 || IsComment(lines[line - 1])
               ? Cells()
               : Split(lines[line - 1], separator);
  };
  if (const Cells cells = cells_above(1);
      std::ssize(cells) == table.width_ && CountNumbers(cells) > 0 &&
      (ToNumber(cells[0]) || cells_above(2).size() == cells.size()))
    table.rows_.insert(table.rows_.begin(), {table.rows_[0].line - 1, cells});
  // Between spaces a missing cell would shift the others, as a stray comma
  // would.
  for (const auto& [line, cells] : table.rows_) {
    if (std::ssize(cells) > table.width_ ||
        (separator == ' ' && std::ssize(cells) < table.width_))
      return BadInput("line ", line, ": it has ", cells.size(),
                      " cells, and most rows have ", table.width_);
  }
  for (int line = table.rows_[0].line - 1; line > 0; --line) {
    if (auto cells = Headings(lines[line - 1], separator, table.width_))
      table.headings_.push_back(*std::move(cells));
  }
  return table;
}

bool TextTable::IsNumber(const std::string& cell) {
  return ToNumber(cell).has_value();
}

absl::StatusOr<int> TextTable::Find(const std::string& column) const {
  if (int number = 0;
      absl::SimpleAtoi(column, &number) && number >= 1 && number <= width_)
    return number - 1;
  for (int leniency = 0; leniency < 3; ++leniency) {
    const auto matches = [&](const std::string& heading) {
      return leniency == 0 ? heading == column
             : leniency == 1
                 ? WithoutUnit(heading) == column
                 : absl::EqualsIgnoreCase(WithoutUnit(heading), column);
    };
    for (const Cells& headings : headings_) {
      const auto count = std::ranges::count_if(headings, matches);
      if (count > 1)
        return BadInput("several columns have the heading \"", column,
                        "\". Give its number");
      if (count == 1)
        return static_cast<int>(std::ranges::find_if(headings, matches) -
                                headings.begin());
    }
  }
  return BadInput("it has no column \"", column, "\". ", DescribeColumns());
}

std::vector<std::string> TextTable::Texts(int column) const {
  std::vector<std::string> texts;
  texts.reserve(rows_.size());
  for (const auto& [line, cells] : rows_)
    texts.push_back(column < std::ssize(cells) ? cells[column] : "");
  return texts;
}

absl::StatusOr<std::vector<double>> TextTable::Numbers(int column) const {
  std::vector<double> numbers;
  for (const std::string& cell : Texts(column)) {
    const int line = LineOf(numbers.size());
    const std::optional<double> number = ToNumber(cell);
    if (!number || !std::isfinite(*number))
      return BadInput("line ", line, ": column ", column + 1, " has \"",
                      cell.substr(0, 40), "\", which is no finite number");
    if (has_decimal_points_ && absl::StrContains(cell, ','))
      return BadInput("line ", line, ": the comma in ", cell,
                      " may be a decimal one, or group thousands. Write all "
                      "numbers with one decimal mark, and without grouping");
    numbers.push_back(*number);
  }
  return numbers;
}

std::string TextTable::DescribeColumns() const {
  if (headings_.empty())
    return absl::StrCat("Its ", width_,
                        " columns have no headings, so give a number");
  // A row of units stands below the names.
  const auto named = std::ranges::find_if(headings_, [](const Cells& cells) {
    return !WithoutUnit(cells[0]).empty();
  });
  return absl::StrCat(
      "Its columns are \"",
      absl::StrJoin(named == headings_.end() ? headings_[0] : *named, "\", \""),
      "\"");
}

}  // namespace nsfr
