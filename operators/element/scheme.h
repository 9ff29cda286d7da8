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

enum class Dissipation { kNone, kLaxFriedrichs, kFullSpeed, kRoe, kAllSpeed };

// One level of a multirate step.
struct RateLevel {
  int stages;
  // It is for elements whose waves cross them at most this share as often as
  // they do the finest.
  double share;
};

// What the case tells of the values of one transported variable.
struct ScalarScale {
  bool operator==(const ScalarScale&) const = default;

  // A range that the exact solution never leaves. An end that is not known is
  // infinite.
  Range range;
  // A typical magnitude, against which an error is large or small.
  double size = 1;
};

struct Scheme {
  const EquationTraits& traits() const { return *equation.traits; }
  const Model& model() const { return *equation.model; }
  const Layout& layout() const { return equation.layouts[dimension - 1]; }
  // The rows of the table of quantities that one output shows.
  Quantities QuantitiesIn(ShownIn output) const {
    return {layout(), model().DerivedQuantities(dimension), dimension, output};
  }
  // The ScalarScale::size of the transported variable k.
  double ScalarSize(size_t k) const {
    return k < scalars.size() ? scalars[k].size : 1;
  }
  // The number in a field of the case's `scheme` block, or its default. A bool
  // is 0 or 1. A pass reads its own options so, and needs no member here.
  double Option(const std::string& field) const {
    return options.contains(field) ? options.at(field) : 0;
  }
  const FluxTraits& flux() const { return traits().fluxes[volume_flux]; }
  bool is_viscous() const { return equation.viscous; }
  bool has_eddies() const { return equation.eddies; }

  // The components of a state, a Primitive and a viscous flux.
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
  double correction = 0;           // The paper's c.
  double gradient_correction = 0;  // The paper's kappa.
  int volume_flux = 0;             // A place in the equation's list.
  Dissipation dissipation = Dissipation::kLaxFriedrichs;
  // The factor z by which kAllSpeed lessens its damping of a jump in the normal
  // velocity, in a slow flow.
  double low_mach_factor = 1;
  bool sobolev = false;  // The entropy is that of G u rather than of u.
  bool entropy_gradient = false;
  double penalty = 1;
  bool limiter = false;
  bool shock_capturing = false;
  Precision precision = Precision::kDouble;
  std::vector<RateLevel> levels = {};     // Empty for a single rate.
  std::vector<ScalarScale> scalars = {};  // For each transported variable.
  // Whether the scalars are kept within their ranges.
  bool bounds_scalars = false;
  std::map<std::string, double> options = {};  // See Option().
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_ELEMENT_SCHEME_H_
