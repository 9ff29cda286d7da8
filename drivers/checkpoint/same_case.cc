#include "drivers/checkpoint/same_case.h"

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "drivers/case/physics.h"
#include "drivers/case/tables.h"
#include "google/protobuf/util/message_differencer.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

// The parts of a case that a resumed run may not change.
pb::Case Essence(pb::Case spec) {
  spec.clear_initial();
  spec.clear_output();
  spec.mutable_scheme()->clear_precision();  // A checkpoint holds doubles.
  if (!spec.time().multirate() && spec.has_time())
    spec.mutable_time()->clear_multirate();
  if (spec.has_steady()) {
    spec.mutable_steady()->Clear();
    spec.clear_solver();  // It keeps nothing from one iteration to the next.
  } else {
    spec.mutable_time()->clear_end();
    spec.mutable_time()->clear_max_steps();
  }
  // The mesh is known by its coordinates, wherever its file now is.
  if (!spec.mesh().has_box()) spec.mutable_mesh()->clear_source();
  for (pb::Table& table : *spec.mutable_table()) table.clear_path();
  if (!spec.mesh().axisymmetric()) spec.mutable_mesh()->clear_axisymmetric();
  return spec;
}

}  // namespace

absl::Status CheckSameCase(const CaseFile& file,
                           const CheckpointFile& checkpoint) {
  const absl::StatusOr<CaseFile> saved =
      ParseCase(checkpoint.values().Text("case_text"), checkpoint.path());
  NSFR_RETURN_IF_ERROR(saved.status());
  std::string changes;
  bool same = false;
  {
    google::protobuf::util::MessageDifferencer differencer;
    differencer.ReportDifferencesToString(&changes);
    same = differencer.Compare(Essence(saved->spec), Essence(file.spec));
  }
  if (!same) {
    return BadInput(checkpoint.path().string(),
                    ": the checkpoint does not match the case (",
                    absl::StrReplaceAll(absl::StripAsciiWhitespace(changes),
                                        {{"\n", "; "}}),
                    "). A resumed run may change only ",
                    saved->spec.has_steady() ? "steady, solver"
                                             : "time.end, time.max_steps",
                    ", scheme.precision and output. To start a new case from "
                    "this state, set "
                    "initial.checkpoint");
  }
  if (!file.spec.table().empty() &&
      FingerprintOfTables(file).value_or("") !=
          checkpoint.values().Text("tables/fingerprint")) {
    return file.origin.RefuseField(
        "table", "has other numbers than when ", checkpoint.path().string(),
        " was written. Restore the files or, to start a new case from this "
        "state, set initial.checkpoint");
  }
  const double end = file.spec.time().end();
  if (end < checkpoint.values().Real("time") &&
      end != saved->spec.time().end()) {
    return file.origin.Refuse(
        "time.end", end,
        "the checkpoint is already at t = ", checkpoint.values().Real("time"));
  }
  return absl::OkStatus();
}

bool HasSameForestRules(const CaseFile& file,
                        const CheckpointFile& checkpoint) {
  const absl::StatusOr<CaseFile> saved =
      ParseCase(checkpoint.values().Text("case_text"), checkpoint.path());
  return saved.ok() &&
         saved->spec.adapt().max_level() <= file.spec.adapt().max_level() &&
         std::ranges::equal(
             saved->spec.mesh().refine(), file.spec.mesh().refine(),
             [](const pb::Refine& a, const pb::Refine& b) {
               return a.where() == b.where() && a.levels() == b.levels();
             });
}

absl::StatusOr<Equation> SavedEquation(const CheckpointFile& checkpoint) {
  const absl::StatusOr<CaseFile> saved =
      ParseCase(checkpoint.values().Text("case_text"), checkpoint.path());
  NSFR_RETURN_IF_ERROR(saved.status());
  return MakeEquation(saved->spec, saved->origin, std::nullopt);
}

absl::Status CheckSameScalars(const CaseFile& file, const Equation& own,
                              const Equation& saved) {
  const auto names_of = [](const Equation& equation) {
    return absl::StrJoin(
        equation.layouts[0].transported(), ", ",
        [](std::string* text, const Variable& one) { *text += one.name; });
  };
  if (own.layouts[0].scalars().empty() || names_of(saved) == names_of(own))
    return absl::OkStatus();
  return file.origin.RefuseField(
      "initial.scalar", "is missing: the case has the scalars [", names_of(own),
      "], and the checkpoint has [", names_of(saved),
      "]. Give their formulas, or name them as the checkpoint does");
}

}  // namespace nsfr
