// Validation of the fields of a case.
#ifndef NSFR_DRIVERS_CASE_RULES_H_
#define NSFR_DRIVERS_CASE_RULES_H_

#include <cstdint>
#include <string>

#include "absl/status/status.h"
#include "absl/strings/str_join.h"
#include "drivers/text/message.h"

namespace nsfr {

// The bound on the size of a case's numbers. Larger ones would overflow when
// the scheme multiplies them.
inline constexpr double kHuge = 1e50;

// A list for a message, such as "[1, 2]".
template <class List>
std::string Bracketed(const List& list) {
  return absl::StrCat("[", absl::StrJoin(list, ", "), "]");
}

// Checks fields and keeps the first failure. Make any number of checks, then
// read status(). Each `field` is a path such as "scheme.degree", from which the
// error gets its line. `origin` must outlive this object.
class Rules {
 public:
  explicit Rules(const Origin& origin) : origin_(origin) {}

  const absl::Status& status() const { return status_; }

  // Unless `holds`, fails with "FIELD = VALUE: RULE". The pieces of `rule` are
  // concatenated.
  template <class Value, class... Rule>
  void Require(bool holds, const std::string& field, const Value& value,
               const Rule&... rule) {
    if (!holds) status_.Update(origin_.Refuse(field, value, rule...));
  }

  // Unless `present`, fails with "FIELD is missing", followed by `advice`.
  void Given(bool present, const std::string& field,
             absl::string_view advice = "") {
    if (!present)
      status_.Update(origin_.RefuseField(field, "is missing", advice));
  }

  void Above(const std::string& field, double value, double bound) {
    Require(value > bound && value < kHuge, field, value,
            "must be finite and greater than ", bound);
  }

  // Requires 1 / kHuge <= value < kHuge, so that it is safe to divide by
  // `value`.
  void Positive(const std::string& field, double value) {
    Above(field, value, 0);
    AtLeast(field, value, 1 / kHuge);
  }

  void AtLeast(const std::string& field, double value, double bound) {
    Require(value >= bound && value < kHuge, field, value,
            "must be finite and at least ", bound);
  }

  // Requires low <= value <= high.
  void Between(const std::string& field, int64_t value, int64_t low,
               int64_t high) {
    Require(value >= low && value <= high, field, value, "must be from ", low,
            " to ", high);
  }

  template <class List>
  void OnePerAxis(const std::string& field, const List& list, int dimension) {
    Require(std::ssize(list) == dimension, field, Bracketed(list), "has ",
            list.size(), " entries, but needs one for each of the mesh's ",
            dimension, " dimensions");
  }

  // Requires one finite coordinate for each axis.
  template <class List>
  void Coordinates(const std::string& field, const List& list, int dimension) {
    Given(!list.empty(), field);
    OnePerAxis(field, list, dimension);
    for (const double x : list) Above(field, x, -kHuge);
  }

 private:
  const Origin& origin_;
  absl::Status status_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_RULES_H_
