// The choices that define a semidiscretization, as plain data.
#ifndef NSFR_OPERATORS_ELEMENT_SCHEME_H_
#define NSFR_OPERATORS_ELEMENT_SCHEME_H_

#include <map>
#include <string>
#include <vector>

#include "basis/line_basis.h"
#include "basis/precision.h"
#include "flux/equation_traits.h"

namespace nsfr {

// The dissipation that is added to the two-point flux on a face.
enum class Dissipation { kNone, kLaxFriedrichs, kFullSpeed, kRoe, kAllSpeed };

// One level of a multirate step.
struct RateLevel {
  int stages;
  // An element may take this level if its inverse width is at most this
  // fraction of the greatest in the mesh.
  double share;
};

// What the case tells of the values of one passive scalar.
struct ScalarScale {
  bool operator==(const ScalarScale&) const = default;

  // A range that the exact solution never leaves. An end that is not known is
  // infinite.
  Range range;
  // A typical magnitude, against which an error is large or small.
  double size = 1;
  // The range of the values at the start, on the boundaries and in a sponge. It
  // is `range` unless there is a source.
  Range given = {};
};

// The equation and the options of its spatial discretization. "The paper" is
// that of Pethrick and Nadarajah.
struct Scheme {
  const EquationTraits& traits() const { return *equation.traits; }
  const Model& model() const { return *equation.model; }
  const Layout& layout() const { return equation.layouts[dimension - 1]; }
  // The rows of the table of quantities that one output shows.
  Quantities QuantitiesIn(ShownIn output) const {
    return {layout(), model().DerivedQuantities(dimension), dimension, output};
  }
  // The ScalarScale::size of the transported variable k. It is 0 for nu_tilde,
  // whose size is the Model's to give.
  double ScalarSize(size_t k) const {
    if (has_rans() && k-- == 0) return 0;
    return k < scalars.size() ? scalars[k].size : 1;
  }
  // The value of a field of the case's `scheme` block, or its default. A bool
  // is 0 or 1. A pass that reads its options this way needs no member here.
  double Option(const std::string& field) const {
    return options.contains(field) ? options.at(field) : 0;
  }
  const FluxTraits& flux() const { return traits().fluxes[volume_flux]; }
  bool is_viscous() const { return equation.viscous; }
  bool has_eddy_viscosity() const { return equation.eddies || models_walls; }
  bool has_rans() const { return equation.rans; }
  bool has_les() const { return equation.eddies && !has_rans(); }

  // The numbers of components of a state, a Primitive and a viscous flux.
  const EquationTraits::Sizes& sizes() const {
    return traits().sizes[dimension - 1];
  }
  int variables() const { return sizes().variables; }
  int primitive_size() const { return sizes().primitive; }
  int viscous_size() const { return sizes().viscous_flux; }

  int dimension = 1;
  Equation equation;
  int degree = 3;
  NodeSet node_set = NodeSet::kLobatto;
  // The flux reconstruction parameter, the paper's c. Zero gives DG.
  double correction = 0;
  // The flux reconstruction parameter of the gradient, the paper's kappa.
  double gradient_correction = 0;
  int volume_flux = 0;  // An index into the equation's two-point fluxes.
  Dissipation dissipation = Dissipation::kLaxFriedrichs;
  // The factor z by which kAllSpeed lessens its damping of a jump in the normal
  // velocity, in a slow flow.
  double low_mach_factor = 1;
  bool sobolev = false;  // The entropy is that of G u rather than of u.
  // Whether the viscous terms differentiate the entropy variables, and not the
  // conservative ones.
  bool entropy_gradient = false;
  double penalty = 1;  // A factor on the interior penalty p (p + 1) / h.
  bool limiter = false;
  bool shock_capturing = false;
  bool models_walls = false;   // It must be so if any wall has a wall model.
  bool axisymmetric = false;   // It must be so if the mesh is.
  bool hanging_faces = false;  // Whether the mesh has any. A Space sets it.
  Precision precision = Precision::kDouble;
  std::vector<RateLevel> levels = {};     // Empty for a single rate.
  std::vector<ScalarScale> scalars = {};  // For each passive scalar.
  // Whether the scalars are kept within their ranges.
  bool bounds_scalars = false;
  std::map<std::string, double> options = {};  // See Option().
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_ELEMENT_SCHEME_H_
