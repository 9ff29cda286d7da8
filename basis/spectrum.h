// Von Neumann analysis: the eigenvalues of the semi-discrete scheme on a
// periodic line of elements of width 1, sampled over the Fourier modes.
#ifndef NSFR_BASIS_SPECTRUM_H_
#define NSFR_BASIS_SPECTRUM_H_

#include <complex>
#include <vector>

#include "basis/line_basis.h"

namespace nsfr {

// A list of eigenvalues. Each has an imaginary part of at least 0, and also
// stands for its complex conjugate.
using Spectrum = std::vector<std::complex<double>>;

Spectrum Eigenvalues(const Matrix& square);

// The spectrum of the scheme for u_t + speed u_x = 0, with the correction
// parameter c and the numerical flux speed {u} - dissipation [u] / 2. At a
// face, {u} is the mean and [u] is the jump.
Spectrum AdvectionSpectrum(const LineBasis& basis, double c, double speed,
                           double dissipation);

// The spectrum of the scheme for u_t = u_xx. The correction parameter is c for
// the divergence and kappa for the gradient. The interior penalty coefficient
// is `penalty` p (p + 1), where p is the degree.
Spectrum DiffusionSpectrum(const LineBasis& basis, double c, double kappa,
                           double penalty);

}  // namespace nsfr

#endif  // NSFR_BASIS_SPECTRUM_H_
