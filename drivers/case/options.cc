#include "drivers/case/options.h"

#include "basis/correction.h"

namespace nsfr {

namespace {

Fluid MakeFluid(const pb::Physics& physics) {
  if (physics.has_burgers())
    return {.viscosity = physics.burgers().viscosity()};
  if (physics.has_euler()) return {.gas_gamma = physics.euler().gas_gamma()};
  const pb::NavierStokes& gas = physics.navier_stokes();
  return {.gas_gamma = gas.gas_gamma(),
          .viscosity = 1 / gas.reynolds(),
          .prandtl = gas.prandtl(),
          .mach = gas.has_mach() ? gas.mach() : 1,
          .sutherland = gas.viscosity_law() == pb::NavierStokes::SUTHERLAND};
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
      .nodes = scheme.nodes() == pb::Scheme::GAUSS ? NodeSet::kGauss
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

StepperOptions MakeStepperOptions(const pb::Time& time) {
  StepperOptions options = {.tableau = MakeTableau(time.method()),
                            .relaxation = MakeRelaxation(time.relaxation()),
                            .rule = StepRule::kTolerance,
                            .value = time.tolerance(),
                            .max_retries = time.max_retries(),
                            .overshoot = time.overshoot(),
                            .force_conservation = time.force_conservation()};
  if (time.has_step() || time.has_cfl()) {
    options.rule = time.has_step() ? StepRule::kFixed : StepRule::kCfl;
    options.value = time.has_step() ? time.step() : time.cfl();
  }
  return options;
}

}  // namespace nsfr
