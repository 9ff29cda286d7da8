#include "drivers/case/functions.h"

#include <cmath>
#include <string>
#include <vector>

#include "absl/strings/str_join.h"
#include "drivers/text/formula.h"

namespace nsfr {

namespace {

using Strings = google::protobuf::RepeatedPtrField<std::string>;

struct Component {
  std::string field;
  std::string formula;
  bool positive = false;
};

using Components = std::vector<Component>;

std::string Quoted(const std::string& formula) { return "\"" + formula + "\""; }

// Keeps the first error.
class Builder {
 public:
  Builder(const CaseFile& file, int dimension)
      : origin_(file.origin),
        dimension_(dimension),
        burgers_(file.spec.physics().has_burgers()) {
    for (int i = 0; status_.ok() && i < file.spec.let_size(); ++i) {
      const std::string& let = file.spec.let(i);
      Note(absl::StrCat("let[", i, "]"), let, definitions_.Define(let));
    }
  }

  const absl::Status& status() const { return status_; }
  const std::shared_ptr<FormulaWatch>& watch() const { return watch_; }

  PointFunction FromState(const std::string& at, const pb::State& state) {
    const bool has_gas = state.has_density() || state.velocity_size() > 0 ||
                         state.has_pressure();
    CheckKind(at, has_gas, state.has_u());
    if (state.has_checkpoint()) {
      if (at == "initial" && !has_gas && !state.has_u()) return {};
      status_.Update(origin_.RefuseField(
          at + ".checkpoint",
          "may stand only in initial, and with no formulas"));
    }
    if (burgers_)
      return Compile({Required(at + ".u", state.has_u(), state.u(), false)});
    Component density =
        Required(at + ".density", state.has_density(), state.density());
    Components velocity =
        List(at + ".velocity", state.velocity(), /*required=*/true);
    return Gas(
        density, velocity,
        Required(at + ".pressure", state.has_pressure(), state.pressure()));
  }

  PointFunction FromSource(const pb::Source& source) {
    CheckKind("source",
              source.has_density() || source.momentum_size() > 0 ||
                  source.has_energy(),
              source.has_u());
    if (burgers_)
      return Compile({{"source.u", source.has_u() ? source.u() : "0"}});
    return Gas(
        {"source.density", source.has_density() ? source.density() : "0"},
        List("source.momentum", source.momentum(), /*required=*/false),
        {"source.energy", source.has_energy() ? source.energy() : "0"});
  }

  BoundaryCondition FromBoundary(const std::string& at,
                                 const pb::Boundary& boundary) {
    using Kind = BoundaryCondition::Kind;
    const Component unused = {at, "1"};
    if (boundary.has_far_field()) {
      return {Kind::kFarField,
              FromState(at + ".far_field", boundary.far_field())};
    }
    if (boundary.has_pressure_outlet()) {
      const pb::PressureOutlet& outlet = boundary.pressure_outlet();
      const Component temperature = {
          at + ".pressure_outlet.temperature",
          outlet.has_temperature() ? outlet.temperature() : "0",
          outlet.has_temperature()};
      return {Kind::kPressureOutlet,
              Gas(temperature, Components(dimension_, unused),
                  Required(at + ".pressure_outlet.pressure",
                           outlet.has_pressure(), outlet.pressure()))};
    }
    if (boundary.has_total_inlet()) {
      const pb::TotalInlet& inlet = boundary.total_inlet();
      const Component pressure = Required(
          at + ".total_inlet.pressure", inlet.has_pressure(), inlet.pressure());
      const Component temperature =
          Required(at + ".total_inlet.temperature", inlet.has_temperature(),
                   inlet.temperature());
      return {
          inlet.direction().empty() ? Kind::kNormalInlet : Kind::kDirectedInlet,
          Gas(temperature,
              List(at + ".total_inlet.direction", inlet.direction(),
                   /*required=*/false),
              pressure)};
    }
    if (!boundary.has_no_slip_wall()) return {Kind::kSlipWall, {}};
    const pb::NoSlipWall& wall = boundary.no_slip_wall();
    const Component temperature = {at + ".no_slip_wall.temperature",
                                   wall.temperature(), true};
    return {
        wall.has_temperature() ? Kind::kIsothermalWall : Kind::kAdiabaticWall,
        Gas(unused,
            List(at + ".no_slip_wall.velocity", wall.velocity(),
                 /*required=*/false),
            wall.has_temperature() ? temperature : unused)};
  }

