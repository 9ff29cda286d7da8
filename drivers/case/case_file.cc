#include "drivers/case/case_file.h"

#include <algorithm>
#include <vector>

#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "drivers/case/mesh_source.h"
#include "drivers/case/method.h"
#include "drivers/case/physics.h"
#include "drivers/case/probe_file.h"
#include "drivers/case/validate.h"
#include "drivers/text/formula.h"
#include "drivers/text/set_field.h"
#include "drivers/text/suggest.h"
#include "google/protobuf/text_format.h"

namespace nsfr {

namespace {

using google::protobuf::FieldDescriptor;

constexpr double kImplicitTolerance = 1e-6;
constexpr int64_t kMaxCaseBytes = 16 << 20;

int64_t Mentions(const std::string& text, const std::string& name) {
  const std::vector<std::string> names = NamesIn(text);
  return std::count(names.begin(), names.end(), name);
}

// Replaces a definition, or adds it before its first use. Says if it is new.
bool SetDefinition(const std::string& name, absl::string_view formula,
                   CaseFile& file) {
  auto& lets = *file.spec.mutable_let();
  const auto first =
      std::find_if(lets.begin(), lets.end(),
                   [&](const auto& let) { return Mentions(let, name) > 0; });
  const auto index = static_cast<int>(first - lets.begin());
  const bool is_new = first == lets.end() || DefinedName(*first) != name;
  if (is_new) {
    lets.Add();
    std::rotate(lets.begin() + index, lets.end() - 1, lets.end());
  }
  lets[index] = absl::StrCat(name, " = ", formula);
  file.origin.MarkOverridden(absl::StrCat("let[", index, "]"));
  return is_new;
}

absl::Status ApplyOverrides(absl::Span<const std::string> overrides,
                            CaseFile& file) {
  const auto refuse = [&](const std::string& text, const auto&... reason) {
    return BadInput(file.origin.file().string(), ": the override ", text, ": ",
                    reason...);
  };
  std::vector<std::string> defined;
  for (const std::string& let : file.spec.let())
    defined.push_back(DefinedName(let));
  std::vector<std::string> added;
  for (const std::string& text : overrides) {
    const size_t equals = text.find('=');
    if (equals == std::string::npos) return refuse(text, "expected path=value");
    const std::string path = DefinedName(text);
    const std::string value = text.substr(equals + 1);
    if (path.starts_with("let.")) {
      if (SetDefinition(path.substr(4), value, file))
        added.push_back(path.substr(4));
      continue;
    }
    const absl::Status status = SetField(file.spec, path, value);
    if (!status.ok()) return refuse(text, status.message());
    file.origin.MarkOverridden(path);
  }
  // A new name that no formula uses is a misspelt old one.
  std::string formulas;
  const std::vector<std::string> pieces =
      absl::StrSplit(ToText(file.spec), '"');
  for (size_t i = 1; i < pieces.size(); i += 2) formulas += pieces[i] + " ";
  for (const std::string& name : added) {
    if (Mentions(formulas, name) > 1) continue;
    return refuse("let." + name,
                  "the case neither defines nor uses that name. ",
                  Suggest(name, defined));
  }
  return absl::OkStatus();
}

// Sets every field that has a default, in every block that is there.
void FillSchemaDefaults(google::protobuf::Message& message) {
  const auto& reflection = *message.GetReflection();
  const auto& type = *message.GetDescriptor();
  for (int i = 0; i < type.field_count(); ++i) {
    const FieldDescriptor* field = type.field(i);
    if (field->is_repeated()) continue;
    if (field->message_type() != nullptr &&
        reflection.HasField(message, field)) {
      FillSchemaDefaults(*reflection.MutableMessage(&message, field));
    }
    const auto* choice = field->containing_oneof();
    if (!field->has_default_value() || reflection.HasField(message, field) ||
        (choice != nullptr && reflection.HasOneof(message, choice))) {
      continue;
    }
    std::string value;
    google::protobuf::TextFormat::PrintFieldValueToString(message, field, -1,
                                                          &value);
    google::protobuf::TextFormat::ParseFieldValueFromString(value, field,
                                                            &message);
  }
}

// A path on the command line may also be relative to the user's own folder.
void MakeAbsolute(const std::string& field, const Origin& origin,
                  std::string& path) {
  std::error_code ignored;
  const bool from_shell =
      origin.IsOverridden(field) && std::filesystem::exists(path, ignored);
  path = std::filesystem::absolute(
      from_shell ? Path(path) : origin.file().parent_path() / path, ignored);
}

void FillTimeDefaults(CaseFile& file) {
  pb::Case& spec = file.spec;
  if (!spec.time().has_relaxation()) {
    spec.mutable_time()->set_relaxation(TraitsOf(spec).quadratic_entropy
                                            ? pb::Time::ALGEBRAIC
                                            : pb::Time::NEWTON);
  }
  if (!spec.time().has_method() && !spec.time().multirate()) {
    spec.mutable_time()->set_method(
        HasDefaultStepRule(spec) ? pb::Time::SSPRK104 : pb::Time::SSPRK3);
    file.method_is_default = true;
  }
  if (HasDefaultStepRule(spec) && ImplicitTableauOf(spec.time()))
    spec.mutable_time()->set_tolerance(kImplicitTolerance);
}

void FillDefaults(CaseFile& file) {
  pb::Case& spec = file.spec;
  pb::Scheme& scheme = *spec.mutable_scheme();
  scheme.mutable_correction();
  if (spec.mesh().axisymmetric() && !scheme.has_nodes())
    scheme.set_nodes(pb::Scheme::GAUSS);
  if (!scheme.has_gradient_correction()) {
    const bool entropic = scheme.gradient_variables() == pb::Scheme::ENTROPY;
    *scheme.mutable_gradient_correction() =
        entropic ? pb::Correction() : scheme.correction();
  }
  file.dissipation_is_default = !scheme.has_dissipation();
  if (file.dissipation_is_default && TraitsOf(spec).quadratic_entropy)
    scheme.set_dissipation(pb::Scheme::LAX_FRIEDRICHS);
  if (spec.has_time()) FillTimeDefaults(file);
  spec.mutable_output();
  FillSchemaDefaults(spec);
  if (!MeshPath(spec.mesh()).empty()) {
    MakeAbsolute(MeshPathField(spec.mesh()), file.origin,
                 MutableMeshPath(*spec.mutable_mesh()));
  }
  if (!spec.mesh().file().neutral_map().empty()) {
    MakeAbsolute("mesh.file.neutral_map", file.origin,
                 *spec.mutable_mesh()->mutable_file()->mutable_neutral_map());
  }
  for (int i = 0; i < spec.table_size(); ++i)
    MakeAbsolute(absl::StrCat("table[", i, "].path"), file.origin,
                 *spec.mutable_table(i)->mutable_path());
  if (spec.initial().has_checkpoint()) {
    MakeAbsolute("initial.checkpoint", file.origin,
                 *spec.mutable_initial()->mutable_checkpoint());
  }
}

// The probes take the file's place in the case, so a saved case needs no file.
absl::Status ReadProbeFile(CaseFile& file) {
  constexpr char kField[] = "output.probe_file";
  if (!file.spec.output().has_probe_file()) return absl::OkStatus();
  std::string path = file.spec.output().probe_file();
  MakeAbsolute(kField, file.origin, path);
  file.spec.mutable_output()->clear_probe_file();
  return file.origin.ParseFileOf(
      kField, path, kMaxCaseBytes, [&](std::string bytes) {
        return AppendProbes(std::move(bytes), file.spec);
      });
}

}  // namespace

bool HasDefaultStepRule(const pb::Case& spec) {
  return spec.has_time() && spec.time().rule_case() == pb::Time::RULE_NOT_SET;
}

std::vector<pb::Case> WithEarlierDefaults(const CaseFile& file) {
  const auto with_faces = [&](pb::Case spec) {
    if (file.dissipation_is_default)
      spec.mutable_scheme()->set_dissipation(pb::Scheme::LAX_FRIEDRICHS);
    return spec;
  };
  pb::Case steps = file.spec;
  if (HasDefaultStepRule(steps)) steps.mutable_time()->set_tolerance(1e-6);
  if (file.method_is_default)
    steps.mutable_time()->set_method(pb::Time::SSPRK3);
  return {with_faces(file.spec), with_faces(steps), steps};
}

absl::StatusOr<CaseFile> ReadCase(const Path& path,
                                  absl::Span<const std::string> overrides) {
  absl::StatusOr<std::string> bytes = ReadFile(path, kMaxCaseBytes);
  NSFR_RETURN_IF_ERROR(bytes.status());
  absl::StatusOr<CaseFile> file = ParseCase(*std::move(bytes), path, overrides);
  // A run writes its case out, and must be able to read that again.
  if (file.ok() && std::ssize(ToText(file->spec)) > kMaxCaseBytes) {
    return BadInput(path.string(),
                    ": as a run would write it, with its overrides and "
                    "defaults, the case is larger than the limit of ",
                    kMaxCaseBytes, " bytes");
  }
  return file;
}

absl::StatusOr<CaseFile> ParseCase(std::string bytes, const Path& path,
                                   absl::Span<const std::string> overrides) {
  CaseFile file;
  absl::StatusOr<Origin> origin =
      ParseMessage(std::move(bytes), path, file.spec);
  NSFR_RETURN_IF_ERROR(origin.status());
  file.origin = *std::move(origin);
  NSFR_RETURN_IF_ERROR(ApplyOverrides(overrides, file));
  // A checkpoint named on the command line replaces the case's own formulas.
  if (file.spec.initial().has_checkpoint() &&
      file.origin.IsOverridden("initial.checkpoint")) {
    pb::State kept;
    kept.set_checkpoint(file.spec.initial().checkpoint());
    if (file.origin.IsOverridden("initial.scalar"))
      *kept.mutable_scalar() = file.spec.initial().scalar();
    *file.spec.mutable_initial() = kept;
  }
  NSFR_RETURN_IF_ERROR(Validate(file.spec, file.origin));
  FillDefaults(file);
  NSFR_RETURN_IF_ERROR(ReadProbeFile(file));
  return file;
}

}  // namespace nsfr
