// The time means of the flow at each node.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_STATISTICS_TIME_MEANS_H_
#define NSFR_OPERATORS_DIAGNOSTICS_STATISTICS_TIME_MEANS_H_

#include <optional>
#include <vector>

#include "operators/diagnostics/statistics/moment_kernels.h"
#include "operators/diagnostics/statistics/node_groups.h"
#include "operators/diagnostics/stress_sampler.h"
#include "operators/pass/schedule.h"

namespace nsfr {

// Where the columns of MeanValues begin. The means of the inputs come first.
// What the case lacks has no columns.
struct MeanColumns {
  explicit MeanColumns(const ReferenceElement& element);

  int variance;
  int reynolds_stress;
  int viscous_stress;  // The molecular stress of the mean flow.
  int eddy_viscosity;  // Kinematic.
  int model_stress;
  int count;
};

// As [element][node][column], with this rank's elements in the curve's order.
using MeanValues = std::vector<double>;

// Every rank makes the same calls.
class TimeMeans {
 public:
  explicit TimeMeans(Schedule& schedule);

  // Adds a state that has this `share` of the weight so far, its own included.
  void Add(Field& state, double time, double share) {
    AddTo(state, time, share, moments_, eddies_);
  }
  // The means as they would be after Add().
  MeanValues With(Field& state, double time, double share);

  std::vector<SavedField> SavedFields();

 private:
  void AddTo(Field& state, double time, double share, Field& moments,
             Field& eddies);
  Field CopyOf(const Field& field) const;
  Field MolecularStresses(const Field& moments, double time);

  const Space& space_;
  MomentKernels kernels_ =
      KernelTable<MomentKernels>::Select(space_.scheme(), Precision::kDouble);
  std::optional<StressSampler> sampler_;
  Field widened_;  // A batch of the state for each thread, as doubles.
  Field moments_;
  Field eddies_;  // The eddy viscosity and its stresses, if there is one.
};

// The state whose inputs are the means.
Field MeanState(const Space& space, const MeanValues& values);

// Replaces the values of each node by those of its group, and returns those of
// the groups. What varies within a group adds to the variance and the stresses.
MeanValues AverageOverGroups(const ReferenceElement& element,
                             const NodeGroups& groups, MeanValues& values);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_STATISTICS_TIME_MEANS_H_
