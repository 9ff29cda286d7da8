// The dense reference's Spalart-Allmaras model, as its paper writes it.
#ifndef NSFR_OPERATORS_TESTING_DENSE_RANS_H_
#define NSFR_OPERATORS_TESTING_DENSE_RANS_H_

#include "operators/testing/dense_transport.h"

namespace nsfr {

// A gas whose first transported variable is nu_tilde.
class DenseRans final : public DenseTransport {
 public:
  using DenseTransport::DenseTransport;

  double EddyViscosity(const Row& u) const override;
  Row Source(const Row& u, const Dense& gradient,
             double wall_distance) const override;

 private:
  double DiffusionCoefficient(const Row& u, double eddy, int k) const override;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_TESTING_DENSE_RANS_H_
