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

// The solution is sampled on an even grid with as many points as there are
// nodes, and the root transforms that. Every rank makes the same calls.
class EnergySpectrum {
 public:
  // What the root needs for each node of the mesh.
  static constexpr double kBytesPerNode = 128;

  struct Shells {
    // The mean of rho |q|^2 / 2, or of u^2 / 2, in each shell.
    std::vector<double> energies;
    // The part of their sum in shells that the grid cuts off along an axis on
    // which the flow varies. Such a shell lacks some of its wavenumbers.
    double cut_off = 0;
  };

  // The mesh is a box with so many `elements` along its axes.
  EnergySpectrum(const Space& space, std::array<int64_t, 3> elements);

  // Whether the mesh fills the box between its first and last corner, but for
  // shifts by whole periods.
  bool FillsBox() const;

  // Shell i holds the wavenumbers nearest to i times this.
  double shell_width() const;
  // The greatest wavenumber that the grid holds along an axis.
  double Nyquist(int axis) const;
  // Empty but on the root.
  Shells Measure(const Field& state,
                 const IsTroubled& troubled = NeverTroubled) const;

 private:
  using Index = std::array<int64_t, 3>;
  // The grid's points in one element.
  struct Piece {
    Slot slot;
    // Their reference coordinates: along each axis in a Cartesian element, and
    // for each point in a curved one.
    std::vector<std::vector<double>> axes;
    std::vector<Point> references;
    std::vector<int64_t> points;
  };

  double Coordinate(int axis, int64_t index) const;
  // The first index at or beyond a coordinate.
  int64_t IndexFrom(int axis, double coordinate) const;
  int64_t PointOf(const Index& index) const;
  Piece CartesianPiece(Slot slot) const;
  Piece CurvedPiece(Slot slot) const;
  // The root gets, at each point, the vector whose half square is the energy.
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
