#include "drivers/case/checked_formulas.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "operators/element/inputs.h"

namespace nsfr {

namespace {

Evaluator Bounded(Expression expression, const Components& components) {
  for (size_t i = 0; i < components.size(); ++i) {
    if (components[i].adjust) {
      const int term =
          components[i].adjust(expression, expression.outputs()[i].term);
      expression.outputs()[i].term = term;
    }
    double& above = expression.outputs()[i].above;
    if (components[i].positive) above = 0;
    if (components[i].not_negative) above = -std::numeric_limits<double>::min();
  }
  return Evaluator(std::move(expression));
}

std::string DescribeMiss(const Term& lookup, const Evaluator& evaluator) {
  const LookupTable& table = *lookup.table;
  int k = 0;
  while (k + 1 < table.arguments() &&
         table.Covers(k, evaluator.ValueOf(lookup.inputs[k])))
    ++k;
  return absl::StrCat(
      table.arguments() > 1 ? absl::StrCat("argument ", k + 1, " of ") : "",
      "the table \"", table.name(), "\" runs from ", table.knots(k).front(),
      " to ", table.knots(k).back(), ", and so lacks ",
      evaluator.ValueOf(lookup.inputs[k]));
}

}  // namespace

void FormulaErrors::Report(double time, const Point& x,
                           absl::FunctionRef<absl::Status()> reason) {
  const std::lock_guard lock(mutex_);
  if (!first_.ok() && where_ <= std::tuple(time, x)) return;
  where_ = {time, x};
  first_ = reason();
}

CheckedFormulas::CheckedFormulas(Expression expression, Components components,
                                 std::shared_ptr<FormulaErrors> errors,
                                 const Origin& origin, int dimension)
    : components_(std::move(components)),
      evaluator_(Bounded(std::move(expression), components_)),
      errors_(std::move(errors)),
      origin_(origin),
      dimension_(dimension) {}

void CheckedFormulas::operator()(const Point& x, double time, double* values,
                                 const double* state,
                                 const std::string& advice) {
  evaluator_(x, time, state, values);
  for (int i = 0; i < std::ssize(components_); ++i) {
    const double value = values[i];
    if (expression()->outputs()[i].Allows(value)) continue;
    const Component& component = components_[i];
    errors_->Report(time, x, [&] {
      const std::string formula = "\"" + component.formula + "\"";
      const std::string place =
          absl::StrCat(Describe(x, dimension_), " and t = ", time);
      if (const Term* lookup = evaluator_.MissedTable(i))
        return origin_.Refuse(component.field, formula,
                              DescribeMiss(*lookup, evaluator_),
                              ". It is wanted at ", place);
      return origin_.Refuse(component.field, formula, "gives ",
                            std::isnan(value) ? "NaN" : absl::StrCat(value),
                            " at ", place, ", but must be ",
                            component.positive       ? "positive and finite"
                            : component.not_negative ? "finite and not negative"
                                                     : "finite",
                            advice);
    });
  }
}

StateFunction CheckedFormulas::OfState(const Equation& equation,
                                       bool steady) const {
  Scheme scheme;
  scheme.dimension = dimension_;
  scheme.equation = equation;
  return {[scheme, checked = *this,
           inputs = std::vector<double>(scheme.variables())](
              const Point& x, double time, const double* state,
              double* values) mutable {
            std::copy_n(state, inputs.size(), inputs.begin());
            scheme.model().FromConservative(scheme.dimension, inputs.data());
            // Such a stage fails anyway, and the formulas are not to blame.
            if (!AreValidInputs(scheme, inputs)) {
              std::fill_n(values, inputs.size(), 0.0);
              return;
            }
            std::string advice;
            for (const Variable& scalar : scheme.layout().scalars()) {
              if (inputs[scalar.first] < 0)
                advice = ". A step has taken " + scalar.name +
                         " below zero there. If the formula does not "
                         "allow that, write max(" +
                         scalar.name + ", 0)";
            }
            checked(x, time, values, state, advice);
          },
          steady, expression()};
}

}  // namespace nsfr
