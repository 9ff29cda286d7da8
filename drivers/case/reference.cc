#include "drivers/case/reference.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "drivers/case/physics.h"
#include "drivers/case/rules.h"

namespace nsfr {

namespace {

template <class List>
Point ToPoint(const List& list) {
  Point point = {};
  std::copy_n(list.begin(), std::min(list.size(), 3), point.begin());
  return point;
}

Point Normalized(const Point& vector) {
  return Moved({}, vector, 1 / Distance(vector));
}

// Its density, velocity and pressure. Empty unless every far field has the
// same, at places and times far apart.
std::vector<double> UniformFarField(const pb::Case& spec, const Domain& domain,
                                    const Forcing& forcing) {
  std::vector<double> first;
  for (size_t i = 0; i < forcing.boundaries.size(); ++i) {
    if (!spec.boundary(domain.condition_of_boundary[i]).has_far_field())
      continue;
    const PointFunction& state = forcing.boundaries[i].values;
    std::vector<double> values(state.size);
    for (const double at : {0.0, 0.0137, -0.731, 47.3, -913.1}) {
      state.evaluate({at, 0.77 * at, 1.3 * at}, std::abs(at), values.data());
      if (first.empty()) first = values;
      if (values != first) return {};
    }
  }
  return first;
}

pb::Reference WithFarField(const pb::Reference& given,
                           const std::vector<double>& far) {
  pb::Reference reference = given;
  if (!given.has_density())
    reference.set_density(far.empty() ? 1 : far.front());
  if (!given.has_pressure())
    reference.set_pressure(far.empty() ? 0 : far.back());
  if (given.velocity().empty() && !far.empty())
    reference.mutable_velocity()->Assign(far.begin() + 1, far.end() - 1);
  return reference;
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
  const pb::Reference reference =
      WithFarField(file.spec.output().reference(),
                   UniformFarField(file.spec, domain, forcing));
  Rules rules(file.origin);
  rules.Positive(at + ".density", reference.density());
  rules.AtLeast(at + ".pressure", reference.pressure(), 0);
  rules.Positive(at + ".area", reference.area());
  const double length = reference.has_length() ? reference.length()
                        : dimension == 2       ? reference.area()
                                               : 1;
  rules.Positive(at + ".length", length);
  rules.Given(reference.velocity_size() > 0, at + ".velocity",
              ", and there is no uniform far field to give it");
  rules.OnePerAxis(at + ".velocity", reference.velocity(), dimension);
  const Point velocity = ToPoint(reference.velocity());
  const double speed = Distance(velocity);
  rules.Require(speed > 1 / kHuge && speed < kHuge, at + ".velocity",
                Describe(velocity, dimension), "must be finite and not zero");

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
                    length / speed};
}

}  // namespace nsfr
