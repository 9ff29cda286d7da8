// The flux reconstruction correction K = (c/2) (D^p)^T M D^p.
//
// K sees only the top Legendre mode, so (M + K)^-1 M divides that mode, in each
// direction, by a factor sigma. G multiplies it by sqrt(sigma), which makes
// G^T M G = M + K.
#ifndef NSFR_BASIS_CORRECTION_H_
#define NSFR_BASIS_CORRECTION_H_

#include <optional>
#include <vector>

#include "basis/line_basis.h"

namespace nsfr {

// The c that recovers the spectral difference scheme.
double SpectralDifferenceCorrection(int degree);

// The c that recovers Huynh's g2 scheme.
double HuynhCorrection(int degree);

// The c with the largest stable step. It is tabulated for degrees 2 to 5.
std::optional<double> PlusCorrection(int degree);

// M + K is positive definite for every c above this.
double CorrectionLowerBound(int degree, NodeSet node_set);

// sigma.
double TopModeFactor(int degree, NodeSet node_set, double c);

// The map x -> x + left (right . x) on the values along one line.
struct RankOneUpdate {
  RankOneUpdate Transposed() const { return {right, left}; }

  std::vector<double> left;
  std::vector<double> right;
};

// Multiplies the top Legendre mode by `factor` and keeps the others.
RankOneUpdate ScaleTopMode(const LineBasis& basis, double factor);

}  // namespace nsfr

#endif  // NSFR_BASIS_CORRECTION_H_
