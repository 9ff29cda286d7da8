#include "drivers/study/history.h"

#include <algorithm>
#include <cmath>
#include <fstream>

#include "absl/strings/str_split.h"
#include "drivers/checkpoint/checkpoint_file.h"
#include "drivers/output/folder.h"
#include "drivers/text/csv.h"
#include "drivers/text/suggest.h"
#include "mesh/support/status.h"

namespace nsfr {

absl::StatusOr<std::vector<double>> ReadHistoryColumn(
    const Path& folder, const std::string& column) {
  std::ifstream file(folder / kHistoryName);
  const std::vector<std::string> names = ReadCsvHeader(file);
  const size_t index =
      std::ranges::find(names, EscapeSpreadsheetFormula(column)) -
      names.begin();
  if (index == names.size()) {
    return BadInput((folder / kHistoryName).string(), " has no column \"",
                    column, "\". ", Suggest(column, names));
  }
  std::vector<double> values;
  for (std::string line; std::getline(file, line);) {
    const std::vector<absl::string_view> cells = absl::StrSplit(line, ',');
    double value = 0;
    if (cells.size() == names.size() &&
        absl::SimpleAtod(cells[index], &value)) {
      values.push_back(value);
    }
  }
  return values;
}

absl::StatusOr<double> NodalDistance(const Path& folder, const Path& other) {
  const auto first = CheckpointFile::Open(folder / kCheckpointName);
  const auto second = CheckpointFile::Open(other / kCheckpointName);
  NSFR_RETURN_IF_ERROR(first.status());
  NSFR_RETURN_IF_ERROR(second.status());
  const auto nodes = [](const StateShape& shape) {
    return std::tuple(shape.elements, shape.dimension, shape.degree,
                      shape.variables, shape.on_gauss_nodes,
                      shape.mesh_fingerprint[0]);
  };
  if (nodes((*first)->shape()) != nodes((*second)->shape())) {
    return BadInput("refine.reference needs the same nodes in every run, but ",
                    folder.string(), " and ", other.string(),
                    " differ. To refine in space, give the case an "
                    "exact solution");
  }
  double sum = 0;
  for (int64_t element = 0; element < (*first)->shape().elements; ++element) {
    const absl::StatusOr<std::vector<double>> a =
        (*first)->ReadElements(element, 1);
    const absl::StatusOr<std::vector<double>> b =
        (*second)->ReadElements(element, 1);
    NSFR_RETURN_IF_ERROR(a.status());
    NSFR_RETURN_IF_ERROR(b.status());
    for (size_t i = 0; i < a->size(); ++i)
      sum += std::pow((*a)[i] - (*b)[i], 2);
  }
  return std::sqrt(sum);
}

}  // namespace nsfr
