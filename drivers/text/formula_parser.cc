#include "drivers/text/formula_parser.h"

#include <muParser.h>
#include <cmath>
#include <numbers>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"
#include "basis/defect.h"
#include "drivers/text/random_number.h"
#include "mesh/support/status.h"
#include "operators/formula/function_shape.h"

namespace nsfr {

namespace {

double Modulo(double a, double b) { return a - b * std::floor(a / b); }
double Raise(double x, double power) { return std::pow(x, power); }

// muParser makes several of these from logarithms, which loses their accuracy.
constexpr std::pair<const char*, double (*)(double)> kFunctions[] = {
    {"abs", [](double x) { return std::abs(x); }},
    {"acosh", [](double x) { return std::acosh(x); }},
    {"asinh", [](double x) { return std::asinh(x); }},
    {"atanh", [](double x) { return std::atanh(x); }},
    {"ceil", [](double x) { return std::ceil(x); }},
    {"erf", [](double x) { return std::erf(x); }},
    {"floor", [](double x) { return std::floor(x); }},
    {"log10", [](double x) { return std::log10(x); }},
    {"log2", [](double x) { return std::log2(x); }},
    {"rint", [](double x) { return std::rint(x); }}};

void AddBuiltIns(mu::Parser& parser) {
  // The optimizer multiplies brackets out, and truncates the sides of && and
  // ||.
  parser.EnableOptimizer(false);
  parser.ClearConst();  // muParser's own pi has only 13 digits.
  parser.DefineConst("pi", std::numbers::pi);
  parser.DefineFun("mod", Modulo);
  parser.DefineFun("pow", Raise);
  for (const auto& [name, function] : kFunctions)
    parser.DefineFun(name, function);
}

constexpr std::pair<const char*, Operation> kOnVectors[] = {
    {"abs", Operation::kAbs},     {"sqrt", Operation::kSqrt},
    {"floor", Operation::kFloor}, {"sin", Operation::kSin},
    {"cos", Operation::kCos},     {"tan", Operation::kTan},
    {"atan", Operation::kAtan},   {"exp", Operation::kExp},
    {"ln", Operation::kLog},      {"log", Operation::kLog},
    {"cosh", Operation::kCosh},   {"tanh", Operation::kTanh}};

// Every other function but random() must be here.
constexpr std::pair<const char*, FunctionShape> kShapes[] = {
    {"ceil", FunctionShape::kStaircase},  {"rint", FunctionShape::kStaircase},
    {"sign", FunctionShape::kStaircase},  {"asin", FunctionShape::kInverse},
    {"acos", FunctionShape::kInverse},    {"acosh", FunctionShape::kInverse},
    {"atanh", FunctionShape::kInverse},   {"log2", FunctionShape::kLogarithm},
    {"log10", FunctionShape::kLogarithm}, {"erf", FunctionShape::kErf},
    {"sinh", FunctionShape::kSinh},       {"asinh", FunctionShape::kAsinh},
    {"atan2", FunctionShape::kAtan2}};

using Call = void (*)();

// muParser calls plain functions alone. So every table becomes this one, with
// the table's index for a first argument.
constexpr char kTableCall[] = "__table";
double TableCall(const double* /*arguments*/, int /*count*/) { return 0; }

absl::StatusOr<std::string> WithTableCalls(absl::string_view formula,
                                           const LookupTables& tables) {
  std::string result;
  while (!formula.empty()) {
    const size_t length =
        std::max<size_t>(1, std::ranges::find_if_not(formula, [](char c) {
                              return absl::ascii_isalnum(c) || c == '_';
                            }) - formula.begin());
    const std::string word(formula.substr(0, length));
    formula.remove_prefix(length);
    const auto table = std::ranges::find(tables, word, &LookupTable::name);
    if (table == tables.end()) {
      result += word;
    } else if (absl::ConsumePrefix(&formula, "(")) {
      absl::StrAppend(&result, kTableCall, "(", table - tables.begin(), ",");
    } else {
      return BadInput("\"", word,
                      "\" is a table, and needs its argument, as in ", word,
                      "(y)");
    }
  }
  return result;
}

// Follows muParser's program, with a stack of terms in place of its values.
class Translator {
 public:
  Translator(const mu::Parser& parser, Random random,
             const LookupTables& tables, Expression& expression)
      : parser_(parser),
        random_(random),
        tables_(tables),
        expression_(expression) {}

