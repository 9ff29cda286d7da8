#include "drivers/study/history.h"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <limits>

#include "absl/strings/str_split.h"
#include "drivers/output/checkpoint_file.h"
#include "drivers/output/folder.h"
#include "drivers/text/csv.h"
#include "drivers/text/suggest.h"
#include "mesh/status.h"

namespace nsfr {

absl::StatusOr<std::vector<double>> ReadHistoryColumn(
    const Path& folder, const std::string& column) {
  std::ifstream file(folder / kHistoryName);
  std::string line;
  std::getline(file, line);
  std::vector<std::string> names(1);
  bool quoted = false;
  for (const char c : line) {
    if (c == '"') quoted = !quoted;
    if (c == ',' && !quoted) {
      names.emplace_back();
    } else {
      names.back() += c;
    }
  }
  const size_t index =
      std::find(names.begin(), names.end(), CsvText(column)) - names.begin();
  if (index == names.size()) {
    return BadInput((folder / kHistoryName).string(), " has no column \"",
                    column, "\". ", Suggest(column, names));
  }
  std::vector<double> values;
  while (std::getline(file, line)) {
    const std::vector<absl::string_view> cells = absl::StrSplit(line, ',');
    double value = 0;
    if (cells.size() == names.size() &&
        absl::SimpleAtod(cells[index], &value)) {
      values.push_back(value);
    }
  }
  return values;
}

absl::StatusOr<double> HistoryMean(const Path& folder, const pb::Mean& mean) {
  const absl::StatusOr<std::vector<double>> times =
      ReadHistoryColumn(folder, "time");
  const absl::StatusOr<std::vector<double>> values =
      ReadHistoryColumn(folder, mean.column());
  NSFR_RETURN_IF_ERROR(times.status());
  NSFR_RETURN_IF_ERROR(values.status());
  double sum = 0;
  double count = 0;
  // Row 0 is the initial state, not a step.
  for (size_t i = 1; i < std::min(times->size(), values->size()); ++i) {
    const double before = (*times)[i - 1];
    const double time = (*times)[i];
    if (time < mean.from()) continue;
    if (mean.from() == mean.to()) {
      return std::lerp((*values)[i - 1], (*values)[i],
                       (mean.from() - before) / (time - before));
    }
    if (time > mean.to()) break;
    sum += (*values)[i];
    ++count;
  }
  return count > 0 ? sum / count : std::numeric_limits<double>::quiet_NaN();
}

absl::StatusOr<double> NodalDistance(const Path& folder, const Path& other) {
  const auto first = CheckpointFile::Open(folder / kCheckpointName);
  const auto second = CheckpointFile::Open(other / kCheckpointName);
  NSFR_RETURN_IF_ERROR(first.status());
  NSFR_RETURN_IF_ERROR(second.status());
  const auto nodes = [](const pb::CheckpointHeader& header) {
    return std::tuple(header.elements(), header.dimension(), header.degree(),
                      header.variables(), header.nodes(),
                      header.mesh_fingerprint());
  };
  if (nodes((*first)->header()) != nodes((*second)->header())) {
    return BadInput("refine.reference needs the same nodes in every run, but ",
                    folder.string(), " and ", other.string(),
                    " differ. To refine in space, give the case an "
                    "exact solution");
  }
  double sum = 0;
  for (int64_t element = 0; element < (*first)->header().elements();
       ++element) {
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
