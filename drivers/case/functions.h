// The formulas of a case as functions, each checking the values that it gives.
#ifndef NSFR_DRIVERS_CASE_FUNCTIONS_H_
#define NSFR_DRIVERS_CASE_FUNCTIONS_H_

#include <memory>
#include <mutex>
#include <tuple>

#include "absl/status/statusor.h"
#include "drivers/case/case_file.h"
#include "drivers/case/domain.h"
#include "operators/element/forcing.h"

namespace nsfr {

// Hears of values that are not finite, or not positive where they must be.
class FormulaErrors {
 public:
  // Any thread may call it. The earliest error, by time then place, stays.
  void Report(double time, const Point& x,
              absl::FunctionRef<absl::Status()> reason);

  const absl::Status& first() const { return first_; }

 private:
  std::mutex mutex_;
  std::tuple<double, Point> where_;
  absl::Status first_;
};

// States give the values of the equation's kState. Absent functions are empty.
struct CaseFunctions {
  PointFunction initial;
  // If the gas starts from a checkpoint but its scalars from formulas: a gas of
  // density 1 at rest, with those scalars.
  PointFunction initial_scalars;
  PointFunction exact;
  Forcing forcing;
  std::shared_ptr<FormulaErrors> errors;
};

// `file` must outlive the functions. If `silent`, random() gives its mean.
absl::StatusOr<CaseFunctions> MakeFunctions(const CaseFile& file,
                                            const Domain& domain,
                                            bool silent = false);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_FUNCTIONS_H_