  absl::StatusOr<int> Run() {
    for (const mu::SToken* token = parser_.GetByteCode().GetBase();
         token->Cmd != mu::cmEND; ++token)
      Take(*token);
    NSFR_RETURN_IF_ERROR(status_);
    return Pop();
  }

 private:
  int Pop() {
    const int term = stack_.back();
    stack_.pop_back();
    return term;
  }

  Call CallOf(const char* name) const {
    const auto found = parser_.GetFunDef().find(name);
    return found == parser_.GetFunDef().end()
               ? nullptr
               : reinterpret_cast<Call>(found->second.GetAddr());
  }

  int Power(int base, int exponent) {
    const Term& term = expression_.terms()[exponent];
    if (term.depends == 0 && term.value == 2)
      return expression_.Binary(Operation::kMultiply, base, base);
    return expression_.Add(
        {Operation::kPower, 2, {base, exponent}, CallOf("pow")});
  }

  int Lookup(const std::vector<int>& inputs) {
    const auto& table =
        tables_[static_cast<size_t>(expression_.terms()[inputs[0]].value)];
    Term term = {.operation = Operation::kTable,
                 .count = table->arguments(),
                 .table = table};
    if (std::ssize(inputs) - 1 != term.count) {
      status_.Update(BadInput(
          "the table \"", table->name(),
          "\" takes as many arguments as it has entries in over, which is ",
          term.count));
      return inputs[0];
    }
    std::copy(inputs.begin() + 1, inputs.end(), term.inputs.begin());
    return expression_.Add(term);
  }

  // A comparison, min or max would hide the NaN of a point that a table lacks.
  int Choice(Operation operation, int a, int b) {
    int term = expression_.Binary(operation, a, b);
    for (const int input : {a, b}) {
      if (!tables_.empty() && expression_.UsesTable({input}))
        term = expression_.Binary(
            Operation::kAdd, term,
            expression_.Binary(Operation::kMultiply, expression_.Constant(0),
                               input));
    }
    return term;
  }

  // A function of any number of arguments.
  int Fold(Call call, const std::vector<int>& inputs) {
    if (call == CallOf(kTableCall)) return Lookup(inputs);
    const Operation operation = call == CallOf("min")   ? Operation::kMin
                                : call == CallOf("max") ? Operation::kMax
                                                        : Operation::kAdd;
    int term = inputs[0];
    for (size_t i = 1; i < inputs.size(); ++i)
      term = Choice(operation, term, inputs[i]);
    if (call != CallOf("avg")) return term;
    return expression_.Binary(
        Operation::kDivide, term,
        expression_.Constant(static_cast<double>(inputs.size())));
  }

  int Function(Call call, const std::vector<int>& inputs) {
    const int a = inputs[0];
    const int b = inputs.back();
    if (call == CallOf("pow")) return Power(a, b);
    if (call == CallOf(kRandomName) && random_ == Random::kMean)
      return expression_.Constant(0.5);
    if (call == CallOf("mod")) {
      const int whole = Function(
          CallOf("floor"), {expression_.Binary(Operation::kDivide, a, b)});
      return expression_.Binary(
          Operation::kSubtract, a,
          expression_.Binary(Operation::kMultiply, b, whole));
    }
    Term term = {Operation::kOther, static_cast<int>(inputs.size()), {}, call};
    std::ranges::copy(inputs, term.inputs.begin());
    for (const auto& [name, operation] : kOnVectors) {
      if (call == CallOf(name)) term.operation = operation;
    }
    for (const auto& [name, shape] : kShapes) {
      if (call == CallOf(name)) term.index = static_cast<int>(shape);
    }
    for (const auto& named : parser_.GetFunDef()) {
      if (call == CallOf(named.first.c_str())) return expression_.Add(term);
    }
    // The signs are functions with no names.
    constexpr double kOne = 1;
    return term.Apply(&kOne) > 0
               ? a
               : expression_.Add({Operation::kNegate, 1, {a}});
  }

