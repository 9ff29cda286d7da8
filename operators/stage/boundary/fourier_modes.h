// Synthetic turbulence as a sum of random Fourier modes:
//
//   q' = L C^-1 sum_n sqrt(2 a_n) sigma_n cos(k_n . x + alpha_n - omega_n t).
//
// The seed gives each mode a direction for k_n, a unit vector sigma_n normal to
// it, and a phase alpha_n. The shares a_n follow von Karman's spectrum, cut off
// at what the mesh resolves. L L^T are the Reynolds stresses, and
// C C^T = sum_n a_n sigma_n sigma_n^T, so that every seed has those stresses in
// the long run.
//
// Shur, Spalart, Strelets and Travin, Flow Turbul. Combust. 93 (2014) 63-92,
// without its viscous cutoff and with the factor C.
#ifndef NSFR_OPERATORS_STAGE_BOUNDARY_FOURIER_MODES_H_
#define NSFR_OPERATORS_STAGE_BOUNDARY_FOURIER_MODES_H_

#include <array>
#include <cstdint>
#include <vector>

#include "absl/types/span.h"
#include "mesh/mesh.h"

namespace nsfr {

// The turbulence that is wanted at one point.
struct EddySite {
  Point place;
  std::array<Point, 3> stresses;  // The means of q'_i q'_j.
  // The wavenumbers of the eddies with the most energy, and of the cutoff.
  double energetic;
  double cutoff;
};

// What the sites of one inlet have in common.
struct EddyStream {
  int dimension;
  uint64_t seed;
  Point convection;  // The velocity at which the eddies pass. It is not zero.
  double least_energetic;
  double greatest_cutoff;
  std::vector<Point> periods;  // The translations that must change nothing.
};

// The modes of one inlet, whose wavenumbers grow by one ratio.
class FourierModes {
 public:
  explicit FourierModes(const EddyStream& stream);

  // The cosine and the sine of omega_n t, for each mode in turn.
  std::vector<float> PhasesAt(double time) const;

 private:
  friend class EddyTable;

  struct Mode {
    double wavenumber;  // Its place in the spectrum.
    Point wave_vector;
    Point direction;
    double phase;
    double frequency;
  };

  std::vector<Mode> modes_;
};

// The modes' amplitudes at some sites, from which each time's fluctuations
// follow with no further cosines. Floats are enough for noise.
class EddyTable {
 public:
  EddyTable(const FourierModes& modes, absl::Span<const EddySite> sites);

  // Writes q' at each site. `phases` are from FourierModes::PhasesAt().
  void Evaluate(absl::Span<const float> phases,
                absl::Span<Point> fluctuations) const;

 private:
  // Sites are summed so many at a time.
  static constexpr int kGroup = 8;

  std::vector<std::array<float, 3>> directions_;  // sigma_n
  // sqrt(2 a_n) times the cosine and the sine of the phase at t = 0, as
  // [group][mode][cosine or sine][site].
  std::vector<float> amplitudes_;
  std::vector<std::array<Point, 3>> factors_;  // The rows of each L C^-1.
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_BOUNDARY_FOURIER_MODES_H_
