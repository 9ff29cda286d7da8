#include "drivers/checkpoint/older_formats.h"

#include <array>

#include "drivers/case/case_file.h"
#include "drivers/case/method.h"
#include "drivers/checkpoint/fingerprint.h"
#include "drivers/checkpoint/format_2.pb.h"

namespace nsfr {

namespace {

using google::protobuf::FieldDescriptor;

// The kinds of run, as bits. Three of the old names meant one thing in each.
enum Kind : unsigned {
  kTolerance = 1,
  kOtherExplicit = 2,
  kImplicit = 4,
  kSteady = 8,
  kInTime = 7,
  kAny = 15
};

struct Renamed {
  const char* old_name;
  const char* key;
  unsigned kinds = kAny;
};

constexpr std::array kRenamed = {
    Renamed{"entropy_correction", "stepper/entropy_correction", kInTime},
    Renamed{"next_dt", "stepper/next_step", kInTime},
    Renamed{"next_dt", "steady/next_cfl", kSteady},
    Renamed{"previous_error", "stepper/error_over_tolerance", kTolerance},
    Renamed{"previous_error", "stepper/limit_ratio", kOtherExplicit},
    Renamed{"previous_error", "implicit/last_error", kImplicit},
    Renamed{"longest_step", "stepper/longest_step", kInTime},
    Renamed{"longest_step", "steady/first_crossing_time", kSteady},
    Renamed{"crawling_steps", "stepper/crawling_steps", kInTime},
    Renamed{"initial_entropy", "history/initial_entropy"},
    Renamed{"entropy_unit", "history/entropy_unit"},
    Renamed{"history_bytes", "history/bytes"},
    Renamed{"last_history_step", "history/last_step"},
    Renamed{"root_function_bytes", "root_function/bytes"},
    Renamed{"snapshot_times", "snapshots/times"},
    Renamed{"preconditioner_time", "implicit/preconditioner_time"},
    Renamed{"preconditioner_weight", "implicit/preconditioner_weight"},
    Renamed{"fresh_iterations", "implicit/fresh_iterations"},
    Renamed{"extra_iterations", "implicit/extra_iterations"},
    Renamed{"first_residual", "steady/first_residual"},
    Renamed{"solving_degree", "steady/degree"},
    Renamed{"best_residual", "steady/best_residual"},
    Renamed{"best_iteration", "steady/best_iteration"},
    Renamed{"held_means", "steady/held_means"},
    Renamed{"last_changes", "steady/last_changes"},
    Renamed{"greatest_changes", "steady/greatest_changes"},
    Renamed{"remaining_change", "steady/remaining_change"},
    Renamed{"warnings", "checklist/warnings"},
    Renamed{"bulk_force", "bulk_control/force"},
    Renamed{"bulk_drag", "bulk_control/drag"},
    Renamed{"probes_bytes", "probes/bytes"},
    Renamed{"last_probes_step", "probes/last_step"},
    Renamed{"spectrum_bytes", "spectrum/bytes"},
    Renamed{"last_spectrum_step", "spectrum/last_step"},
    Renamed{"statistics_start", "statistics/start"},
    Renamed{"statistics_weight", "statistics/weight"},
    Renamed{"statistics_pending", "statistics/pending"},
};

// A run whose case cannot be read cannot be resumed, so its kind is of no
// account.
Kind KindOf(const SavedValues& attributes) {
  const absl::StatusOr<CaseFile> file =
      ParseCase(attributes.Text("case_text"), "");
  if (!file.ok() || file->spec.has_steady()) return kSteady;
  if (ImplicitTableauOf(file->spec.time())) return kImplicit;
  return file->spec.time().has_tolerance() ? kTolerance : kOtherExplicit;
}

}  // namespace

std::vector<std::string> Format2Names() {
  const auto& type = *pb::Format2Header::GetDescriptor();
  std::vector<std::string> names(type.field_count());
  for (int i = 0; i < type.field_count(); ++i) names[i] = type.field(i)->name();
  return names;
}

std::string Format2Checksum(const SavedValues& attributes) {
  pb::Format2Header header;
  const auto& reflection = *pb::Format2Header::GetReflection();
  for (const auto& [name, value] : attributes.all()) {
    const FieldDescriptor* field =
        pb::Format2Header::GetDescriptor()->FindFieldByName(name);
    if (field->is_repeated()) {
      for (const double entry : attributes.List(name))
        reflection.AddDouble(&header, field, entry);
    } else if (field->type() == FieldDescriptor::TYPE_DOUBLE) {
      reflection.SetDouble(&header, field, attributes.Real(name));
    } else if (field->type() == FieldDescriptor::TYPE_INT64) {
      reflection.SetInt64(&header, field, attributes.Integer(name));
    } else {
      reflection.SetString(&header, field, attributes.Text(name));
    }
  }
  header.clear_checksum();
  return TextHash(header.SerializeAsString());
}

SavedValues MigrateFormat2(const SavedValues& attributes) {
  const Kind kind = KindOf(attributes);
  SavedValues values;
  for (const auto& [name, value] : attributes.all()) {
    bool renamed = false;
    for (const Renamed& entry : kRenamed) {
      if (name != entry.old_name) continue;
      renamed = true;
      if ((entry.kinds & kind) != 0) values.Set(entry.key, value);
    }
    if (!renamed) values.Set(name, value);
  }
  // Zero stood for a limit that had not been measured.
  if (values.Real("stepper/limit_ratio", 1) == 0)
    values.Set("stepper/limit_ratio", 1.0);
  return values;
}

SavedValues Format2Copies(const SavedValues& values) {
  SavedValues copies;
  for (const Renamed& entry : kRenamed) {
    if (values.Has(entry.key))
      copies.Set(entry.old_name, values.all().at(entry.key));
  }
  return copies;
}

}  // namespace nsfr
