#include "drivers/text/formula.h"

#include <algorithm>
#include <set>

#include "absl/algorithm/container.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "drivers/text/formula_parser.h"
#include "drivers/text/random_number.h"
#include "drivers/text/suggest.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

constexpr std::array<const char*, 4> kCoordinates = {"x", "y", "z", "t"};

bool IsNameCharacter(char c) { return absl::ascii_isalnum(c) || c == '_'; }

const std::vector<std::string>& BuiltInNames() {
  static const std::vector<std::string> names = [] {
    std::vector<std::string> all(kCoordinates.begin(), kCoordinates.end());
    all.emplace_back("pi");
    for (const std::string& name : FunctionNames()) all.push_back(name);
    return all;
  }();
  return names;
}

// What muParser would accept but misread, or refuse obscurely.
absl::Status CheckCharacters(absl::string_view text) {
  if (std::ssize(text) > kMaxFormulaLength) {
    return BadInput("a formula may have at most ", kMaxFormulaLength,
                    " characters");
  }
  if (absl::StripAsciiWhitespace(text).empty())
    return BadInput("the formula is empty");
  if (absl::StrContains(text, "**"))
    return BadInput("write a power with ^, not **");
  std::vector<bool> in_call;
  char previous = ' ';
  for (size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (!absl::ascii_isspace(c) && (!absl::ascii_isprint(c) || c == '"')) {
      return BadInput(
          "a formula is plain ASCII, with no quotes: look for a "
          "typographic minus, quote or space at character ",
          i + 1);
    }
    if (c == '(') in_call.push_back(IsNameCharacter(previous));
    if (c == ')' && !in_call.empty()) in_call.pop_back();
    if (std::ssize(in_call) > kMaxFormulaNesting) {
      return BadInput("brackets may nest at most ", kMaxFormulaNesting,
                      " deep");
    }
    if (c == ',' && (in_call.empty() || !in_call.back())) {
      return BadInput(
          "a comma may only separate a function's arguments. For a "
          "decimal comma write a point, as in 1.4");
    }
    const bool compares = absl::StrContains("<>!=", previous) ||
                          absl::StartsWith(text.substr(i), "==");
    if (c == '=' && !compares) {
      return BadInput(
          "\"=\" cannot stand inside a formula. Compare with ==, and "
          "define names in let");
    }
    if (!absl::ascii_isspace(c)) previous = c;
  }
  return absl::OkStatus();
}

// "a < x < b" compares the 0 or 1 of "a < x" with b, which nobody means. The
// one chain that reads as it is meant is "a < b == c".
absl::Status CheckComparisons(absl::string_view text) {
  std::vector<char> earlier = {0};  // The comparison so far, in each bracket.
  for (size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '(') earlier.push_back(0);
    if (c == ')' && earlier.size() > 1) earlier.pop_back();
    if (absl::StrContains("&|?:,", c)) earlier.back() = 0;
    if (!absl::StrContains("<>=!", c)) continue;
    if (i + 1 < text.size() && text[i + 1] == '=') ++i;
    const char kind = c == '<' || c == '>' ? '<' : '=';
    if (earlier.back() == '=' || earlier.back() == kind) {
      return BadInput(
          "comparisons cannot be chained. For a < x < b write a < x && x < b, "
          "or put one comparison in brackets");
    }
    earlier.back() = kind;
  }
  return absl::OkStatus();
}

// muParser wants no space between a function's name and its bracket.
std::string Tightened(absl::string_view text) {
  std::string result;
  for (const char c : text) {
    if (c == '(') absl::StripTrailingAsciiWhitespace(&result);
    result += c;
  }
  return result;
}

}  // namespace

