#include "drivers/case/functions.h"

#include <cmath>
#include <string>
#include <vector>

#include "absl/algorithm/container.h"
#include "basis/defect.h"
#include "drivers/case/definitions.h"
#include "drivers/case/physics.h"
#include "drivers/case/rotating_frame.h"
#include "drivers/case/rules.h"
#include "drivers/text/formula.h"
#include "drivers/text/suggest.h"

namespace nsfr {

namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

std::string Quoted(const std::string& formula) { return "\"" + formula + "\""; }

// Adds the work of a source's momentum to its energy.
void AddWork(const Layout& layout, int dimension, Expression& source) {
  const auto state = [&](int i) {
    return source.Add({.operation = Operation::kVariable, .index = i});
  };
  for (int axis = 0; axis < dimension; ++axis) {
    const int i = layout.momentum(axis);
    const Term& force = source.terms()[source.outputs()[i].term];
    if (force.depends == 0 && force.value == 0) continue;
    const int velocity =
        source.Binary(Operation::kDivide, state(i), state(layout.density()));
    int& energy = source.outputs()[layout.energy()].term;
    energy = source.Binary(Operation::kAdd, energy,
                           source.Binary(Operation::kMultiply,
                                         source.outputs()[i].term, velocity));
  }
}

// Keeps the first error.
class Builder {
 public:
  Builder(const CaseFile& file, int dimension, const Formulas& definitions)
      : origin_(file.origin),
        dimension_(dimension),
        physics_(MakeEquation(file.spec, file.origin, std::nullopt).value()),
        equation_(*physics_.traits),
        in_time_(!file.spec.has_steady()),
        definitions_(definitions) {}

  const absl::Status& status() const { return status_; }
  const std::shared_ptr<FormulaErrors>& errors() const { return errors_; }

  // `block` has a field for each of the inputs.
  PointFunction FromBlock(const std::string& at, const Message& block,
                          std::span<const Input> inputs) {
    const Components components = ComponentsOf(at, block, inputs);
    return components.empty() ? PointFunction() : Compile(components);
  }

  void FromSource(pb::Source source, Forcing& forcing) {
    if (!source.rotation().empty()) rotation_ = FromRotation(source);
    if (rotation_ != Point{}) forcing.rotation = rotation_;
    if (source.has_potential() || forcing.rotation)
      forcing.potential = FromPotential(source);
    if (source.has_sponge()) forcing.sponge = FromSponge(source.sponge());
    if (source.bulk_velocity_size() > 0)
      forcing.bulk_velocity = FromBulkVelocity(source);
    const size_t whole_size = source.ByteSizeLong();
    source.clear_sponge();
    source.clear_potential();
    source.clear_rotation();
    source.clear_bulk_velocity();
    if (whole_size > 0 && source.ByteSizeLong() == 0) return;

    const Components components =
        ComponentsOf("source", source, equation_.source);
    Formulas formulas = definitions_;
    bool uses_state = false;
    bool force_uses_state = false;
    for (const Component& component : components) {
      Note(component.field, component.formula,
           formulas.AddOutput(component.formula));
      if (!status_.ok()) return;
      for (const std::string& name : formulas.ArgumentsOfLast()) {
        uses_state = true;
        force_uses_state |= component.field.starts_with("source.momentum");
        if (const auto reason = physics_.model->RefuseArgument(name))
          Note(component.field, component.formula, BadInput(*reason));
      }
    }
    if (!uses_state) {
      forcing.source = Compile(components);
      return;
    }
    if (!status_.ok()) return;
    Expression expression =
        formulas.Compile(physics_.model->ArgumentFormulas(dimension_));
    if (force_uses_state && !source.has_energy())
      AddWork(physics_.layouts[dimension_ - 1], dimension_, expression);
    forcing.state_source = CheckedFormulas(std::move(expression), components,
                                           errors_, origin_, dimension_)
                               .OfState(physics_, formulas.steady());
  }

  PointFunction FromState(const std::string& at, const pb::State& state) {
    return FromBlock(at, state, equation_.state);
  }

