// Cases for the tests of the drivers.
#ifndef NSFR_DRIVERS_TESTING_SAMPLE_CASE_H_
#define NSFR_DRIVERS_TESTING_SAMPLE_CASE_H_

#include <string>
#include <vector>

#include "drivers/case/case_file.h"
#include "gtest/gtest.h"

namespace nsfr {

inline constexpr char kGasCase[] = R"(physics { euler {} }
mesh { box { lower: [0, 0] upper: [2, 1] elements: [4, 2] } }
initial { density: "1 + x" velocity: ["y", "t"] pressure: "2" }
time { end: 1 })";

inline constexpr char kScalarCase[] = R"(physics { burgers {} }
mesh { box { lower: [0] upper: [1] elements: [4] } }
initial { u: "1" }
time { end: 1 })";

// Parses `text` as a case file named "case".
inline absl::StatusOr<CaseFile> SampleCase(
    const std::string& text, const std::vector<std::string>& overrides = {}) {
  return ParseCase(text, "case", overrides);
}

// Succeeds if the error message of `result`, a StatusOr, contains `part`.
template <class Result>
testing::AssertionResult Says(const Result& result, const std::string& part) {
  const std::string message(result.status().message());
  if (message.find(part) != std::string::npos)
    return testing::AssertionSuccess();
  return testing::AssertionFailure() << "the message is \"" << message << "\"";
}

}  // namespace nsfr

#endif  // NSFR_DRIVERS_TESTING_SAMPLE_CASE_H_
