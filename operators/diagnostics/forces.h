// The force of the fluid on some boundaries. It is the scheme's own flux of
// momentum, so it balances the momentum lost.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_FORCES_H_
#define NSFR_OPERATORS_DIAGNOSTICS_FORCES_H_

#include <vector>

#include "operators/pass/schedule.h"

namespace nsfr {

class Forces {
 public:
  // The equation must have a momentum, and `boundaries` must not be empty.
  Forces(Schedule& schedule, std::vector<int> boundaries);

  // As [boundary][axis]. Every rank calls it.
  const std::vector<double>& Measure(Field& state, double time);

 private:
  // A place in boundaries_, or its size.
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
