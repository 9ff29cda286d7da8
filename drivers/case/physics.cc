#include "drivers/case/physics.h"

#include <cstring>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_join.h"
#include "basis/defect.h"
#include "drivers/case/rules.h"
#include "drivers/case/scalar_names.h"
#include "drivers/text/suggest.h"

namespace nsfr {

namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

// The field that is set in the only oneof of a message, or null.
const FieldDescriptor* Chosen(const Message& message) {
  return message.GetReflection()->GetOneofFieldDescriptor(
      message, message.GetDescriptor()->oneof_decl(0));
}

const Message& ChosenBlock(const Message& message) {
  return message.GetReflection()->GetMessage(message, Chosen(message));
}

std::string Choices(const Message& message) {
  const auto& oneof = *message.GetDescriptor()->oneof_decl(0);
  std::vector<std::string> names(oneof.field_count());
  for (int i = 0; i < oneof.field_count(); ++i)
    names[i] = oneof.field(i)->name();
  return JoinWithAnd(names);
}

int EntriesOf(const Message& block, const char* field) {
  const FieldDescriptor* found = block.GetDescriptor()->FindFieldByName(field);
  if (found == nullptr) return 0;
  if (found->is_repeated())
    return block.GetReflection()->FieldSize(block, found);
  return block.GetReflection()->HasField(block, found) ? 1 : 0;
}

bool IsTrue(const Message& block, const char* field) {
  const FieldDescriptor* found = block.GetDescriptor()->FindFieldByName(field);
  return found != nullptr && block.GetReflection()->GetBool(block, found);
}

class BlockSettings final : public Settings {
 public:
  BlockSettings(const pb::Physics& physics, std::optional<int> dimension,
                Rules& rules)
      : name_(Chosen(physics)->name()),
        block_(ChosenBlock(physics)),
        reflection_(*block_.GetReflection()),
        dimension_(dimension),
        rules_(rules) {}

  std::string block() const override { return name_; }

  bool Has(const char* field) const override {
    const auto [block, name] = Split(field);
    return Gives(*block, name);
  }

  int Count(const char* field) const override {
    return EntriesOf(block_, field);
  }
  std::string Text(const char* field) const override {
    const Message& block = *Split(field).first;
    return block.GetReflection()->GetString(block, Find(field));
  }
  std::string Choice(const char* field) const override {
    const Message& block = *Split(field).first;
    return std::string(
        block.GetReflection()->GetEnum(block, Find(field))->name());
  }

  double Above(const char* field, double bound) override {
    rules_.Above(PathOf(field), Number(field), bound);
    return Number(field);
  }

  double AtLeast(const char* field, double bound) override {
    rules_.AtLeast(PathOf(field), Number(field), bound);
    return Number(field);
  }

  double Positive(const char* field) override {
    rules_.Positive(PathOf(field), Number(field));
    return Number(field);
  }

  std::array<double, 3> PerAxis(const char* field) override {
    std::vector<double> given(reflection_.FieldSize(block_, Find(field)));
    std::array<double, 3> values = {};
    rules_.Given(!given.empty(), PathOf(field),
                 ": give a number for each axis");
    for (int i = 0; i < std::ssize(given); ++i) {
      given[i] = reflection_.GetRepeatedDouble(block_, Find(field), i);
      rules_.Above(absl::StrCat(PathOf(field), "[", i, "]"), given[i], -kHuge);
      if (i < std::ssize(values)) values[i] = given[i];
    }
    if (dimension_) rules_.OnePerAxis(PathOf(field), given, *dimension_);
    return values;
  }

  void RefuseAbsence(const char* field, std::string_view advice) override {
    rules_.Given(false, PathOf(field), ": " + std::string(advice));
  }

  void RefuseNumber(const char* field, std::string_view rule) override {
    rules_.Require(false, PathOf(field), Number(field), std::string(rule));
  }

 private:
  // The block that holds a field, and the field's name there.
  std::pair<const Message*, const char*> Split(const char* field) const {
    const char* dot = std::strchr(field, '.');
    if (dot == nullptr) return {&block_, field};
    const char* bracket = std::find(field, dot, '[');
    const FieldDescriptor* inner =
        block_.GetDescriptor()->FindFieldByName(std::string(field, bracket));
    return {bracket == dot ? &reflection_.GetMessage(block_, inner)
                           : &reflection_.GetRepeatedMessage(
                                 block_, inner, std::stoi(bracket + 1)),
            dot + 1};
  }
  const FieldDescriptor* Find(const char* field) const {
    const auto [block, name] = Split(field);
    const FieldDescriptor* found =
        block->GetDescriptor()->FindFieldByName(name);
    if (found == nullptr) Defect(PathOf(field) + " is not in case.proto");
    return found;
  }

  double Number(const char* field) const {
    const Message& block = *Split(field).first;
    return block.GetReflection()->GetDouble(block, Find(field));
  }

  std::string PathOf(const char* field) const {
    return absl::StrCat("physics.", name_, ".", field);
  }

