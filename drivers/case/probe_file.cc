#include "drivers/case/probe_file.h"

#include <vector>

#include "drivers/text/encoding.h"
#include "drivers/text/text_table.h"
#include "mesh/support/status.h"

namespace nsfr {

absl::Status AppendProbes(std::string bytes, pb::Case& spec) {
  const absl::StatusOr<std::string> text = DecodeText(std::move(bytes));
  NSFR_RETURN_IF_ERROR(text.status());
  const bool is_1d = spec.mesh().box().lower_size() == 1;
  const absl::StatusOr<TextTable> table = TextTable::Parse(
      *text, {.least = 1, .least_numbers = is_1d ? 1 : 2, .texts = 2});
  NSFR_RETURN_IF_ERROR(table.status());

  std::vector<int> axes;
  for (const char* heading : {"x", "y", "z"}) {
    const absl::StatusOr<int> column = table->Find(heading);
    if (!column.ok()) break;
    axes.push_back(*column);
  }
  int names = table->Find("name").value_or(-1);
  if (names < 0 && !TextTable::IsNumber(table->Texts(0)[0]) &&
      std::ranges::count(axes, 0) == 0)
    names = 0;
  if (axes.empty()) {
    for (int column = 0; column < table->width(); ++column) {
      if (column != names) axes.push_back(column);
    }
  }
  if (axes.size() > 3)
    return BadInput("it has ", axes.size(),
                    " columns of numbers. Head the coordinates x, y and z");

  auto& probes = *spec.mutable_output()->mutable_probe();
  const int first = probes.size();
  for (const std::string& name : table->Texts(std::max(names, 0))) {
    const int row = probes.size() - first + 1;
    probes.Add()->set_name(names < 0 || name.empty() ? absl::StrCat("p", row)
                                                     : name);
  }
  for (const int axis : axes) {
    const absl::StatusOr<std::vector<double>> numbers = table->Numbers(axis);
    NSFR_RETURN_IF_ERROR(numbers.status());
    for (int row = 0; row < std::ssize(*numbers); ++row)
      probes[first + row].add_at((*numbers)[row]);
  }
  return absl::OkStatus();
}

}  // namespace nsfr
