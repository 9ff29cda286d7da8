// Formulas in x, y, z, t, pi and the names that `let` defines.
#ifndef NSFR_DRIVERS_TEXT_FORMULA_H_
#define NSFR_DRIVERS_TEXT_FORMULA_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "mesh/mesh.h"
#include "operators/formula/evaluator.h"

namespace nsfr {

inline constexpr int kMaxFormulaLength = 10000;
inline constexpr int kMaxFormulaNesting = 100;
inline constexpr int kMaxDefinitions = 500;

// The names in a formula, functions included, in order and with repeats.
std::vector<std::string> NamesIn(absl::string_view formula);

// Whether every formula knows this name, as it does x, pi and sin.
bool IsBuiltInName(const std::string& name);

// The name that "name = formula" defines.
std::string DefinedName(absl::string_view definition);

// A program of definitions and outputs. Each thread needs a copy of its own.
class Formulas {
 public:
  // Formulas may also use the `arguments`, unless a definition takes the name.
  explicit Formulas(const std::vector<std::string>& arguments = {});
  Formulas(const Formulas& other);
  Formulas& operator=(const Formulas&) = delete;
  ~Formulas();

  // Names a number, before any definition. One with no `value` is refused where
  // it is used, for the `reason`.
  struct Constant {
    std::string name;
    std::optional<double> value;
    std::string reason = "";
  };
  void AddConstant(Constant constant);

  // Takes "name = formula". Messages give the cause but not the place.
  absl::Status Define(absl::string_view definition);
  absl::Status AddOutput(absl::string_view formula);

  // Whether no output depends on t.
  bool steady() const;

  // Whether any output depends on random().
  bool noisy() const;
  // The arguments on which the newest output depends.
  std::vector<std::string> ArgumentsOfLast() const;
  // From now on random() gives its mean.
  void Silence();

  // `arguments` has a formula for each, in the state's variables u0, u1 and so
  // on. Without them, the arguments are those variables.
  Expression Compile(const std::vector<std::string>& arguments = {}) const;

  // Writes one value for each output.
  void Evaluate(const Point& x, double time, double* values,
                const double* arguments = nullptr);

 private:
  struct Line;

  absl::Status Add(std::string name, absl::string_view formula);
  const Constant* FindConstant(const std::string& name) const;
  // `terms` has that of each earlier line.
  absl::StatusOr<int> Parse(const Line& line, const std::vector<int>& terms,
                            Expression& expression) const;

  std::vector<Line> lines_;  // The arguments come first.
  size_t arguments_ = 0;
  std::vector<Constant> constants_;  // A definition of the same name wins.
  bool silent_ = false;
  std::optional<Evaluator> compiled_;  // Made on the first evaluation.
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_TEXT_FORMULA_H_
