// Reads the tables that a case's formulas call.
#ifndef NSFR_DRIVERS_CASE_TABLES_H_
#define NSFR_DRIVERS_CASE_TABLES_H_

#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "drivers/case/case_file.h"
#include "operators/formula/lookup_table.h"

namespace nsfr {

// Reads the file of the case's entry `index` of `table`, the first time that it
// is asked for. Not thread-safe.
absl::StatusOr<std::shared_ptr<const LookupTable>> ReadTable(
    const CaseFile& file, int index);

// A hash of the numbers of all the case's tables, or empty if it has none.
absl::StatusOr<std::string> FingerprintOfTables(const CaseFile& file);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_TABLES_H_
