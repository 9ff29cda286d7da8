#include "operators/formula/program.h"

#include <algorithm>

namespace nsfr {

namespace {

// Which terms are known before the steps.
std::vector<bool> Hoisted(const Expression& expression) {
  const std::vector<Term>& terms = expression.terms();
  std::vector<bool> known(terms.size());
  for (size_t i = 0; i < terms.size(); ++i)
    known[i] = terms[i].depends <= Term::kOnTime;
  const auto of_place = [&](int at) {
    return terms[at].depends == Term::kOnPlace;
  };
  const std::vector<int> outputs = expression.OutputTerms();
  if (std::ranges::count_if(expression.Needed(outputs, known), of_place) <=
      Program::kMostStored)
    return known;
  // The coordinates then have a claim, and the outermost functions.
  int room = Program::kMostStored - 3;
  std::vector<int> needed = expression.Needed(outputs);
  std::ranges::reverse(needed);
  for (const int at : needed) {
    if (of_place(at) && terms[at].count > 0)
      known[at] = (terms[at].call != nullptr || terms[at].table) && room-- > 0;
  }
  return known;
}

}  // namespace

Program::Program(const Expression& expression)
    : homes(expression.terms().size()) {
  const std::vector<Term>& terms = expression.terms();
  const std::vector<bool> known = Hoisted(expression);
  for (const int at : expression.Needed(expression.OutputTerms(), known)) {
    const bool of_place = terms[at].depends == Term::kOnPlace;
    std::vector<int>& list = !known[at] ? steps : of_place ? stored : uniform;
    homes[at] = {!known[at] ? Home::kRegister
                 : of_place ? Home::kStored
                            : Home::kUniform,
                 static_cast<int>(list.size())};
    list.push_back(at);
  }

  // Registers are used again, so that they stay in the first-level cache.
  std::vector<int> uses(terms.size());
  for (const int at : expression.OutputTerms()) ++uses[at];
  for (const int at : steps) {
    for (int i = 0; i < terms[at].count; ++i) ++uses[terms[at].inputs[i]];
  }
  std::vector<int> free;
  for (const int at : steps) {
    if (free.empty()) free.push_back(registers++);
    homes[at].index = free.back();
    free.pop_back();
    for (int i = 0; i < terms[at].count; ++i) {
      const int input = terms[at].inputs[i];
      if (--uses[input] == 0 && homes[input].kind == Home::kRegister)
        free.push_back(homes[input].index);
    }
  }
}

}  // namespace nsfr