  void FromInitial(pb::State state, CaseFunctions& functions) {
    std::vector<const FieldDescriptor*> fields;
    pb::State::GetReflection()->ListFields(state, &fields);
    if (!state.has_checkpoint() ||
        fields.size() > (state.scalar().empty() ? 1 : 2)) {
      functions.initial = FromState("initial", state);
    } else if (!state.scalar().empty()) {
      state.clear_checkpoint();
      state.set_density("1");
      state.set_pressure("1");
      for (int axis = 0; axis < dimension_; ++axis) state.add_velocity("0");
      functions.initial_scalars = FromState("initial", state);
    }
  }

  // Call FromSource() first.
  BoundaryCondition FromBoundary(const std::string& at,
                                 const pb::Boundary& boundary) {
    const auto [kind, traits, block, path] = ConditionOf(equation_, boundary);
    const std::string field = at + "." + path;
    Components components = ComponentsOf(field, block, traits.inputs);
    BoundaryCondition condition = {kind, {}, {}};
    for (size_t i = 0; i < traits.inputs.size(); ++i) {
      const std::string_view name = traits.inputs[i].name;
      condition.given[i] = Gives(block, traits.inputs[i].name);
      if (!boundary.fixed_frame() ||
          (name != "velocity" && name != kFrameVelocity.name))
        continue;
      condition.given[i] = true;
      const Operation sign =
          name == "velocity" ? Operation::kSubtract : Operation::kAdd;
      for (int axis = 0; axis < dimension_; ++axis) {
        components[PlaceOf(name, traits.inputs, dimension_) + axis].adjust =
            [=, this](Expression& expression, int term) {
              return expression.Binary(
                  sign, term, FrameVelocity(rotation_, axis, expression));
            };
      }
    }
    if (!components.empty()) condition.values = Compile(components);
    if (const int rate = PlaceOf(kMassFlowRate.name, traits.inputs, dimension_);
        rate >= 0 && status_.ok()) {
      const Expression& expression = *condition.values.expression;
      if ((expression.terms()[expression.outputs()[rate].term].depends &
           Term::kOnPlace) != 0)
        Note(components[rate].field, components[rate].formula,
             BadInput("is that of the whole boundary, and cannot depend on the "
                      "position. For a profile, use a velocity_inlet"));
    }
    condition.non_reflecting =
        boundary.pressure_outlet().non_reflecting() && in_time_;
    condition.relaxation_time = boundary.pressure_outlet().relaxation_time();
    if (boundary.has_turbulent_inlet())
      condition.turbulence =
          FromInlet(at + ".turbulent_inlet", boundary.turbulent_inlet());
    return condition;
  }

 private:
  InflowTurbulence FromInlet(const std::string& at,
                             const pb::TurbulentInlet& inlet) {
    const int count = inlet.stresses_size();
    const int all = dimension_ * (dimension_ + 1) / 2;
    Rules rules(origin_);
    rules.Given(count > 0, at + ".stresses");
    rules.Require(count == dimension_ || count == all, at + ".stresses",
                  Bracketed(inlet.stresses()), "has ", count,
                  " entries, but needs the ", dimension_,
                  " normal stresses, or all ", all);
    rules.Given(inlet.has_length(), at + ".length");
    status_.Update(rules.status());
    Components components;
    for (int i = 0; i < count; ++i)
      components.push_back({.field = absl::StrCat(at, ".stresses[", i, "]"),
                            .formula = inlet.stresses(i),
                            .not_negative = i < dimension_});
    components.push_back({.field = at + ".length",
                          .formula = inlet.length(),
                          .not_negative = true});
    const PointFunction function = Compile(components);
    if (!function.steady)
      status_.Update(origin_.RefuseField(
          at, "has stresses or a length that depend on t. Only its state may"));
    return {function, static_cast<uint64_t>(inlet.seed())};
  }

