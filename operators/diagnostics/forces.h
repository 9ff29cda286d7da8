// The force of the fluid on chosen boundaries. The force integrates the
// scheme's own momentum flux, so it balances the momentum that the fluid loses.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_FORCES_H_
#define NSFR_OPERATORS_DIAGNOSTICS_FORCES_H_

#include <vector>

#include "operators/pass/schedule.h"

namespace nsfr {

class Forces {
 public:
  // The equation must have a momentum, `boundaries` must not be empty, and
  // `schedule` must outlive this object.
  Forces(Schedule& schedule, std::vector<int> boundaries);

  // The forces, as [boundary][axis], valid until the next call. Every rank must
  // call it.
  const std::vector<double>& Measure(Field& state, double time);

 private:
  // The index of the patch's boundary in boundaries_, or boundaries_.size() if
  // it is not there.
  int PlaceOf(const BoundaryPatch& patch) const;
  void Add(const BoundaryPatch& patch, Facial<const States> flux);

  Schedule& schedule_;
  const Space& space_;
  std::vector<int> boundaries_;
  Schedule::Sweeps sweeps_;
  std::vector<double> forces_;
  Field parts_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_FORCES_H_
