// Formulas as one graph of operations, in which each distinct term stands once
// and constants are worked out.
#ifndef NSFR_OPERATORS_FORMULA_EXPRESSION_H_
#define NSFR_OPERATORS_FORMULA_EXPRESSION_H_

#include <array>
#include <cstdint>
#include <limits>
#include <map>
#include <tuple>
#include <vector>

#include "mesh/mesh.h"

namespace nsfr {

enum class Operation {
  // These have no inputs.
  kConstant,
  kCoordinate,
  kTime,
  kVariable,  // Of the state.
  // Operators.
  kNegate,
  kAdd,
  kSubtract,
  kMultiply,
  kDivide,
  kLess,
  kLessOrEqual,
  kEqual,
  kNotEqual,
  kAnd,
  kOr,
  kSelect,
  kMin,
  kMax,
  // Functions, whose `call` gives their value. All but the last can be taken on
  // whole vectors too.
  kAbs,
  kSqrt,
  kFloor,
  kSin,
  kCos,
  kTan,
  kAtan,
  kExp,
  kLog,
  kCosh,
  kTanh,
  kPower,
  kOther,
};

struct Term {
  enum Dependence { kOnPlace = 1, kOnTime = 2, kOnState = 4 };

  // For an operation that has inputs.
  double Apply(const double* values) const;

  Operation operation = Operation::kConstant;
  int count = 0;
  std::array<int, 4> inputs = {};  // Earlier terms.
  void (*call)() = nullptr;        // It takes `count` doubles: 1, 2 or 4.
  double value = 0;                // Of a constant.
  int index = 0;                   // Of a coordinate or a state's variable.
  int depends = 0;                 // Add() finds this.
};

class Expression {
 public:
  struct Output {
    // A value must also be finite.
    bool Allows(double value) const {
      return value > above && value < std::numeric_limits<double>::infinity();
    }

    int term;
    double above = -std::numeric_limits<double>::infinity();
  };

  // Each returns the term's place.
  int Add(Term term);
  int Constant(double value) { return Add({.value = value}); }
  int Binary(Operation operation, int a, int b) {
    return Add({operation, 2, {a, b}});
  }

  const std::vector<Term>& terms() const { return terms_; }
  std::vector<Output>& outputs() { return outputs_; }
  const std::vector<Output>& outputs() const { return outputs_; }

  // The terms that the `wanted` ones need, themselves included, in order. It
  // looks no further behind those that are `known`.
  std::vector<int> Needed(const std::vector<int>& wanted,
                          const std::vector<bool>& known = {}) const;
  std::vector<int> OutputTerms() const;

  // Whether any output does.
  bool DependsOn(Term::Dependence dependence) const;

  // The same formulas, with constants in place of the state's variables.
  Expression AtState(absl::Span<const double> state) const;

  // Sets the entries of `values` for the terms of a list from Needed().
  void Evaluate(const std::vector<int>& list, const Point& x, double time,
                const double* state, double* values) const;

 private:
  using Key =
      std::tuple<Operation, std::array<int, 4>, uintptr_t, uint64_t, int>;

  std::vector<Term> terms_;
  std::map<Key, int> places_;
  std::vector<Output> outputs_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_FORMULA_EXPRESSION_H_
