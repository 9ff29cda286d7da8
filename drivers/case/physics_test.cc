#include "drivers/case/physics.h"

#include <set>

#include "drivers/testing/sample_case.h"
#include "gtest/gtest.h"

namespace nsfr {

namespace {

using Names = std::set<std::string>;

Names FieldsOf(const google::protobuf::Descriptor& block) {
  Names names;
  for (int i = 0; i < block.field_count(); ++i)
    names.emplace(block.field(i)->name());
  return names;
}

void ExpectFields(const google::protobuf::Descriptor& block,
                  std::span<const Input> inputs) {
  for (const Input& input : inputs) {
    if (input.internal) continue;
    const auto* field = block.FindFieldByName(input.name);
    ASSERT_NE(field, nullptr) << input.name;
    EXPECT_EQ(field->is_repeated(), input.per_axis || input.per_scalar)
        << input.name;
  }
}

TEST(TheRegistration, AndTheSchemaHaveTheSameNames) {
  Names blocks;
  Names fluxes;
  Names conditions = {"name", "report_force", "report_flow", "fixed_frame",
                      "turbulent_inlet"};
  for (const EquationTraits& traits : RegisteredEquations()) {
    blocks.insert(traits.blocks.begin(), traits.blocks.end());
    ExpectFields(*pb::State::descriptor(), traits.state);
    ExpectFields(*pb::Source::descriptor(), traits.source);
    for (const FluxTraits& flux : traits.fluxes) fluxes.insert(flux.name);
    for (const ConditionTraits& condition : traits.conditions) {
      conditions.insert(condition.name);
      const auto* field =
          pb::Boundary::descriptor()->FindFieldByName(condition.name);
      ASSERT_NE(field, nullptr) << condition.name;
      ExpectFields(*field->message_type(), condition.inputs);
    }
  }
  EXPECT_EQ(blocks, FieldsOf(*pb::Physics::descriptor()));
  EXPECT_EQ(conditions, FieldsOf(*pb::Boundary::descriptor()));
  Names listed = {kAnyOtherFlux};
  const auto& values = *pb::Scheme::VolumeFlux_descriptor();
  for (int i = 0; i < values.value_count(); ++i)
    listed.emplace(values.value(i)->name());
  EXPECT_EQ(fluxes, listed);
}

TEST(CheckKernels, RefusesWhatTheEquationDoesNotList) {
  EquationTraits traits = *FindEquation("burgers");
  traits.has_single = false;
  traits.sizes[0] = {};
  const auto message = [&](const std::string& precision, int dimension) {
    const CaseFile file =
        SampleCase(kScalarCase, {"scheme.precision=" + precision}).value();
    return std::string(
        CheckKernels(traits, file.spec, file.origin, dimension).message());
  };
  EXPECT_EQ(message("DOUBLE", 2), "");
  EXPECT_TRUE(
      message("SINGLE", 2).ends_with("must be DOUBLE for Burgers' equation"));
  EXPECT_TRUE(message("DOUBLE", 1).ends_with("only in 2D and 3D"));
}

TEST(MakeEquation, RefusesAConditionThatTheEquationCannotHave) {
  const auto with = [](const char* text, const std::string& condition,
                       const std::vector<std::string>& overrides = {}) {
    return SampleCase(
        std::string(text) + "boundary { name: 'x_lower' " + condition + " }",
        overrides);
  };
  EXPECT_TRUE(Says(with(kScalarCase, "slip_wall {}"),
                   "Burgers' equation has only far_field, and no forces"));
  EXPECT_TRUE(
      Says(with(kScalarCase, "far_field {} report_force: true"), "no forces"));
  EXPECT_TRUE(Says(with(kGasCase, "no_slip_wall {}"), "needs navier_stokes"));
  EXPECT_TRUE(
      Says(with(kGasCase, ""), "needs one of slip_wall, no_slip_wall, "));
  const std::string viscous =
      "physics={navier_stokes {reynolds: 9 viscosity_law: CONSTANT}}";
  EXPECT_TRUE(with(kGasCase, "no_slip_wall {}", {viscous}).ok());
  EXPECT_TRUE(
      Says(with(kGasCase, "no_slip_wall { temperature: '1' }", {viscous}),
           "mach is missing"));
}

}  // namespace

}  // namespace nsfr