 private:
  void Note(const std::string& field, const std::string& formula,
            const absl::Status& status) {
    if (!status.ok()) {
      status_.Update(origin_.Refuse(field, Quoted(formula), status.message()));
    }
  }

  void CheckKind(const std::string& at, bool has_gas, bool has_u) {
    if (burgers_ ? !has_gas : !has_u) return;
    status_.Update(origin_.RefuseField(
        at, burgers_ ? "takes only u, for Burgers' equation"
                     : "cannot have u, which is only for Burgers' equation"));
  }

  Component Required(const std::string& field, bool present,
                     const std::string& formula, bool positive = true) {
    if (!present) status_.Update(origin_.RefuseField(field, "is missing"));
    return {field, formula, positive};
  }

  Components List(const std::string& field, const Strings& formulas,
                  bool required) {
    Components components(dimension_, {field, "0"});
    if (formulas.empty() && !required) return components;
    if (formulas.size() != dimension_) {
      status_.Update(origin_.Refuse(
          field, absl::StrCat("[", absl::StrJoin(formulas, ", "), "]"), "has ",
          formulas.size(), " entries, but needs one for each of the mesh's ",
          dimension_, " dimensions"));
      return components;
    }
    for (int i = 0; i < dimension_; ++i) {
      components[i] = {absl::StrCat(field, "[", i, "]"), formulas[i]};
    }
    return components;
  }

  PointFunction Gas(const Component& first, Components middle,
                    const Component& last) {
    middle.insert(middle.begin(), first);
    middle.push_back(last);
    return Compile(middle);
  }

  PointFunction Compile(const Components& components) {
    if (!status_.ok()) return {};
    Formulas formulas = definitions_;
    for (const Component& component : components) {
      Note(component.field, component.formula,
           formulas.AddOutput(component.formula));
    }
    const auto evaluate = [formulas, components, watch = watch_,
                           &origin = origin_,
                           dimension = dimension_](const Point& x, double time,
                                                   double* values) mutable {
      formulas.Evaluate(x, time, values);
      for (const Component& component : components) {
        const double value = *values++;
        if (std::isfinite(value) && (value > 0 || !component.positive))
          continue;
        watch->Complain(time, x, [&] {
          return origin.Refuse(
              component.field, Quoted(component.formula), "gives ",
              std::isnan(value) ? "NaN" : absl::StrCat(value), " at ",
              Describe(x, dimension), " and t = ", time, ", but must be ",
              component.positive ? "positive and finite" : "finite");
        });
      }
    };
    return {evaluate, formulas.steady()};
  }

  const Origin& origin_;
  int dimension_;
  bool burgers_;
  Formulas definitions_;
  std::shared_ptr<FormulaWatch> watch_ = std::make_shared<FormulaWatch>();
  absl::Status status_;
};

}  // namespace

void FormulaWatch::Complain(double time, const Point& x,
                            absl::FunctionRef<absl::Status()> reason) {
  const std::lock_guard lock(mutex_);
  if (!complaint_.ok() && where_ <= std::tuple(time, x)) return;
  where_ = {time, x};
  complaint_ = reason();
}

absl::StatusOr<CaseFunctions> MakeFunctions(const CaseFile& file,
                                            const Domain& domain) {
  const pb::Case& spec = file.spec;
  Builder builder(file, domain.mesh->dimension());
  CaseFunctions functions;
  if (spec.has_exact())
    functions.exact = builder.FromState("exact", spec.exact());
  functions.initial = spec.has_initial()
                          ? builder.FromState("initial", spec.initial())
                          : functions.exact;
  if (spec.has_source())
    functions.forcing.source = builder.FromSource(spec.source());
  for (const int i : domain.condition_of_boundary) {
    functions.forcing.boundaries.push_back(builder.FromBoundary(
        absl::StrCat("boundary[", i, "]"), spec.boundary(i)));
  }
  functions.watch = builder.watch();
  NSFR_RETURN_IF_ERROR(builder.status());
  return functions;
}

}  // namespace nsfr
