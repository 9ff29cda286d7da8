// The one-dimensional operators between a line and its two halves.
#ifndef NSFR_BASIS_HALVES_H_
#define NSFR_BASIS_HALVES_H_

#include <array>

#include "basis/line_basis.h"

namespace nsfr {

// A matrix for the lower half of a line, and one for the upper.
using HalfMatrices = std::array<Matrix, 2>;

// Each half has the nodes of the same basis as the whole line.
struct Halves {
  explicit Halves(const LineBasis& basis);

  // Takes a polynomial on the whole line to its values on a half.
  HalfMatrices interpolation;
  // The first-order form of `interpolation`. Entry (m, j) is the share of the
  // half's subcell m that lies in the whole line's subcell j.
  HalfMatrices overlap;
  // Takes a polynomial on a half to its term in the exact L2 projection onto
  // the whole line. The terms of the two halves are to be added.
  HalfMatrices projection;
};

// The reference coordinates on a whole line of `points` in one of its halves.
std::vector<double> InHalf(int half, std::vector<double> points);

}  // namespace nsfr

#endif  // NSFR_BASIS_HALVES_H_
