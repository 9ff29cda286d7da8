// Evaluates an expression's outputs, one point at a time.
#ifndef NSFR_OPERATORS_FORMULA_EVALUATOR_H_
#define NSFR_OPERATORS_FORMULA_EVALUATOR_H_

#include <memory>
#include <utility>
#include <vector>

#include "operators/formula/expression.h"

namespace nsfr {

// Evaluates an Expression at single points. A call writes scratch memory, so
// each thread needs its own copy. The copies share the expression.
class Evaluator {
 public:
  explicit Evaluator(Expression expression)
      : expression_(std::make_shared<const Expression>(std::move(expression))),
        needed_(expression_->Needed(expression_->OutputTerms())),
        values_(expression_->terms().size()) {}

  const std::shared_ptr<const Expression>& expression() const {
    return expression_;
  }

  // Writes one value for each output. `state` may be null if no output depends
  // on it.
  void operator()(const Point& x, double time, const double* state,
                  double* outputs) {
    expression_->Evaluate(needed_, x, time, state, values_.data());
    for (const Expression::Output& output : expression_->outputs())
      *outputs++ = values_[output.term];
  }

 private:
  std::shared_ptr<const Expression> expression_;
  std::vector<int> needed_;
  std::vector<double> values_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_FORMULA_EVALUATOR_H_
