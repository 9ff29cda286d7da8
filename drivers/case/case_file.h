// Reads a case file, applies its overrides, validates it and fills in defaults.
#ifndef NSFR_DRIVERS_CASE_CASE_FILE_H_
#define NSFR_DRIVERS_CASE_CASE_FILE_H_

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "drivers/case/case.pb.h"
#include "drivers/text/message.h"

namespace nsfr {

class LookupTable;

// A validated case, with its overrides applied and its defaults filled in.
struct CaseFile {
  pb::Case spec;
  Origin origin;
  // Whether time.method and scheme.dissipation were left to their defaults.
  bool method_is_default = false;
  bool dissipation_is_default = false;
  // The tables that ReadTable() has read, by their serialized entries. Each
  // formula of the mesh, and each set of functions, asks for them again.
  mutable std::map<std::string, std::shared_ptr<const LookupTable>> tables = {};
};

// Whether the case marches in time but gives no step, CFL number or tolerance.
bool HasDefaultStepRule(const pb::Case& spec);

// Variants of the case with one or both of the defaults of earlier releases:
// Lax-Friedrichs dissipation, and SSPRK3 under error control. A run that such a
// release saved is matched against these, and keeps its defaults.
std::vector<pb::Case> WithEarlierDefaults(const CaseFile& file);

// Reads the case at `path`. Each override is "path=value" (see SetField) or
// "let.NAME=formula". The paths of the mesh and the checkpoint become absolute.
absl::StatusOr<CaseFile> ReadCase(const Path& path,
                                  absl::Span<const std::string> overrides);

// Like ReadCase(), but takes the file's contents. `path` serves only for error
// messages and to resolve relative paths.
absl::StatusOr<CaseFile> ParseCase(
    std::string bytes, const Path& path,
    absl::Span<const std::string> overrides = {});

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_CASE_FILE_H_
