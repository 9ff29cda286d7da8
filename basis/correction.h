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

// The correction parameter c that recovers the spectral difference scheme.
double SpectralDifferenceCorrection(int degree);

// The correction parameter c that recovers Huynh's g2 scheme.
double HuynhCorrection(int degree);

// The correction parameter c+, which allows the largest stable time step. Empty
// unless the degree is from 2 to 5, for which c+ is tabulated.
std::optional<double> PlusCorrection(int degree);

// The lower bound on c: M + K is positive definite for every c above it.
double CorrectionLowerBound(int degree, NodeSet node_set);

// The factor sigma by which (M + K)^-1 M divides the highest Legendre mode.
double TopModeFactor(int degree, NodeSet node_set, double c);

// The map x -> x + left (right . x) on the values along one line.
struct RankOneUpdate {
  RankOneUpdate Transposed() const { return {right, left}; }
  // The map applied to each column of `matrix`.
  Matrix Times(Matrix matrix) const;
  // The matrix of the map.
  Matrix AsMatrix() const;

  std::vector<double> left;
  std::vector<double> right;
};

// The map that multiplies the highest Legendre mode by `factor` and leaves the
// other modes unchanged.
RankOneUpdate ScaleTopMode(const LineBasis& basis, double factor);

}  // namespace nsfr

#endif  // NSFR_BASIS_CORRECTION_H_
