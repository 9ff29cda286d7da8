// Formulas that check each value against the rule of its field.
#ifndef NSFR_DRIVERS_CASE_CHECKED_FORMULAS_H_
#define NSFR_DRIVERS_CASE_CHECKED_FORMULAS_H_

#include <functional>
#include <memory>
#include <mutex>
#include <string>
#include <tuple>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "drivers/case/case_file.h"
#include "flux/equation_traits.h"
#include "operators/element/forcing.h"
#include "operators/formula/evaluator.h"

namespace nsfr {

// Records when a formula gives a value that is not finite, or is out of its
// range, such as a negative density. The evaluation goes on, so the caller must
// look at first() afterwards. Each rank sees only its own errors.
class FormulaErrors {
 public:
  // Records the error that `reason` builds, unless one is already recorded that
  // is earlier, by time and then by position. Thread-safe.
  void Report(double time, const Point& x,
              absl::FunctionRef<absl::Status()> reason);

  // The earliest error, or OK. Do not call it while other threads may report.
  const absl::Status& first() const { return first_; }

 private:
  std::mutex mutex_;
  std::tuple<double, Point> where_;
  absl::Status first_;
};

// One formula of a case, with the field that it stands in.
struct Component {
  std::string field;
  std::string formula;
  bool positive = false;
  bool not_negative = false;
  // If not null, it changes the formula's term.
  std::function<int(Expression&, int term)> adjust = nullptr;
};

using Components = std::vector<Component>;

// Evaluates an expression that has an output for each component, and reports
// the values that break their rules. `origin` must outlive it.
class CheckedFormulas {
 public:
  CheckedFormulas(Expression expression, Components components,
                  std::shared_ptr<FormulaErrors> errors, const Origin& origin,
                  int dimension);

  const std::shared_ptr<const Expression>& expression() const {
    return evaluator_.expression();
  }

  // `advice` ends the message about a bad value.
  void operator()(const Point& x, double time, double* values,
                  const double* state = nullptr,
                  const std::string& advice = "");

  // The same function, for formulas of the state. It gives zeros for a state
  // that is not physical.
  StateFunction OfState(const Equation& equation, bool steady) const;

 private:
  Components components_;
  Evaluator evaluator_;
  std::shared_ptr<FormulaErrors> errors_;
  const Origin& origin_;
  int dimension_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_CHECKED_FORMULAS_H_
