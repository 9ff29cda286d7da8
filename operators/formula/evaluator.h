// Evaluates an expression's outputs, one point at a time.
#ifndef NSFR_OPERATORS_FORMULA_EVALUATOR_H_
#define NSFR_OPERATORS_FORMULA_EVALUATOR_H_

#include <cmath>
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

  // The term of a table that lacks the point of the last call, and is needed by
  // this output. Null if there is none.
  const Term* MissedTable(int output) const {
    for (const int at :
         expression_->Needed({expression_->outputs()[output].term})) {
      const Term& term = expression_->terms()[at];
      if (term.table && std::isnan(values_[at]) &&
          !std::isnan(ValueOf(term.inputs[0])))
        return &term;
    }
    return nullptr;
  }

  // The value that a term had in the last call.
  double ValueOf(int term) const { return values_[term]; }

 private:
  std::shared_ptr<const Expression> expression_;
  std::vector<int> needed_;
  std::vector<double> values_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_FORMULA_EVALUATOR_H_
