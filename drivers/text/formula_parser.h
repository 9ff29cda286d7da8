// From the text of one formula to terms of an expression. muParser reads it.
#ifndef NSFR_DRIVERS_TEXT_FORMULA_PARSER_H_
#define NSFR_DRIVERS_TEXT_FORMULA_PARSER_H_

#include <map>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "operators/formula/expression.h"

namespace nsfr {

std::vector<std::string> FunctionNames();

enum class Random { kUnknown, kNoise, kMean };

// `names` gives the term of each variable. Returns the formula's own.
absl::StatusOr<int> ParseFormula(const std::string& formula,
                                 const std::map<std::string, int>& names,
                                 Random random, Expression& expression);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_TEXT_FORMULA_PARSER_H_
