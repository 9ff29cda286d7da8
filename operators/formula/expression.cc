#include "operators/formula/expression.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "basis/defect.h"

namespace nsfr {

double Term::Apply(const double* values) const {
  const double a = values[0];
  const double b = count > 1 ? values[1] : 0;
  if (call != nullptr) {
    if (count == 1) return reinterpret_cast<double (*)(double)>(call)(a);
    if (count == 2)
      return reinterpret_cast<double (*)(double, double)>(call)(a, b);
    return reinterpret_cast<double (*)(double, double, double, double)>(call)(
        a, b, values[2], values[3]);
  }
  using enum Operation;
  if (operation == kTable) return table->At(values);
  if (operation == kMultiply) return a * b;
  if (operation == kAdd) return a + b;
  if (operation == kSubtract) return a - b;
  if (operation == kDivide) return a / b;
  if (operation == kNegate) return -a;
  if (operation == kLess) return a < b;
  if (operation == kLessOrEqual) return a <= b;
  if (operation == kEqual) return a == b;
  if (operation == kNotEqual) return a != b;
  if (operation == kAnd) return a != 0 && b != 0;
  if (operation == kOr) return a != 0 || b != 0;
  if (operation == kSelect) return a != 0 ? b : values[2];
  if (operation == kMin) return std::min(a, b);
  if (operation == kMax) return std::max(a, b);
  Defect("a term of a formula has no function");
}

int Expression::Add(Term term) {
  term.depends = term.operation == Operation::kCoordinate ? Term::kOnPlace
                 : term.operation == Operation::kTime     ? Term::kOnTime
                 : term.operation == Operation::kVariable ? Term::kOnState
                                                          : 0;
  std::array<double, 4> constants = {};
  for (int i = 0; i < term.count; ++i) {
    term.depends |= terms_[term.inputs[i]].depends;
    constants[i] = terms_[term.inputs[i]].value;
  }
  if (term.count > 0 && term.depends == 0) {
    const double value = term.Apply(constants.data());
    if (!term.table || !std::isnan(value)) return Constant(value);
    // A table that lacks the point stays, so that the error can name it.
    term.depends = Term::kOnPlace;
  }
  const auto [found, added] = places_.emplace(
      Key{term.operation, term.inputs,
          term.table ? reinterpret_cast<uintptr_t>(term.table.get())
                     : reinterpret_cast<uintptr_t>(term.call),
          std::bit_cast<uint64_t>(term.value), term.index},
      terms_.size());
  if (added) terms_.push_back(term);
  return found->second;
}

std::vector<int> Expression::Needed(const std::vector<int>& wanted,
                                    const std::vector<bool>& known) const {
  std::vector<bool> needed(terms_.size());
  for (const int term : wanted) needed[term] = true;
  std::vector<int> list;
  for (int at = static_cast<int>(terms_.size()); at-- > 0;) {
    if (!needed[at]) continue;
    list.push_back(at);
    if (!known.empty() && known[at]) continue;
    for (int i = 0; i < terms_[at].count; ++i)
      needed[terms_[at].inputs[i]] = true;
  }
  std::ranges::reverse(list);
  return list;
}

std::vector<int> Expression::OutputTerms() const {
  std::vector<int> list;
  list.reserve(outputs_.size());
  for (const Output& output : outputs_) list.push_back(output.term);
  return list;
}

bool Expression::DependsOn(Term::Dependence dependence) const {
  return std::ranges::any_of(outputs_, [&](const Output& output) {
    return (terms_[output.term].depends & dependence) != 0;
  });
}

bool Expression::UsesTable(const std::vector<int>& wanted) const {
  return std::ranges::any_of(
      Needed(wanted), [&](int at) { return terms_[at].table != nullptr; });
}

Expression Expression::AtState(absl::Span<const double> state) const {
  Expression result;
  std::vector<int> places(terms_.size());
  for (const int at : Needed(OutputTerms())) {
    Term term = terms_[at];
    for (int i = 0; i < term.count; ++i)
      term.inputs[i] = places[term.inputs[i]];
    places[at] = term.operation == Operation::kVariable
                     ? result.Constant(state[term.index])
                     : result.Add(term);
  }
  for (const Output& output : outputs_)
    result.outputs_.push_back({places[output.term], output.above});
  return result;
}

void Expression::Evaluate(const std::vector<int>& list, const Point& x,
                          double time, const double* state,
                          double* values) const {
  for (const int at : list) {
    const Term& term = terms_[at];
    if (term.count > 0) {
      std::array<double, 4> inputs;
      for (int i = 0; i < term.count; ++i) inputs[i] = values[term.inputs[i]];
      values[at] = term.Apply(inputs.data());
    } else {
      values[at] = term.depends == Term::kOnPlace   ? x[term.index]
                   : term.depends == Term::kOnTime  ? time
                   : term.depends == Term::kOnState ? state[term.index]
                                                    : term.value;
    }
  }
}

}  // namespace nsfr
