// The kinetic energy of a periodic box, in shells of the wavenumber.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_ENERGY_SPECTRUM_H_
#define NSFR_OPERATORS_DIAGNOSTICS_ENERGY_SPECTRUM_H_

#include <array>
#include <cstdint>
#include <vector>

#include "mesh/mesh.h"
#include "operators/diagnostics/bounded_sample.h"
#include "operators/space/space.h"

namespace nsfr {

// Samples the solution on a uniform grid with as many points as there are
// nodes, and takes its Fourier transform on the root rank. For a mapped box,
// check FillsBox() before Measure(). Every rank must make the same calls.
class EnergySpectrum {
 public:
  // The memory that the root rank needs for each node of the mesh.
  static constexpr double kBytesPerNode = 128;

  struct Shells {
    // Each shell's part of the mean of rho |q|^2 / 2, where q is the velocity,
    // or of u^2 / 2 for a scalar equation.
    std::vector<double> energies;
    // The energy in the shells that the grid cuts off along an axis on which
    // the flow varies. Such a shell lacks some of its wavenumbers.
    double cut_off = 0;
  };

  // The mesh must be a box, and `elements` counts its elements along each axis.
  EnergySpectrum(const Space& space, std::array<int64_t, 3> elements);

  // Whether the mesh fills the box between its first and last corner, allowing
  // for shifts by whole periods.
  bool FillsBox() const;

  // The spacing dk of the shells: 2 pi over the longest period. Shell i holds
  // the wavenumbers nearest to i dk.
  double shell_width() const;
  // The greatest wavenumber that the grid holds along an axis.
  double Nyquist(int axis) const;
  // The spectrum of `state` on the root rank, and no shells on the others.
  Shells Measure(const Field& state,
                 const IsTroubled& troubled = NeverTroubled) const;

 private:
  using Index = std::array<int64_t, 3>;
  // The grid's points in one element.
  struct Piece {
    Slot slot;
    // The points' reference coordinates. A Cartesian element fills `axes`, and
    // a curved one fills `references`, with one entry for each point.
    std::vector<std::vector<double>> axes;
    std::vector<Point> references;
    std::vector<int64_t> points;
  };

  double Coordinate(int axis, int64_t index) const;
  // The first grid index at or beyond a coordinate.
  int64_t IndexFrom(int axis, double coordinate) const;
  int64_t PointOf(const Index& index) const;
  Piece CartesianPiece(Slot slot) const;
  Piece CurvedPiece(Slot slot) const;
  // Gathers on the root rank sqrt(rho) q, or u, at each point of the grid.
  std::vector<Point> Sample(const Field& state,
                            const IsTroubled& troubled) const;

  const Space& space_;
  Point origin_ = {};
  Point periods_ = {1, 1, 1};
  Index counts_ = {1, 1, 1};
  std::vector<Piece> pieces_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_ENERGY_SPECTRUM_H_
