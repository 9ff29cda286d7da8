// Parses one formula with muParser, and translates it into the terms of an
// Expression.
#ifndef NSFR_DRIVERS_TEXT_FORMULA_PARSER_H_
#define NSFR_DRIVERS_TEXT_FORMULA_PARSER_H_

#include <map>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "operators/formula/expression.h"

namespace nsfr {

// The names of the functions that a formula may call, apart from random().
std::vector<std::string> FunctionNames();

// What random() means in a formula: an unknown name, noise, or its mean of 0.5.
enum class Random { kUnknown, kNoise, kMean };

using LookupTables = std::vector<std::shared_ptr<const LookupTable>>;

// Adds the formula's terms to `expression`, and returns the index of the term
// that holds its value. `names` maps each variable to the index of its term.
// Each of `tables` is a function.
absl::StatusOr<int> ParseFormula(const std::string& formula,
                                 const std::map<std::string, int>& names,
                                 Random random, Expression& expression,
                                 const LookupTables& tables = {});

}  // namespace nsfr

#endif  // NSFR_DRIVERS_TEXT_FORMULA_PARSER_H_
