#include "operators/solvers/stepping/stiffness.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <tuple>

#include "basis/correction.h"
#include "basis/spectrum.h"
#include "integrators/paired.h"

namespace nsfr {

namespace {

// With several axes the analysis is not exact. Over degrees, node sets, methods
// and boundaries, measured limits were at most 2.5% below its own.
constexpr double kMargin = 1.03;

void Append(const Spectrum& more, double factor, Spectrum& spectrum) {
  for (const std::complex<double> z : more) spectrum.push_back(factor * z);
}

// In a system, as with sound, the operators of the axes do not commute. On
// Lobatto nodes that gives the nodes around a vertex a mode of their own, which
// lies outside the hull of the modes of a line. This is a fit to its
// eigenvalue.
std::complex<double> VertexMode(const Spectrum& line, int dimension) {
  double leftmost = 0;
  double highest = 0;
  for (const std::complex<double> z : line) {
    leftmost = std::min(leftmost, z.real());
    highest = std::max(highest, z.imag());
  }
  return {(1 - 0.5 / dimension) * leftmost,
          1.3 * highest / std::sqrt(dimension)};
}

// All of a scheme that the analysis depends on.
struct Analysed {
  explicit Analysed(const Scheme& scheme)
      : degree(scheme.degree),
        node_set(scheme.node_set),
        dimension(scheme.dimension),
        correction(scheme.correction),
        gradient_correction(scheme.gradient_correction),
        dissipation(scheme.dissipation),
        low_mach_factor(scheme.low_mach_factor),
        penalty(scheme.penalty),
        is_system(scheme.variables() > 1),
        is_viscous(scheme.is_viscous()) {}
  bool operator==(const Analysed&) const = default;

  int degree;
  NodeSet node_set;
  int dimension;
  double correction;
  double gradient_correction;
  Dissipation dissipation;
  double low_mach_factor;
  double penalty;
  bool is_system;
  bool is_viscous;
};

// Of waves whose speed is at most 1. Open boundaries always upwind.
Spectrum WaveSpectrum(const Analysed& scheme, const LineBasis& basis) {
  Spectrum spectrum = AdvectionSpectrum(basis, scheme.correction, 1, 1);
  const auto add = [&](double speed, double dissipation) {
    Append(AdvectionSpectrum(basis, scheme.correction, speed, dissipation), 1,
           spectrum);
  };
  if (scheme.dissipation == Dissipation::kNone) {
    add(1, 0);
    return spectrum;
  }
  // Lax-Friedrichs damps a slow wave as much as the fastest, and Roe's flux
  // does so to sound that runs along a face.
  for (const double speed : {0.0, 0.4, 0.7}) add(speed, 1);
  if (scheme.low_mach_factor < 1) add(1, (1 + scheme.low_mach_factor) / 2);
  if (scheme.is_system && scheme.dimension > 1 &&
      scheme.node_set == NodeSet::kLobatto)
    spectrum.push_back(VertexMode(spectrum, scheme.dimension));
  return spectrum;
}

StiffnessWeights Analyse(const Analysed& scheme, const Tableau& tableau,
                         double allowed_growth) {
  const auto longest_step = [&](const Spectrum& spectrum) {
    return LongestStableStep(tableau, spectrum, allowed_growth);
  };
  const LineBasis basis(scheme.degree, scheme.node_set);
  // A negative correction also speeds up the top mode along the other axes.
  const auto across = [&](double c) {
    return std::pow(
        std::min(1.0, TopModeFactor(scheme.degree, scheme.node_set, c)),
        1 - scheme.dimension);
  };
  const Spectrum waves = WaveSpectrum(scheme, basis);
  const double wave_step = longest_step(waves);
  const double margin = kMargin * across(scheme.correction);
  const double decay = 1 / longest_step({-1.0});
  if (!scheme.is_viscous) return {margin / wave_step, 0, decay};

  const Spectrum diffusion = DiffusionSpectrum(
      basis, scheme.correction, scheme.gradient_correction, scheme.penalty);
  const double diffusion_step = longest_step(diffusion);
  // A stability region need not be convex, so a mixture may allow less.
  Spectrum both;
  Append(waves, wave_step, both);
  Append(diffusion, diffusion_step, both);
  const double factor = margin / longest_step(both);
  return {factor / wave_step,
          factor * across(scheme.gradient_correction) / diffusion_step, decay};
}

}  // namespace

// An analysis takes about a millisecond, and each new mesh of a run asks for
// the same few. So a thread keeps its last ones.
StiffnessWeights VonNeumannWeights(const Scheme& scheme, const Tableau& tableau,
                                   double allowed_growth) {
  constexpr size_t kKept = 8;
  const auto question =
      std::tuple(Analysed(scheme), tableau.a, tableau.b, allowed_growth);
  thread_local std::deque<
      std::pair<std::remove_const_t<decltype(question)>, StiffnessWeights>>
      answers;
  for (const auto& [asked, weights] : answers) {
    if (asked == question) return weights;
  }
  if (answers.size() == kKept) answers.pop_back();
  return answers
      .emplace_front(question,
                     Analyse(Analysed(scheme), tableau, allowed_growth))
      .second;
}

// In a forward Euler step no wave may cross more than the end subcell of the
// Lobatto nodes, which is h / (p (p + 1)) wide. Beyond that the error grows,
// well before a run fails.
StiffnessWeights SubcellWeights(const Scheme& scheme, const Tableau& tableau) {
  const double widths = scheme.node_set == NodeSet::kGauss ? 1.5 : 1;
  const double advection = scheme.degree * (scheme.degree + 1) /
                           (widths * MonotoneStepFactor(tableau));
  if (!scheme.is_viscous()) return {advection, 0};
  Scheme faded = scheme;
  if (scheme.sobolev) faded.correction = std::min(scheme.correction, 0.0);
  return {advection, VonNeumannWeights(faded, tableau).diffusion};
}

// The coarser levels keep to the estimate of their limit. With this much room,
// they seldom hold back a level 0 that has measured its own.
std::vector<RateLevel> RateLevels(const Scheme& scheme,
                                  const std::vector<Tableau>& methods) {
  constexpr double kRoom = 1.25;
  const double finest = VonNeumannWeights(scheme, methods[0]).advection;
  std::vector<RateLevel> levels = {{RhsEvaluations(methods[0]), 1}};
  for (size_t i = 1; i < methods.size(); ++i)
    levels.push_back(
        {RhsEvaluations(methods[i]),
         finest / (kRoom * VonNeumannWeights(scheme, methods[i]).advection)});
  return levels;
}

}  // namespace nsfr