  Point FromRotation(const pb::Source& source) {
    const std::string at = "source.rotation";
    const int count = source.rotation_size();
    Point rotation = {};
    Rules rules(origin_);
    const std::string given = Bracketed(source.rotation());
    rules.Require(dimension_ > 1, at, given, "needs a mesh in 2D or 3D");
    rules.Require(count == 3 || (count == 1 && dimension_ == 2), at, given,
                  dimension_ == 2
                      ? "in 2D it is one value, the rate about z"
                      : "needs three values, a vector along the axis");
    for (int i = 0; rules.status().ok() && i < count; ++i) {
      const std::string field = absl::StrCat(at, "[", i, "]");
      const PointFunction part = Compile({{field, source.rotation(i)}});
      if (!status_.ok()) return {};
      const Term& term =
          part.expression->terms()[part.expression->outputs()[0].term];
      rules.Require(term.depends == 0 && std::abs(term.value) < kHuge, field,
                    Quoted(source.rotation(i)), "must be a finite constant");
      rotation[3 - count + i] = term.value;
    }
    rules.Require(dimension_ == 3 || (rotation[0] == 0 && rotation[1] == 0), at,
                  given, "a 2D frame can turn only about z");
    status_.Update(rules.status());
    return rotation;
  }

  PointFunction FromPotential(const pb::Source& source) {
    Component component = {"source.potential",
                           source.has_potential() ? source.potential() : "0"};
    if (rotation_ != Point{}) {
      component.adjust = [rotation = rotation_](Expression& expression,
                                                int term) {
        return expression.Binary(Operation::kAdd, term,
                                 CentrifugalPotential(rotation, expression));
      };
    }
    PointFunction potential = Compile({component});
    if (!potential.steady || potential.noisy)
      Note(component.field, component.formula,
           BadInput("cannot depend on t or on random(). Give such a force in "
                    "source.momentum"));
    return potential;
  }

  PointFunction FromSponge(const pb::Sponge& sponge) {
    Rules rules(origin_);
    rules.Given(sponge.has_strength(), "source.sponge.strength");
    rules.Given(sponge.has_state(), "source.sponge.state");
    status_.Update(rules.status());
    Components components =
        ComponentsOf("source.sponge.state", sponge.state(), equation_.state);
    components.insert(components.begin(), {.field = "source.sponge.strength",
                                           .formula = sponge.strength(),
                                           .not_negative = true});
    return Compile(components);
  }

  Point FromBulkVelocity(const pb::Source& source) {
    const std::string at = "source.bulk_velocity";
    if (!equation_.has_momentum)
      status_.Update(origin_.RefuseField(
          at, "has no meaning: ", equation_.title, " has no momentum"));
    Rules rules(origin_);
    rules.OnePerAxis(at, source.bulk_velocity(), dimension_);
    Point velocity = {};
    for (int i = 0; rules.status().ok() && i < dimension_; ++i) {
      velocity[i] = source.bulk_velocity(i);
      rules.Above(absl::StrCat(at, "[", i, "]"), velocity[i], -kHuge);
    }
    status_.Update(rules.status());
    return velocity;
  }

  Components ComponentsOf(const std::string& at, const Message& block,
                          std::span<const Input> inputs) {
    CheckFields(at, block, inputs);
    Components components;
    for (const Input& input : inputs) {
      const Components more = ComponentsOf(at + "." + input.name, block, input);
      components.insert(components.end(), more.begin(), more.end());
    }
    return components;
  }

  void Note(const std::string& field, const std::string& formula,
            const absl::Status& status) {
    if (!status.ok()) {
      status_.Update(origin_.Refuse(field, Quoted(formula), status.message()));
    }
  }

  // One message serves the states of all equations, and another their sources.
  void CheckFields(const std::string& at, const Message& block,
                   std::span<const Input> inputs) {
    std::vector<std::string> names;
    for (const Input& input : inputs) {
      if (!input.internal) names.emplace_back(input.name);
    }
    std::vector<const FieldDescriptor*> fields;
    block.GetReflection()->ListFields(block, &fields);
    for (const FieldDescriptor* field : fields) {
      if (field->type() != FieldDescriptor::TYPE_STRING ||
          absl::c_linear_search(names, field->name()))
        continue;
      status_.Update(
          field->name() == "checkpoint"
              ? origin_.RefuseField(at + ".checkpoint",
                                    "may stand only in initial, and with no "
                                    "formulas but those of scalars")
              : origin_.RefuseField(at, "cannot have ", field->name(),
                                    ": it takes only ", JoinWithAnd(names),
                                    ", for ", equation_.title));
    }
  }