std::vector<std::string> NamesIn(absl::string_view formula) {
  std::vector<std::string> names;
  for (size_t i = 0; i < formula.size(); ++i) {
    if (!IsNameCharacter(formula[i])) continue;
    const size_t start = i;
    const bool number = absl::ascii_isdigit(formula[i]);
    while (i < formula.size() &&
           (IsNameCharacter(formula[i]) || (number && formula[i] == '.'))) {
      ++i;
    }
    if (!number) names.emplace_back(formula.substr(start, i - start));
  }
  return names;
}

bool IsBuiltInName(const std::string& name) {
  return name == kRandomName || absl::c_linear_search(BuiltInNames(), name);
}

std::string DefinedName(absl::string_view definition) {
  return std::string(
      absl::StripAsciiWhitespace(definition.substr(0, definition.find('='))));
}

struct Formulas::Line {
  std::string name;  // Empty for an output.
  std::string formula;
  std::vector<size_t> uses;
  bool unsteady = false;
  bool calls_random = false;
  bool noisy = false;
  std::set<size_t> arguments = {};  // Those that it depends on.
};

Formulas::Formulas(const std::vector<std::string>& arguments, size_t optional)
    : arguments_(arguments.size()), optional_(optional) {
  for (const std::string& name : arguments)
    lines_.push_back({.name = name,
                      .formula = "",
                      .uses = {},
                      .arguments = {lines_.size()}});
}
Formulas::Formulas(const Formulas& other) = default;

Formulas::~Formulas() = default;

void Formulas::AddConstant(Constant constant) {
  constants_.push_back(std::move(constant));
}

const Formulas::Constant* Formulas::FindConstant(
    const std::string& name) const {
  const auto found = std::ranges::find(constants_, name, &Constant::name);
  return found == constants_.end() ? nullptr : &*found;
}

bool Formulas::IsTable(const std::string& name) const {
  return std::ranges::count(tables_, name, &LookupTable::name) > 0;
}

absl::Status Formulas::AddTable(std::shared_ptr<const LookupTable> table) {
  const std::string& name = table->name();
  if (name.size() > 64 || NamesIn(name) != std::vector{name})
    return BadInput("a name is at most 64 letters, digits and underscores");
  if (IsBuiltInName(name) || IsTable(name) || FindConstant(name) != nullptr ||
      std::ranges::count(lines_, name, &Line::name) > 0)
    return BadInput("the name is already defined. Choose another");
  tables_.push_back(std::move(table));
  return absl::OkStatus();
}

absl::Status Formulas::Define(absl::string_view definition) {
  const size_t equals = definition.find('=');
  const std::string name = DefinedName(definition);
  if (equals == absl::string_view::npos || name.size() > 64 ||
      NamesIn(name) != std::vector{name}) {
    return BadInput(
        "a definition has the form \"name = formula\", and a name is "
        "at most 64 letters, digits and underscores");
  }
  if (absl::c_linear_search(BuiltInNames(), name) || IsTable(name) ||
      std::any_of(lines_.begin() + arguments_, lines_.end(),
                  [&](const Line& line) { return line.name == name; })) {
    return BadInput("the name \"", name, "\" is already defined");
  }
  if (lines_.size() - arguments_ >= kMaxDefinitions) {
    return BadInput("a case may define at most ", kMaxDefinitions, " names");
  }
  return Add(name, definition.substr(equals + 1));
}

absl::Status Formulas::AddOutput(absl::string_view formula) {
  return Add("", formula);
}

