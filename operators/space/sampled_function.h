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

// Evaluates a user's function at fixed points, on SIMD vectors if it has an
// Expression. Call SetTime(), and then Evaluate() for each row. `space` must
// outlive it.
class SampledFunction {
 public:
  // The points at which to evaluate. A row is laid out as one batch of a field,
  // with `points` points in each lane, and `of` gives those of one lane.
  struct Sites {
    int rows;
    int points;
    std::function<std::vector<Point>(Slot slot)> of;
  };
  // The volume nodes, with a row for each batch.
  static Sites Nodes(const Space& space);

  SampledFunction(const Space& space, const PointFunction& function,
                  Sites sites);
  SampledFunction(const Space& space, const StateFunction& function,
                  Sites sites)
      : SampledFunction(space, function, space.element().variables,
                        std::move(sites)) {}

  // Sets the time for Evaluate(). Returns whether the values may have changed.
  bool SetTime(double time);
  // Writes one row's values to `out`, as [point][component][lane]. Only a
  // StateFunction reads `state`. Threads may call it at the same time, each
  // with its own `thread`.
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
  std::vector<double> values_;  // The terms in of_time_, at the present time.
  Field uniform_;
  Field stored_;     // [row][term][point][lane]
  Field registers_;  // For each thread.
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SPACE_SAMPLED_FUNCTION_H_