  int Operator(mu::ECmdCode code, int a, int b) {
    using enum Operation;
    constexpr std::pair<mu::ECmdCode, Operation> kOperators[] = {
        {mu::cmADD, kAdd},    {mu::cmSUB, kSubtract}, {mu::cmMUL, kMultiply},
        {mu::cmDIV, kDivide}, {mu::cmLT, kLess},      {mu::cmLE, kLessOrEqual},
        {mu::cmEQ, kEqual},   {mu::cmNEQ, kNotEqual}, {mu::cmLAND, kAnd},
        {mu::cmLOR, kOr}};
    if (code == mu::cmGT) return Operator(mu::cmLT, b, a);
    if (code == mu::cmGE) return Operator(mu::cmLE, b, a);
    if (code == mu::cmPOW) return Power(a, b);
    if (code == mu::cmENDIF)
      return expression_.Add({kSelect, 3, {Pop(), a, b}});
    for (const auto& [known, operation] : kOperators) {
      if (known != code) continue;
      return operation == kLess || operation == kLessOrEqual
                 ? Choice(operation, a, b)
                 : expression_.Binary(operation, a, b);
    }
    Defect("muParser has an operator that is not known");
  }

  void Take(const mu::SToken& token) {
    if (token.Cmd == mu::cmIF || token.Cmd == mu::cmELSE) return;
    if (token.Cmd == mu::cmVAL)
      return stack_.push_back(expression_.Constant(token.Val.data2));
    // A variable's value is the place of its term.
    if (token.Cmd == mu::cmVAR)
      return stack_.push_back(static_cast<int>(*token.Val.ptr));
    if (token.Cmd != mu::cmFUNC) {
      const int b = Pop();
      const int a = Pop();
      return stack_.push_back(Operator(token.Cmd, a, b));
    }
    std::vector<int> inputs(std::abs(token.Fun.argc));
    for (size_t i = inputs.size(); i-- > 0;) inputs[i] = Pop();
    const auto call = reinterpret_cast<Call>(token.Fun.cb._pRawFun);
    stack_.push_back(token.Fun.argc < 0 ? Fold(call, inputs)
                                        : Function(call, inputs));
  }

  const mu::Parser& parser_;
  Random random_;
  const LookupTables& tables_;
  Expression& expression_;
  absl::Status status_;
  std::vector<int> stack_;
};

}  // namespace

std::vector<std::string> FunctionNames() {
  mu::Parser parser;
  AddBuiltIns(parser);
  std::vector<std::string> names;
  for (const auto& function : parser.GetFunDef())
    names.push_back(function.first);
  return names;
}

absl::StatusOr<int> ParseFormula(const std::string& formula,
                                 const std::map<std::string, int>& names,
                                 Random random, Expression& expression,
                                 const LookupTables& tables) {
  const absl::StatusOr<std::string> text = WithTableCalls(formula, tables);
  NSFR_RETURN_IF_ERROR(text.status());
  std::map<std::string, double> variables(names.begin(), names.end());
  try {
    mu::Parser parser;
    AddBuiltIns(parser);
    if (random != Random::kUnknown) parser.DefineFun(kRandomName, RandomNumber);
    for (auto& [name, value] : variables) parser.DefineVar(name, &value);
    if (!tables.empty()) parser.DefineFun(kTableCall, TableCall);
    parser.SetExpr(*text);
    parser.Eval();
    return Translator(parser, random, tables, expression).Run();
  } catch (const mu::Parser::exception_type& error) {
    return BadInput("the formula cannot be read: ", error.GetMsg(),
                    error.GetCode() == mu::ecTOO_MANY_PARAMS
                        ? ". For a decimal comma write a point, as in 1.4"
                        : "");
  }
}

}  // namespace nsfr
