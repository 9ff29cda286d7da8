// The indicator of adaptivity: how much of a state lies in its highest modes.
#ifndef NSFR_OPERATORS_ADAPT_TAILS_H_
#define NSFR_OPERATORS_ADAPT_TAILS_H_

#include <limits>
#include <vector>

#include "operators/space/space.h"

namespace nsfr {

// The ranges of a state over the whole mesh, which Tails measures against.
struct StateVariation {
  // That of each variable. A gas's are shares of their typical sizes, and the
  // components of its momentum all have the greatest of theirs.
  std::vector<double> ranges;
  double greatest;  // Of those, and of the earlier states'.
};

// No range is less than a hundredth of the greatest, since a variable that
// should be uniform holds the errors of the others, and a feature that has gone
// leaves some behind. `earlier` is the greatest of any earlier states. Every
// rank must call it.
StateVariation VariationOf(const Space& space, const Field& state,
                           double earlier = 0);

// Finds each element's tail
//
//   max(m_p, m_(p-1)^(p / (p - 1))),
//
// or m_1 if the degree p is 1. Here m_k^2 is the mean square, over the element
// and the variables, of the Legendre modes whose greatest index is k. Each
// variable is measured as ToUnits() says. A RANS model's variable does not
// count.
class Tails {
 public:
  Tails(const Space& space, StateVariation variation);

  const StateVariation& variation() const { return variation_; }

  // The tail of each of this rank's elements, along the curve. It is left at 0
  // for those whose level of refinement is not below the given one.
  std::vector<double> OfElements(
      const Field& state, int below_level = std::numeric_limits<int>::max());

  // The tail that each of some families would have, once projected to its
  // parent. A family is given by its first element's index in Batches::slots().
  std::vector<double> OfParents(const Field& state,
                                absl::Span<const int> families);

  // Replaces the mean state of an element by the size against which each
  // variable is measured there. For a gas those are the density rho, the root
  // of rho E and the energy E. Each shrinks if its variable's range is less
  // than half of it, so that a slow flow or a faint sound is resolved as well
  // as a strong one. A scalar equation's is its range.
  void ToUnits(double* mean) const;

 private:
  void OfBatch(ConstScalars state, int thread, double* tails);

  const Space& space_;
  StateVariation variation_;
  Matrix to_modes_;
  // The modes whose greatest index is p, and those in which it is p - 1.
  std::array<std::vector<int>, 2> shells_;
  Scratch<Nodal<States>> modes_{space_};
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_ADAPT_TAILS_H_
