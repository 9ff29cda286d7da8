#include "drivers/case/options.h"

#include <algorithm>

#include "basis/correction.h"
#include "drivers/case/method.h"
#include "drivers/case/physics.h"
#include "integrators/round_off.h"

namespace nsfr {

namespace {

// The default step is this fraction of the linear stability limit.
constexpr double kStableFraction = 0.98;

// With one axis the limit lets a wave travel twice as far in a step as with
// two, and the error in time would outgrow that in space.
constexpr double kStableFractionIn1D = 0.75;

// In single precision, a step at a measured limit lets round-off grow by this
// factor. Multirate methods amplify it far more at any step at which they pay.
constexpr double kSingleNoiseGain = 3;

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

Dissipation MakeDissipation(pb::Scheme::Dissipation dissipation) {
  switch (dissipation) {
    case pb::Scheme::NO_DISSIPATION:
      return Dissipation::kNone;
    case pb::Scheme::LAX_FRIEDRICHS_FULL_SPEED:
      return Dissipation::kFullSpeed;
    case pb::Scheme::ROE:
      return Dissipation::kRoe;
    case pb::Scheme::ALL_SPEED:
      return Dissipation::kAllSpeed;
    case pb::Scheme::LAX_FRIEDRICHS:
      break;
  }
  return Dissipation::kLaxFriedrichs;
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

std::map<std::string, double> NumbersOf(const pb::Scheme& scheme) {
  using google::protobuf::FieldDescriptor;
  const auto& reflection = *pb::Scheme::GetReflection();
  std::map<std::string, double> numbers;
  for (int i = 0; i < pb::Scheme::descriptor()->field_count(); ++i) {
    const FieldDescriptor* field = pb::Scheme::descriptor()->field(i);
    const std::string name(field->name());
    if (field->is_repeated()) continue;
    if (field->type() == FieldDescriptor::TYPE_DOUBLE)
      numbers[name] = reflection.GetDouble(scheme, field);
    if (field->type() == FieldDescriptor::TYPE_INT32)
      numbers[name] = reflection.GetInt32(scheme, field);
    if (field->type() == FieldDescriptor::TYPE_BOOL)
      numbers[name] = reflection.GetBool(scheme, field) ? 1 : 0;
  }
  return numbers;
}

}  // namespace

Scheme MakeScheme(const pb::Case& spec, const Equation& equation,
                  int dimension) {
  const pb::Scheme& scheme = spec.scheme();

  const bool finds_roots = spec.time().relaxation() == pb::Time::NEWTON ||
                           spec.time().relaxation() == pb::Time::SECANT;
  return {
      .dimension = dimension,
      .equation = equation,
      .degree = scheme.degree(),
      .node_set = scheme.nodes() == pb::Scheme::GAUSS ? NodeSet::kGauss
                                                      : NodeSet::kLobatto,
      .correction = CorrectionValue(scheme.correction(), scheme.degree()),
      .gradient_correction =
          CorrectionValue(scheme.gradient_correction(), scheme.degree()),
      .volume_flux = FluxOf(spec).value(),
      .dissipation = MakeDissipation(scheme.dissipation()),
      // The paper takes a quadratic entropy in L2 only when it finds roots.
      .sobolev = scheme.projection() == pb::Scheme::SOBOLEV ||
                 (equation.traits->quadratic_entropy && !finds_roots),
      .entropy_gradient = scheme.gradient_variables() == pb::Scheme::ENTROPY,
      .penalty = scheme.penalty(),
      .limiter =
          scheme.positivity_limiter() ||
          (scheme.shock_capturing() && !equation.traits->positives.empty()),
      .shock_capturing = scheme.shock_capturing(),
      .models_walls =
          std::ranges::any_of(spec.boundary(),
                              [](const pb::Boundary& boundary) {
                                return boundary.no_slip_wall().wall_model();
                              }),
      .axisymmetric = spec.mesh().axisymmetric(),
      .precision = scheme.precision() == pb::Scheme::SINGLE
                       ? Precision::kSingle
                       : Precision::kDouble,
      .options = NumbersOf(scheme)};
}

StepperOptions MakeStepperOptions(const pb::Case& spec, int dimension) {
  const pb::Time& time = spec.time();
  const std::vector<Tableau> methods = MethodsOf(spec);
  const bool single = spec.scheme().precision() == pb::Scheme::SINGLE;
  StepperOptions options = {
      .tableau = methods[0],
      .relaxation = MakeRelaxation(time.relaxation()),
      .rule = StepRule::kStable,
      .value = dimension == 1 ? kStableFractionIn1D : kStableFraction,
      .max_retries = time.max_retries(),
      .overshoot = time.overshoot(),
      .force_conservation = time.force_conservation(),
      .coarser = {methods.begin() + 1, methods.end()},
      .compensated = single};
  if (single && !time.multirate()) {
    options.measured_share =
        std::min(RoundOffLimitedStepFraction(methods[0], kSingleNoiseGain) /
                     options.value,
                 1.0);
  }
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