  std::string name_;
  const Message& block_;
  const google::protobuf::Reflection& reflection_;
  std::optional<int> dimension_;
  Rules& rules_;
};

// What the equation allows on a boundary.
std::string Allowed(const EquationTraits& traits) {
  std::vector<std::string> names;
  names.reserve(traits.conditions.size());
  for (const ConditionTraits& condition : traits.conditions)
    names.emplace_back(condition.name);
  return absl::StrCat(traits.title, " has only ", JoinWithAnd(names),
                      traits.has_momentum ? "" : ", and no forces or flows");
}

// A turbulent inlet is a far field, to whose state the Boundaries add.
std::string ConditionName(const pb::Boundary& boundary) {
  return boundary.has_turbulent_inlet() ? "far_field"
                                        : std::string(Chosen(boundary)->name());
}

void CheckCondition(const Equation& equation, const pb::Boundary& boundary,
                    const std::string& at, Settings& physics, Rules& rules) {
  const EquationTraits& traits = *equation.traits;
  const std::string names = absl::StrJoin(boundary.name(), ", ");
  rules.Require(Chosen(boundary) != nullptr, at, names, "needs one of ",
                Choices(boundary));
  if (!rules.status().ok()) return;
  rules.Require(traits.FindCondition(ConditionName(boundary)) &&
                    (traits.has_momentum ||
                     !(boundary.report_force() || boundary.report_flow() ||
                       boundary.has_turbulent_inlet())),
                at, names, Allowed(traits));
  if (!rules.status().ok()) return;
  const ChosenCondition condition = ConditionOf(traits, boundary);
  if (const char* refusal = condition.traits.refusal_if_inviscid)
    rules.Require(equation.viscous, at, names, refusal);
  for (const Input& input : condition.traits.inputs) {
    if (input.required || Gives(condition.block, input.name))
      equation.model->CheckBoundaryInput(input, physics);
  }
}

}  // namespace

absl::Status CheckKernels(const EquationTraits& traits, const pb::Case& spec,
                          const Origin& origin, std::optional<int> dimension) {
  Rules rules(origin);
  rules.Require(
      traits.has_single || spec.scheme().precision() != pb::Scheme::SINGLE,
      "scheme.precision", "SINGLE", "must be DOUBLE for ", traits.title);
  std::vector<std::string> dimensions;
  for (int listed = 1; listed <= 3; ++listed) {
    if (traits.HasDimension(listed))
      dimensions.push_back(absl::StrCat(listed, "D"));
  }
  if (dimension) {
    rules.Require(traits.HasDimension(*dimension), "mesh",
                  absl::StrCat(*dimension, "D"), "nsfr solves ", traits.title,
                  " only in ", JoinWithAnd(dimensions));
  }
  return rules.status();
}

absl::StatusOr<Equation> MakeEquation(const pb::Case& spec,
                                      const Origin& origin,
                                      std::optional<int> dimension) {
  Rules rules(origin);
  rules.Given(Chosen(spec.physics()) != nullptr, "physics",
              ": give one of " + Choices(spec.physics()));
  NSFR_RETURN_IF_ERROR(rules.status());
  BlockSettings settings(spec.physics(), dimension, rules);
  NSFR_RETURN_IF_ERROR(CheckKernels(TraitsOf(spec), spec, origin, dimension));
  const Equation equation = ReadEquation(TraitsOf(spec), settings);
  CheckScalarNames(equation, spec, "physics." + settings.block(), rules);
  for (int i = 0; i < spec.boundary_size(); ++i) {
    CheckCondition(equation, spec.boundary(i),
                   absl::StrCat("boundary[", i, "]"), settings, rules);
  }
  NSFR_RETURN_IF_ERROR(rules.status());
  return equation;
}

const EquationTraits& TraitsOf(const pb::Case& spec) {
  const std::string block(Chosen(spec.physics())->name());
  const EquationTraits* traits = FindEquation(block, [&](const char* field) {
    return EntriesOf(ChosenBlock(spec.physics()), field);
  });
  if (traits == nullptr)
    Defect("physics." + block + " is not in flux/registry-inl.h");
  return *traits;
}

std::optional<int> FluxOf(const pb::Case& spec) {
  return TraitsOf(spec).FindFlux(
      pb::Scheme::VolumeFlux_Name(spec.scheme().volume_flux()));
}

ChosenCondition ConditionOf(const EquationTraits& equation,
                            const pb::Boundary& boundary) {
  const std::string name = ConditionName(boundary);
  const bool turbulent = boundary.has_turbulent_inlet();
  const Message& block =
      turbulent ? boundary.turbulent_inlet().state() : ChosenBlock(boundary);
  int kind = equation.FindCondition(name).value();
  for (int i = kind + 1; i < std::ssize(equation.conditions); ++i) {
    const ConditionTraits& other = equation.conditions[i];
    if (other.name == name &&
        (Gives(boundary, other.chosen_by) || IsTrue(block, other.chosen_by)))
      kind = i;
  }
  return {kind, equation.conditions[kind], block,
          turbulent ? "turbulent_inlet.state" : name};
}

bool Gives(const Message& block, const char* field) {
  return EntriesOf(block, field) > 0;
}

}  // namespace nsfr
