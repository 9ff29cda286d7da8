#include "drivers/case/functions.h"

#include <cmath>
#include <string>
#include <vector>

#include "absl/algorithm/container.h"
#include "basis/defect.h"
#include "drivers/case/physics.h"
#include "drivers/case/rules.h"
#include "drivers/text/formula.h"
#include "drivers/text/suggest.h"

namespace nsfr {

namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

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
        equation_(TraitsOf(file.spec)) {
    for (int i = 0; status_.ok() && i < file.spec.let_size(); ++i) {
      const std::string& let = file.spec.let(i);
      Note(absl::StrCat("let[", i, "]"), let, definitions_.Define(let));
    }
  }

  const absl::Status& status() const { return status_; }
  const std::shared_ptr<FormulaWatch>& watch() const { return watch_; }

  // `block` has a field for each of the inputs.
  PointFunction FromBlock(const std::string& at, const Message& block,
                          std::span<const Input> inputs) {
    CheckFields(at, block, inputs);
    Components components;
    for (const Input& input : inputs) {
      const Components more = ComponentsOf(at + "." + input.name, block, input);
      components.insert(components.end(), more.begin(), more.end());
    }
    return components.empty() ? PointFunction() : Compile(components);
  }

  PointFunction FromState(const std::string& at, const pb::State& state) {
    std::vector<const FieldDescriptor*> fields;
    pb::State::GetReflection()->ListFields(state, &fields);
    if (at == "initial" && state.has_checkpoint() && fields.size() == 1)
      return {};
    return FromBlock(at, state, equation_.state);
  }

  BoundaryCondition FromBoundary(const std::string& at,
                                 const pb::Boundary& boundary) {
    const auto [kind, traits, block] = ConditionOf(equation_, boundary);
    BoundaryCondition condition = {
        kind, FromBlock(at + "." + traits.name, block, traits.inputs), {}};
    for (size_t i = 0; i < traits.inputs.size(); ++i)
      condition.given[i] = Gives(block, traits.inputs[i].name);
    return condition;
  }

 private:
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
    for (const Input& input : inputs) names.emplace_back(input.name);
    std::vector<const FieldDescriptor*> fields;
    block.GetReflection()->ListFields(block, &fields);
    for (const FieldDescriptor* field : fields) {
      if (absl::c_linear_search(names, field->name())) continue;
      status_.Update(
          field->name() == "checkpoint"
              ? origin_.RefuseField(
                    at + ".checkpoint",
                    "may stand only in initial, and with no formulas")
              : origin_.RefuseField(at, "cannot have ", field->name(),
                                    ": it takes only ", SpokenList(names),
                                    ", for ", equation_.title));
    }
  }

  Components ComponentsOf(const std::string& at, const Message& block,
                          const Input& input) {
    const FieldDescriptor* field =
        block.GetDescriptor()->FindFieldByName(input.name);
    if (field == nullptr) Defect(at + " is not in case.proto");
    Components components(input.Size(dimension_), {at, "0"});
    const bool given = Gives(block, input.name);
    if (!given && !input.required) return components;
    if (!input.per_axis) {
      if (!given) status_.Update(origin_.RefuseField(at, "is missing"));
      return {
          {at, block.GetReflection()->GetString(block, field), input.positive}};
    }
    std::vector<std::string> formulas(
        block.GetReflection()->FieldSize(block, field));
    for (int i = 0; i < std::ssize(formulas); ++i)
      formulas[i] = block.GetReflection()->GetRepeatedString(block, field, i);
    Rules rules(origin_);
    rules.OnePerAxis(at, formulas, dimension_);
    status_.Update(rules.status());
    if (!rules.status().ok()) return components;
    for (int i = 0; i < dimension_; ++i)
      components[i] = {absl::StrCat(at, "[", i, "]"), formulas[i],
                       input.positive};
    return components;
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
    return {evaluate, static_cast<int>(components.size()), formulas.steady()};
  }

  const Origin& origin_;
  int dimension_;
  const EquationTraits& equation_;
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
    functions.forcing.source =
        builder.FromBlock("source", spec.source(), TraitsOf(spec).source);
  for (const int i : domain.condition_of_boundary) {
    functions.forcing.boundaries.push_back(builder.FromBoundary(
        absl::StrCat("boundary[", i, "]"), spec.boundary(i)));
  }
  functions.watch = builder.watch();
  NSFR_RETURN_IF_ERROR(builder.status());
  return functions;
}

}  // namespace nsfr
