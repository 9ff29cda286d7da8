// The command `nsfr version`.
#ifndef NSFR_DRIVERS_CLI_VERSION_H_
#define NSFR_DRIVERS_CLI_VERSION_H_

#include <string>

namespace nsfr {

// The version, the libraries and the SIMD target, on separate lines.
std::string VersionText();

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CLI_VERSION_H_