absl::Status Formulas::Add(std::string name, absl::string_view formula) {
  NSFR_RETURN_IF_ERROR(CheckCharacters(formula));
  NSFR_RETURN_IF_ERROR(CheckComparisons(formula));
  Line line = {std::move(name), Tightened(formula), {}};
  for (const std::string& used : NamesIn(formula)) {
    const auto found =
        std::find_if(lines_.rbegin(), lines_.rend(),
                     [&](const Line& l) { return l.name == used; });
    if (found != lines_.rend()) {
      line.uses.push_back(lines_.rend() - found - 1);
      line.unsteady |= found->unsteady;
      line.noisy |= found->noisy;
      line.arguments.insert(found->arguments.begin(), found->arguments.end());
    } else if (const Constant* constant = FindConstant(used)) {
      if (!constant->value)
        return BadInput("\"", used, "\" is not defined: ", constant->reason);
    } else if (used == kRandomName) {
      line.noisy = line.calls_random = true;
    } else if (absl::c_linear_search(BuiltInNames(), used)) {
      line.unsteady |= used == "t";
    } else if (!IsTable(used)) {
      std::vector<std::string> known;
      for (const Line& l : lines_) {
        if (!l.name.empty()) known.push_back(l.name);
      }
      for (const Constant& other : constants_) {
        if (other.value) known.push_back(other.name);
      }
      for (const auto& table : tables_) known.push_back(table->name());
      known.insert(known.end(), BuiltInNames().begin(), BuiltInNames().end());
      known.emplace_back(kRandomName);
      return BadInput("\"", used, "\" is not defined before here. ",
                      Suggest(used, known));
    }
  }
  if (line.calls_random) {
    line.formula = WithRandomArguments(
        line.formula, static_cast<int>(lines_.size() - optional_));
  }
  Expression trial;
  NSFR_RETURN_IF_ERROR(
      Parse(line, std::vector(lines_.size(), trial.Constant(1)), trial)
          .status());
  lines_.push_back(std::move(line));
  compiled_.reset();
  return absl::OkStatus();
}

bool Formulas::steady() const {
  return std::none_of(lines_.begin(), lines_.end(), [](const Line& line) {
    return line.name.empty() && line.unsteady;
  });
}

bool Formulas::noisy() const {
  return std::any_of(lines_.begin(), lines_.end(), [](const Line& line) {
    return line.name.empty() && line.noisy;
  });
}

std::vector<std::string> Formulas::ArgumentsOfLast() const {
  std::vector<std::string> names;
  for (const size_t i : lines_.back().arguments)
    names.push_back(lines_[i].name);
  return names;
}

void Formulas::DisableNoise() {
  silent_ = true;
  compiled_.reset();
}

absl::StatusOr<int> Formulas::Parse(const Line& line,
                                    const std::vector<int>& terms,
                                    Expression& expression) const {
  std::map<std::string, int> names = {
      {"t", expression.Add({Operation::kTime})}};
  for (int axis = 0; axis < 3; ++axis)
    names[kCoordinates[axis]] =
        expression.Add({.operation = Operation::kCoordinate, .index = axis});
  for (const Constant& constant : constants_) {
    if (constant.value)
      names[constant.name] = expression.Constant(*constant.value);
  }
  for (const size_t used : line.uses) names[lines_[used].name] = terms[used];
  return ParseFormula(line.formula, names,
                      !line.calls_random ? Random::kUnknown
                      : silent_          ? Random::kMean
                                         : Random::kNoise,
                      expression, tables_);
}

Expression Formulas::Compile(const std::vector<std::string>& arguments) const {
  Expression expression;
  std::vector<int> terms(lines_.size());
  for (size_t i = 0; i < arguments_; ++i) {
    const std::string formula =
        arguments.empty() ? absl::StrCat("u", i) : arguments[i];
    std::map<std::string, int> names;
    for (const std::string& name : NamesIn(formula))
      names[name] = expression.Add({.operation = Operation::kVariable,
                                    .index = std::stoi(name.substr(1))});
    terms[i] =
        ParseFormula(formula, names, Random::kUnknown, expression).value();
  }
  for (size_t i = arguments_; i < lines_.size(); ++i) {
    terms[i] = Parse(lines_[i], terms, expression).value();
    if (lines_[i].name.empty()) expression.outputs().push_back({terms[i]});
  }
  return expression;
}

void Formulas::Evaluate(const Point& x, double time, double* values,
                        const double* arguments) {
  if (!compiled_) compiled_.emplace(Compile());
  (*compiled_)(x, time, arguments, values);
}

}  // namespace nsfr
