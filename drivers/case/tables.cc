#include "drivers/case/tables.h"

#include <algorithm>
#include <bit>
#include <vector>

#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "drivers/text/encoding.h"
#include "drivers/text/text_table.h"
#include "mesh/support/mix.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

constexpr int64_t kMaxTableBytes = 64 << 20;

// The columns of the arguments, and then that of the values.
absl::StatusOr<std::vector<int>> ColumnsOf(const pb::Table& spec,
                                           const TextTable& text) {
  std::vector<std::string> wanted(spec.over().begin(), spec.over().end());
  if (wanted.empty()) wanted.emplace_back("1");
  if (spec.has_column()) wanted.push_back(spec.column());
  std::vector<int> columns;
  for (const std::string& name : wanted) {
    const absl::StatusOr<int> column = text.Find(name);
    NSFR_RETURN_IF_ERROR(column.status());
    if (std::ranges::count(columns, *column) > 0)
      return BadInput("its column ", *column + 1,
                      " is used twice. Give the arguments in over, and the "
                      "values in column");
    columns.push_back(*column);
  }
  if (spec.has_column()) return columns;
  if (text.width() != std::ssize(columns) + 1)
    return BadInput("say in column which one holds the values. ",
                    text.DescribeColumns());
  int other = 0;
  while (std::ranges::count(columns, other) > 0) ++other;
  columns.push_back(other);
  return columns;
}

// `columns` holds the numbers of the arguments, and then the values.
absl::StatusOr<LookupTable> OnGrid(
    const std::string& name, const TextTable& text,
    const std::vector<std::vector<double>>& columns) {
  std::vector<std::vector<double>> knots(columns.begin(), columns.end() - 1);
  std::vector<size_t> counts;
  double size = 1;
  for (std::vector<double>& own : knots) {
    std::ranges::sort(own);
    own.erase(std::unique(own.begin(), own.end()), own.end());
    if (own.size() < 2)
      return BadInput("an argument is ", own[0], " in every row");
    counts.push_back(own.size());
    size *= static_cast<double>(own.size());
  }
  const std::vector<double>& given = columns.back();
  const auto refuse_gaps = [&] {
    return BadInput("its arguments take ", absl::StrJoin(counts, " by "),
                    " values, but its ", given.size(),
                    " rows do not hold every combination. Interpolate "
                    "scattered points to a grid first");
  };
  if (size > static_cast<double>(given.size())) return refuse_gaps();
  std::vector<double> values(static_cast<size_t>(size));
  std::vector<int> lines(values.size());
  for (size_t row = 0; row < given.size(); ++row) {
    size_t at = 0;
    for (size_t k = knots.size(); k-- > 0;)
      at = at * counts[k] +
           (std::ranges::lower_bound(knots[k], columns[k][row]) -
            knots[k].begin());
    if (lines[at] > 0 && values[at] != given[row]) {
      return BadInput("lines ", lines[at], " and ", text.LineOf(row),
                      " give the values ", values[at], " and ", given[row],
                      " at the same point, ", columns[0][row],
                      ". Remove one, or list every argument's column in over");
    }
    lines[at] = text.LineOf(row);
    values[at] = given[row];
  }
  if (std::ranges::count(lines, 0) > 0) return refuse_gaps();
  return LookupTable(name, std::move(knots), std::move(values));
}

absl::StatusOr<LookupTable> ParseTable(const pb::Table& spec,
                                       std::string bytes) {
  const absl::StatusOr<std::string> decoded = DecodeText(std::move(bytes));
  NSFR_RETURN_IF_ERROR(decoded.status());
  const absl::StatusOr<TextTable> text = TextTable::Parse(*decoded);
  NSFR_RETURN_IF_ERROR(text.status());
  const absl::StatusOr<std::vector<int>> places = ColumnsOf(spec, *text);
  NSFR_RETURN_IF_ERROR(places.status());
  std::vector<std::vector<double>> columns;
  for (const int place : *places) {
    absl::StatusOr<std::vector<double>> numbers = text->Numbers(place);
    NSFR_RETURN_IF_ERROR(numbers.status());
    columns.push_back(*std::move(numbers));
  }
  return OnGrid(spec.name(), *text, columns);
}

}  // namespace

absl::StatusOr<std::shared_ptr<const LookupTable>> ReadTable(
    const CaseFile& file, int index) {
  const pb::Table& spec = file.spec.table(index);
  std::shared_ptr<const LookupTable>& known =
      file.tables[spec.SerializeAsString()];
  if (known) return known;
  absl::StatusOr<LookupTable> table;
  NSFR_RETURN_IF_ERROR(file.origin.ParseFileOf(
      absl::StrCat("table[", index, "].path"), spec.path(), kMaxTableBytes,
      [&](std::string bytes) {
        return (table = ParseTable(spec, std::move(bytes))).status();
      }));
  known = std::make_shared<const LookupTable>(*std::move(table));
  return known;
}

absl::StatusOr<std::string> FingerprintOfTables(const CaseFile& file) {
  if (file.spec.table().empty()) return "";
  uint64_t hash = 0;
  const auto include = [&](const std::vector<double>& numbers) {
    for (const double number : numbers)
      hash = Mix(hash, std::bit_cast<uint64_t>(number));
  };
  for (int i = 0; i < file.spec.table_size(); ++i) {
    const auto table = ReadTable(file, i);
    NSFR_RETURN_IF_ERROR(table.status());
    for (int k = 0; k < (*table)->arguments(); ++k) include((*table)->knots(k));
    include((*table)->values());
  }
  return absl::StrFormat("%016x", hash);
}

}  // namespace nsfr
