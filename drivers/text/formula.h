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

// Whether `name` is predefined in every formula, as x, pi and sin are.
bool IsBuiltInName(const std::string& name);

// The name that "name = formula" defines.
std::string DefinedName(absl::string_view definition);

// A list of named definitions and of outputs, which are evaluated together. Add
// the constants first, then the definitions and outputs; a formula may use only
// the names added before it. Then call Evaluate() or Compile(). Not
// thread-safe: each thread needs its own copy.
class Formulas {
 public:
  // `arguments` names further inputs that formulas may use, such as the
  // density. A definition of the same name hides an argument. The last
  // `optional` of them do not count in the seeds of random(), so the noise is
  // the same without them.
  explicit Formulas(const std::vector<std::string>& arguments = {},
                    size_t optional = 0);
  Formulas(const Formulas& other);
  Formulas& operator=(const Formulas&) = delete;
  ~Formulas();

  // A named number. If it has no `value`, a formula that uses it is refused,
  // with `reason` in the message.
  struct Constant {
    std::string name;
    std::optional<double> value;
    std::string reason = "";
  };
  // Adds a constant. Call this before any Define().
  void AddConstant(Constant constant);

  // Adds a function of the table's name, unless that is taken. Call this before
  // any Define().
  absl::Status AddTable(std::shared_ptr<const LookupTable> table);

  // Adds a definition of the form "name = formula". An error gives the cause,
  // and the caller must add the file and the line.
  absl::Status Define(absl::string_view definition);
  // Adds a formula as the next output. Its errors are like those of Define().
  absl::Status AddOutput(absl::string_view formula);

  // Whether no output depends on t.
  bool steady() const;

  // Whether any output depends on random().
  bool noisy() const;
  // The arguments on which the newest output depends.
  std::vector<std::string> ArgumentsOfLast() const;
  // Makes random() return its mean, 0.5, from now on.
  void DisableNoise();

  // Translates the outputs into an Expression. `arguments` gives each argument
  // as a formula in the state's variables u0, u1 and so on. If it is empty,
  // argument i is the variable ui.
  Expression Compile(const std::vector<std::string>& arguments = {}) const;

  // Writes one value for each output to `values`. `arguments` holds a value for
  // each of the constructor's arguments, and may be null if none is used.
  void Evaluate(const Point& x, double time, double* values,
                const double* arguments = nullptr);

 private:
  struct Line;

  absl::Status Add(std::string name, absl::string_view formula);
  bool IsTable(const std::string& name) const;
  const Constant* FindConstant(const std::string& name) const;
  // Adds a line's terms to `expression`, and returns the index of its result.
  // `terms` holds that index for each earlier line.
  absl::StatusOr<int> Parse(const Line& line, const std::vector<int>& terms,
                            Expression& expression) const;

  std::vector<Line> lines_;  // The arguments come first.
  size_t arguments_ = 0;
  size_t optional_ = 0;
  std::vector<Constant> constants_;  // A definition of the same name wins.
  std::vector<std::shared_ptr<const LookupTable>> tables_;
  bool silent_ = false;
  std::optional<Evaluator> compiled_;  // Made on the first evaluation.
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_TEXT_FORMULA_H_
