// Formulas as a directed acyclic graph of operations, with common
// subexpressions shared and constants folded.
#ifndef NSFR_OPERATORS_FORMULA_EXPRESSION_H_
#define NSFR_OPERATORS_FORMULA_EXPRESSION_H_

#include <array>
#include <cstdint>
#include <limits>
#include <map>
#include <memory>
#include <tuple>
#include <vector>

#include "mesh/mesh.h"
#include "operators/formula/lookup_table.h"

namespace nsfr {

enum class Operation {
  // Leaves, which have no inputs.
  kConstant,
  kCoordinate,
  kTime,
  kVariable,  // A component of the state.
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
  // Functions, whose value Term::call gives. All but kOther also have a SIMD
  // form.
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
  kTable,  // A function whose value Term::table gives.
};

// One node of an Expression: an operation and its inputs.
struct Term {
  enum Dependence { kOnPlace = 1, kOnTime = 2, kOnState = 4 };

  // The term's value, given the values of its inputs. It must have some.
  double Apply(const double* values) const;

  Operation operation = Operation::kConstant;
  int count = 0;                   // The number of inputs.
  std::array<int, 4> inputs = {};  // Indices of earlier terms.
  void (*call)() = nullptr;        // A function of 1, 2 or 4 doubles.
  double value = 0;                // The value of a kConstant.
  // The axis of a kCoordinate, the component of a kVariable, or the
  // FunctionShape of a kOther.
  int index = 0;
  int depends = 0;  // Dependence bits, which Expression::Add() sets.
  std::shared_ptr<const LookupTable> table = nullptr;
};

// The graph of one or more formulas. To build it, Add() each term after its
// inputs, and then list the results in outputs().
class Expression {
 public:
  struct Output {
    // Whether a value is finite and greater than `above`.
    bool Allows(double value) const {
      return value > above && value < std::numeric_limits<double>::infinity();
    }

    int term;
    double above = -std::numeric_limits<double>::infinity();
  };

  // These add a term, or find an equal one, and return its index in terms().
  int Add(Term term);
  int Constant(double value) { return Add({.value = value}); }
  int Binary(Operation operation, int a, int b) {
    return Add({operation, 2, {a, b}});
  }

  const std::vector<Term>& terms() const { return terms_; }
  std::vector<Output>& outputs() { return outputs_; }
  const std::vector<Output>& outputs() const { return outputs_; }

  // The terms that the `wanted` ones need, themselves included, in order of
  // evaluation. The inputs of a `known` term are not followed.
  std::vector<int> Needed(const std::vector<int>& wanted,
                          const std::vector<bool>& known = {}) const;
  std::vector<int> OutputTerms() const;

  // Whether any output has this dependence.
  bool DependsOn(Term::Dependence dependence) const;

  // Whether any of these terms needs a table.
  bool UsesTable(const std::vector<int>& wanted) const;

  // A copy of the formulas, with constants in place of the state's variables.
  Expression AtState(absl::Span<const double> state) const;

  // Evaluates the terms of a list from Needed() at one point. `values` has an
  // entry for each of terms(), and those in the list are set.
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
