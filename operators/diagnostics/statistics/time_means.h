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

// The first column of each quantity in MeanValues. The means of the inputs
// start at column 0. A quantity that the case lacks has no columns.
struct MeanColumns {
  explicit MeanColumns(const ReferenceElement& element);

  int variance;
  int reynolds_stress;
  int viscous_stress;  // The molecular stress of the mean flow.
  int eddy_viscosity;  // The kinematic eddy viscosity.
  int model_stress;
  int count;
};

// The means, as [element][node][column], with this rank's elements in the order
// of the space-filling curve.
using MeanValues = std::vector<double>;

// Accumulates running time means. Call Add() once a step, with the share from
// TimeWindow::Step(), and With() for an output. `schedule` must outlive this
// object, and every rank must make the same calls.
class TimeMeans {
 public:
  explicit TimeMeans(Schedule& schedule);

  // Adds a state to the means. `share` is its weight over the total weight so
  // far, its own included.
  void Add(Field& state, double time, double share) {
    AddTo(state, time, share, moments_, eddies_);
  }
  // The means as they would be after Add(). The running means do not change.
  MeanValues With(Field& state, double time, double share);

  // The state whose inputs are the running means.
  Field State() const { return StateOf(moments_); }

  // The running means, for a checkpoint to save and restore.
  std::vector<SavedField> SavedFields();

 private:
  void AddTo(Field& state, double time, double share, Field& moments,
             Field& eddies);
  Field CopyOf(const Field& field) const;
  Field StateOf(const Field& moments) const;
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

// Averages over the homogeneous axes: replaces each node's `values` by its
// group's, and returns those as [group][column]. The variation within a group
// adds to the variances and the Reynolds stresses. Every rank must call it.
MeanValues AverageOverGroups(const ReferenceElement& element,
                             const NodeGroups& groups, MeanValues& values);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_STATISTICS_TIME_MEANS_H_
