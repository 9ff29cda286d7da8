#include "drivers/case/options.h"

#include "basis/correction.h"

namespace nsfr {

namespace {

// The default step is this fraction of the linear stability limit.
constexpr double kStableFraction = 0.98;

// With one axis the limit lets a wave travel twice as far in a step as with
// two, and the error in time would outgrow that in space.
constexpr double kStableFractionIn1D = 0.75;

Fluid MakeFluid(const pb::Physics& physics) {
  if (physics.has_burgers())
    return {.viscosity = physics.burgers().viscosity()};
  if (physics.has_euler()) {
    const pb::Euler& gas = physics.euler();
    return {.gas_gamma = gas.gas_gamma(),
            .temperature_unit =
                gas.has_gas_constant() ? 1 / gas.gas_constant() : 1};
  }
  const pb::NavierStokes& gas = physics.navier_stokes();
  const double mach = gas.has_mach() ? gas.mach() : 1;
  Fluid fluid = {
      .gas_gamma = gas.gas_gamma(),
      .viscosity = gas.has_viscosity() ? gas.viscosity() : 1 / gas.reynolds(),
      .prandtl = gas.prandtl(),
      .temperature_unit = gas.has_gas_constant()
                              ? 1 / gas.gas_constant()
                              : gas.gas_gamma() * mach * mach,
      .sutherland = gas.viscosity_law() == pb::NavierStokes::SUTHERLAND};
  if (gas.has_reference_temperature())
    fluid.reference_temperature = gas.reference_temperature();
  if (gas.has_sutherland_temperature()) {
    fluid.sutherland_ratio =
        gas.sutherland_temperature() / fluid.reference_temperature;
  }
  return fluid;
}

double CorrectionValue(const pb::Correction& correction, int degree) {
  if (correction.has_value()) return correction.value();
  switch (correction.name()) {
    case pb::Correction::SD:
      return SpectralDifferenceCorrection(degree);
    case pb::Correction::HU:
      return HuynhCorrection(degree);
    case pb::Correction::PLUS:
      return PlusCorrection(degree).value();
    case pb::Correction::DG:
      break;
  }
  return 0;
}

VolumeFlux MakeVolumeFlux(pb::Scheme::VolumeFlux flux) {
  switch (flux) {
    case pb::Scheme::CHANDRASHEKAR:
      return VolumeFlux::kChandrashekar;
    case pb::Scheme::ISMAIL_ROE:
      return VolumeFlux::kIsmailRoe;
    case pb::Scheme::KENNEDY_GRUBER:
      return VolumeFlux::kKennedyGruber;
    case pb::Scheme::UNSPLIT:
      return VolumeFlux::kUnsplit;
    case pb::Scheme::RANOCHA:
      break;
  }
  return VolumeFlux::kRanocha;
}

Dissipation MakeDissipation(pb::Scheme::Dissipation dissipation) {
  switch (dissipation) {
    case pb::Scheme::NO_DISSIPATION:
      return Dissipation::kNone;
    case pb::Scheme::LAX_FRIEDRICHS_FULL_SPEED:
      return Dissipation::kFullSpeed;
    case pb::Scheme::ROE:
      return Dissipation::kRoe;
    case pb::Scheme::LAX_FRIEDRICHS:
      break;
  }
  return Dissipation::kLaxFriedrichs;
}

Tableau MakeTableau(pb::Time::Method method) {
  switch (method) {
    case pb::Time::HEUN:
      return Heun();
    case pb::Time::RK4:
      return Rk4();
    case pb::Time::LSRK45:
      return LowStorageRk45();
    case pb::Time::SSPRK43:
      return Ssprk43();
    case pb::Time::SSPRK104:
      return Ssprk104();
    case pb::Time::SSPRK3:
      break;
  }
  return Ssprk3();
}

Relaxation MakeRelaxation(pb::Time::Relaxation relaxation) {
  switch (relaxation) {
    case pb::Time::NO_RELAXATION:
      return Relaxation::kNone;
    case pb::Time::ALGEBRAIC:
      return Relaxation::kAlgebraic;
    case pb::Time::SECANT:
      return Relaxation::kSecant;
    case pb::Time::NEWTON:
      break;
  }
  return Relaxation::kNewton;
}

}  // namespace

Scheme MakeScheme(const pb::Case& spec, int dimension) {
  const pb::Scheme& scheme = spec.scheme();
  const bool burgers = spec.physics().has_burgers();
  const bool finds_roots = spec.time().relaxation() == pb::Time::NEWTON ||
                           spec.time().relaxation() == pb::Time::SECANT;
  return {
      .dimension = dimension,
      .equation = burgers ? Equation::kBurgers : Equation::kGas,
      .fluid = MakeFluid(spec.physics()),
      .degree = scheme.degree(),
      .node_set = scheme.nodes() == pb::Scheme::GAUSS ? NodeSet::kGauss
                                                      : NodeSet::kLobatto,
      .correction = CorrectionValue(scheme.correction(), scheme.degree()),
      .gradient_correction =
          CorrectionValue(scheme.gradient_correction(), scheme.degree()),
      .volume_flux = MakeVolumeFlux(scheme.volume_flux()),
      .dissipation = MakeDissipation(scheme.dissipation()),
      // The paper takes Burgers' energy in L2 only when it finds roots.
      .sobolev = scheme.projection() == pb::Scheme::SOBOLEV ||
                 (burgers && !finds_roots),
      .entropy_gradient = scheme.gradient_variables() == pb::Scheme::ENTROPY,
      .penalty = scheme.penalty(),
      .limiter = scheme.positivity_limiter()};
}

StepperOptions MakeStepperOptions(const pb::Time& time, int dimension) {
  StepperOptions options = {
      .tableau = MakeTableau(time.method()),
      .relaxation = MakeRelaxation(time.relaxation()),
      .rule = StepRule::kStable,
      .value = dimension == 1 ? kStableFractionIn1D : kStableFraction,
      .max_retries = time.max_retries(),
      .overshoot = time.overshoot(),
      .force_conservation = time.force_conservation()};
  switch (time.rule_case()) {
    case pb::Time::kStep:
      options.rule = StepRule::kFixed;
      options.value = time.step();
      break;
    case pb::Time::kCfl:
      options.rule = StepRule::kCfl;
      options.value = time.cfl();
      break;
    case pb::Time::kTolerance:
      options.rule = StepRule::kTolerance;
      options.value = time.tolerance();
      break;
    case pb::Time::RULE_NOT_SET:
      break;
  }
  return options;
}

}  // namespace nsfr
