#include "drivers/case/reference.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "absl/strings/str_format.h"
#include "drivers/case/physics.h"
#include "drivers/case/reference_far_field.h"
#include "drivers/case/rules.h"

namespace nsfr {

namespace {

template <class List>
Point ToPoint(const List& list) {
  Point point = {};
  std::copy_n(list.begin(), std::min(list.size(), 3), point.begin());
  return point;
}

pb::Reference WithFarField(pb::Reference reference,
                           const SampledFarField& far) {
  const auto value_or = [](const FarValue& value, double otherwise) {
    return value.prevailing.empty() ? otherwise : value.prevailing[0];
  };
  if (!reference.has_density()) reference.set_density(value_or(far.density, 1));
  if (!reference.has_pressure())
    reference.set_pressure(value_or(far.pressure, 0));
  if (reference.velocity().empty()) {
    reference.mutable_velocity()->Assign(far.velocity.prevailing.begin(),
                                         far.velocity.prevailing.end());
  }
  return reference;
}

// One for each value that the case leaves to a far field in which it varies.
std::vector<std::string> VaryingValues(const pb::Reference& given,
                                       const pb::Reference& taken,
                                       const SampledFarField& far) {
  std::vector<std::string> warnings;
  const auto check = [&](const char* name, bool is_given, const FarValue& value,
                         const std::string& text) {
    if (is_given || !far.exists || value.share == 1) return;
    warnings.push_back(absl::StrFormat(
        "the far field's %s is not uniform, so the coefficients are based on "
        "%s, %s. Set output.reference.%s to the value that you mean",
        name, text,
        value.prevailing.empty()
            ? "the default"
            : absl::StrFormat("which it has at %d%% of its places and times",
                              static_cast<int>(100 * value.share)),
        name));
  };
  check("density", given.has_density(), far.density,
        absl::StrCat(taken.density()));
  check("velocity", given.velocity_size() > 0, far.velocity,
        Bracketed(taken.velocity()));
  check("pressure", given.has_pressure(), far.pressure,
        absl::StrCat(taken.pressure()));
  return warnings;
}

}  // namespace

absl::StatusOr<FreeStream> MakeFreeStream(const CaseFile& file,
                                          const Domain& domain,
                                          const Forcing& forcing) {
  const int dimension = domain.mesh->dimension();
  const std::string at = "output.reference";
  if (const EquationTraits& equation = TraitsOf(file.spec);
      !equation.has_momentum)
    return file.origin.RefuseField(at, "has no meaning: ", equation.title,
                                   " has no forces");
  const pb::Reference& asked = file.spec.output().reference();
  const bool complete =
      asked.has_density() && asked.has_pressure() && asked.velocity_size() > 0;
  const SampledFarField far =
      complete ? SampledFarField() : SurveyFarField(file.spec, domain, forcing);
  const pb::Reference reference = WithFarField(asked, far);
  Rules rules(file.origin);
  rules.Positive(at + ".density", reference.density());
  rules.AtLeast(at + ".pressure", reference.pressure(), 0);
  rules.Positive(at + ".area", reference.area());
  const double length = reference.has_length() ? reference.length()
                        : dimension == 2 && !domain.mesh->is_axisymmetric()
                            ? reference.area()
                            : 1;
  rules.Positive(at + ".length", length);
  rules.Given(reference.velocity_size() > 0, at + ".velocity",
              ", and there is no uniform far field to give it");
  rules.OnePerAxis(at + ".velocity", reference.velocity(), dimension);
  const Point velocity = ToPoint(reference.velocity());
  const double speed = Distance(velocity);
  rules.Require(speed > 1 / kHuge && speed < kHuge, at + ".velocity",
                Describe(velocity, dimension), "must be finite and not zero");

  rules.Require(!domain.mesh->is_axisymmetric() || velocity[1] == 0,
                at + ".velocity", Describe(velocity, dimension),
                "must lie along the axis of an axisymmetric case");
  const Point drag = Normalized(velocity);
  Point lift = {-drag[1], drag[0], 0};
  if (reference.lift_direction_size() > 0) {
    rules.OnePerAxis(at + ".lift_direction", reference.lift_direction(),
                     dimension);
    const Point given = ToPoint(reference.lift_direction());
    lift = Moved(Normalized(given), drag, -Inner(Normalized(given), drag));
    rules.Require(Distance(lift) > 1e-6, at + ".lift_direction",
                  Describe(given, dimension),
                  "must be finite and cross the velocity");
  }
  rules.Given(Distance(lift) > 1e-6, at + ".lift_direction",
              ", and a velocity along z needs it");
  if (!rules.status().ok()) return rules.status();
  const double dynamic = 0.5 * reference.density() * speed * speed;
  return FreeStream{drag,
                    dimension > 1 ? Normalized(lift) : Point{},
                    reference.pressure(),
                    dynamic * reference.area(),
                    dynamic,
                    length / speed,
                    length,
                    !asked.has_density() && !far.exists,
                    !asked.has_pressure() && !far.exists,
                    VaryingValues(asked, reference, far)};
}

}  // namespace nsfr
