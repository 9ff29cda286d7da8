// A user's function, evaluated at fixed points a batch at a time.
#ifndef NSFR_OPERATORS_SPACE_SAMPLED_FUNCTION_H_
#define NSFR_OPERATORS_SPACE_SAMPLED_FUNCTION_H_

#include <functional>
#include <optional>
#include <vector>

#include "operators/element/forcing.h"
#include "operators/formula/formula_kernels.h"
#include "operators/formula/program.h"
#include "operators/space/space.h"

namespace nsfr {

class SampledFunction {
 public:
  // Rows of points, laid out as the batches of a field.
  struct Sites {
    int rows;
    int points;
    std::function<std::vector<Point>(Slot slot)> of;
  };
  static Sites Nodes(const Space& space);

  SampledFunction(const Space& space, const PointFunction& function,
                  Sites sites);
  SampledFunction(const Space& space, const StateFunction& function,
                  Sites sites)
      : SampledFunction(space, function, space.element().variables,
                        std::move(sites)) {}

  // Returns whether the values may have changed.
  bool SetTime(double time);
  // Only a function of the state reads `state`.
  void Evaluate(int row, int thread, Scalars out, ConstScalars state = {});

 private:
  SampledFunction(const Space& space, const StateFunction& function, int size,
                  Sites sites);

  void Store(Slot slot);
  bool EvaluateVectors(int row, int thread, Scalars out, ConstScalars state);
  void EvaluatePoints(Slot slot, int thread, Scalars out,
                      ConstScalars state) const;

  const Space& space_;
  int size_;
  Sites sites_;
  std::vector<StateFunction> per_thread_;
  const Expression* expression_;
  std::optional<Program> program_;
  FormulaKernels kernels_ = SelectFormulaKernels();
  std::optional<double> time_;
  // The terms that the program's uniform and stored ones need.
  std::vector<int> of_time_;
  std::vector<int> of_place_;
  std::vector<double> values_;  // Of each term, at this time.
  Field uniform_;
  Field stored_;     // [row][term][point][lane]
  Field registers_;  // For each thread.
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SPACE_SAMPLED_FUNCTION_H_
