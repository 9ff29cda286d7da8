// Von Neumann analysis: the eigenvalues of the scheme on a periodic line of
// elements of width 1, over the Fourier modes. Each stands for its conjugate
// too, and has an imaginary part of at least 0.
#ifndef NSFR_BASIS_SPECTRUM_H_
#define NSFR_BASIS_SPECTRUM_H_

#include <complex>
#include <vector>

#include "basis/line_basis.h"

namespace nsfr {

using Spectrum = std::vector<std::complex<double>>;

Spectrum Eigenvalues(const Matrix& square);

// Of u_t + speed u_x = 0, with the face flux speed {u} - dissipation [u] / 2.
Spectrum AdvectionSpectrum(const LineBasis& basis, double c, double speed,
                           double dissipation);

// Of u_t = u_xx, with the gradient's parameter kappa and the interior penalty
// `penalty` p (p + 1).
Spectrum DiffusionSpectrum(const LineBasis& basis, double c, double kappa,
                           double penalty);

}  // namespace nsfr

#endif  // NSFR_BASIS_SPECTRUM_H_
