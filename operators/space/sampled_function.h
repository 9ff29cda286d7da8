// A user's function, evaluated at fixed points into a field.
#ifndef NSFR_OPERATORS_SPACE_SAMPLED_FUNCTION_H_
#define NSFR_OPERATORS_SPACE_SAMPLED_FUNCTION_H_

#include <optional>
#include <vector>

#include "mesh/field.h"
#include "operators/element/forcing.h"
#include "operators/space/space.h"

namespace nsfr {

class SampledFunction {
 public:
  // An empty function leaves the field as it is.
  SampledFunction(const PointFunction& function, int threads);

  // Adds the points whose values go to one slot of the field.
  void Add(Slot slot, std::vector<Point> points);

  // Adds the nodes of every lane of every batch.
  void AddNodes(const Space& space);
  // A steady function is evaluated only once, and then lets its points go.
  void Update(double time, int lanes, Field& field);

 private:
  struct Target {
    Slot slot;
    std::vector<Point> points;
  };

  std::vector<PointFunction> per_thread_;
  std::vector<Target> targets_;
  std::optional<double> time_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SPACE_SAMPLED_FUNCTION_H_
