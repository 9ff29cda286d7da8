// Reads the probes of output.probe_file.
#ifndef NSFR_DRIVERS_CASE_PROBE_FILE_H_
#define NSFR_DRIVERS_CASE_PROBE_FILE_H_

#include <string>

#include "absl/status/status.h"
#include "drivers/case/case.pb.h"

namespace nsfr {

// Appends a probe to the case for each row of a table, whose file has these
// `bytes`. Columns that are headed x, y, z and name are taken for those.
// Without such headings each column is an axis, but for a first one of text. A
// probe with no name is called p1, p2 and so on, after its row.
absl::Status AppendProbes(std::string bytes, pb::Case& spec);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_PROBE_FILE_H_
