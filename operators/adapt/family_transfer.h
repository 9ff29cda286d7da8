// Carries values between a parent and its children, which are a family. Values
// are [element][node][component], with the children in the order of
// Octant::Child().
#ifndef NSFR_OPERATORS_ADAPT_FAMILY_TRANSFER_H_
#define NSFR_OPERATORS_ADAPT_FAMILY_TRANSFER_H_

#include <vector>

#include "absl/types/span.h"
#include "basis/halves.h"
#include "operators/element/reference_element.h"

namespace nsfr {

// Interpolates a parent's values to one child. `dimension` may be a face's.
std::vector<double> ToChild(const Halves& halves, int dimension, int components,
                            int child, absl::Span<const double> parent);

// The L2 projection of all the children's values to their parent, in the
// reference element.
std::vector<double> ToParent(const Halves& halves, int dimension,
                             int components, absl::Span<const double> children);

// Draws one component of `after` towards its mean, just so far that it keeps
// half the least value that it has in `before`. `weights` are the quadrature
// weights of one element.
void KeepSign(absl::Span<const double> weights, int components, int component,
              absl::Span<const double> before, absl::Span<double> after);

// One side of a transfer: a parent, or all its children.
struct FamilyValues {
  absl::Span<const double> state;
  absl::Span<const double> masses;  // W J, as [element][node].
};

// Transfers a state so that its totals are kept, its density and pressure stay
// positive, and its entropy does not rise.
class StateTransfer {
 public:
  // `element` must outlive this object. Any thread may call its methods.
  explicit StateTransfer(const ReferenceElement& element);

  const Halves& halves() const { return halves_; }

  // The state of the children of `before`, or of their parent, which have these
  // `masses`.
  //
  // It is the family's old mean u_0, plus a multiple of the deviation from its
  // own mean of what ToChild() or ToParent() gives. That multiple is 1, unless
  // the limiter's floors need less, or the entropy relative to u_0 would rise.
  std::vector<double> Apply(FamilyValues before,
                            absl::Span<const double> masses) const;

 private:
  using Values = std::vector<double>;

  Values Filtered(absl::Span<const double> state) const;
  Values MeanOf(absl::Span<const double> conserved,
                absl::Span<const double> masses) const;
  double PositiveShare(const Values& mean, const Values& state) const;
  double RelativeEntropy(const Values& mean, FamilyValues family) const;
  void KeepScalarsInRange(const Values& mean, const Values& seen,
                          Values& state) const;

  const ReferenceElement& element_;
  Halves halves_;
  Matrix filter_;  // G
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_ADAPT_FAMILY_TRANSFER_H_