  Components ComponentsOf(const std::string& at, const Message& block,
                          const Input& input) {
    const FieldDescriptor* field =
        block.GetDescriptor()->FindFieldByName(input.name);
    Components components(input.Size(dimension_), {at, "0"});
    if (input.internal) return components;
    if (field == nullptr) Defect(at + " is not in case.proto");
    const bool given = Gives(block, input.name);
    if (!given && !input.required) {
      if (const auto* state = dynamic_cast<const pb::State*>(&block))
        components[0].formula =
            physics_.model->DefaultFormula(state->density(), state->pressure());
      return components;
    }
    if (!input.per_axis && !input.per_scalar) {
      if (!given) status_.Update(origin_.RefuseField(at, "is missing"));
      return {{at, block.GetReflection()->GetString(block, field),
               input.positive, input.not_negative}};
    }
    std::vector<std::string> formulas(
        block.GetReflection()->FieldSize(block, field));
    for (int i = 0; i < std::ssize(formulas); ++i)
      formulas[i] = block.GetReflection()->GetRepeatedString(block, field, i);
    Rules rules(origin_);
    if (input.per_axis) {
      rules.OnePerAxis(at, formulas, dimension_);
    } else {
      rules.Given(given, at, ": give one formula for each scalar");
      rules.Require(std::ssize(formulas) == input.count, at,
                    Bracketed(formulas), "has ", formulas.size(),
                    " entries, but needs one for each of the ", input.count,
                    " scalars");
    }
    status_.Update(rules.status());
    if (!rules.status().ok()) return components;
    for (int i = 0; i < std::ssize(formulas); ++i)
      components[i] = {absl::StrCat(at, "[", i, "]"), formulas[i],
                       input.positive};
    return components;
  }

  PointFunction Compile(const Components& components) {
    if (!status_.ok()) return {};
    Formulas formulas = definitions_;
    for (const Component& component : components) {
      Note(component.field, component.formula,
           AddStatelessOutput(formulas, component.formula));
    }
    if (!status_.ok()) return {};
    const CheckedFormulas checked(formulas.Compile(), components, errors_,
                                  origin_, dimension_);
    return {checked, static_cast<int>(components.size()), formulas.steady(),
            formulas.noisy(), checked.expression()};
  }

  const Origin& origin_;
  int dimension_;
  Equation physics_;
  const EquationTraits& equation_;
  bool in_time_;
  Formulas definitions_;
  Point rotation_ = {};
  std::shared_ptr<FormulaErrors> errors_ = std::make_shared<FormulaErrors>();
  absl::Status status_;
};

}  // namespace

absl::StatusOr<CaseFunctions> MakeFunctions(const CaseFile& file,
                                            const Domain& domain,
                                            bool without_noise) {
  const pb::Case& spec = file.spec;
  absl::StatusOr<Formulas> definitions = ReadDefinitions(file);
  NSFR_RETURN_IF_ERROR(definitions.status());
  if (without_noise) definitions->DisableNoise();
  Builder builder(file, domain.mesh->dimension(), *definitions);
  CaseFunctions functions;
  if (spec.has_exact())
    functions.exact = builder.FromState("exact", spec.exact());
  if (spec.has_initial()) {
    builder.FromInitial(spec.initial(), functions);
  } else {
    functions.initial = functions.exact;
  }
  if (spec.has_source()) builder.FromSource(spec.source(), functions.forcing);
  for (const int i : domain.condition_of_boundary) {
    functions.forcing.boundaries.push_back(builder.FromBoundary(
        absl::StrCat("boundary[", i, "]"), spec.boundary(i)));
  }
  functions.errors = builder.errors();
  NSFR_RETURN_IF_ERROR(builder.status());
  return functions;
}

}  // namespace nsfr
