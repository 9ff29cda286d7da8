// summary.json, in which the errors of a scalar stand under its own name.
#ifndef NSFR_DRIVERS_OUTPUT_SUMMARY_FILE_H_
#define NSFR_DRIVERS_OUTPUT_SUMMARY_FILE_H_

#include <string>
#include <vector>

#include "drivers/output/summary.pb.h"
#include "drivers/text/file.h"

namespace nsfr {

// The text of summary.json.
std::string SummaryJson(pb::Summary summary);

// Reads a summary.json that any release of nsfr has written.
absl::Status ReadSummary(const Path& path, pb::Summary& summary);

// Replaces a list of the summary by these columns.
void SetColumns(const std::vector<std::string>& names,
                const std::vector<double>& values,
                google::protobuf::RepeatedPtrField<pb::Column>& columns);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_SUMMARY_FILE_H_
