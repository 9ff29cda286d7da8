#include "drivers/observers/surfaces.h"

#include <algorithm>
#include <set>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_format.h"
#include "drivers/case/rules.h"
#include "drivers/output/surface_files.h"
#include "drivers/text/suggest.h"

namespace nsfr {

namespace {

constexpr char kSurfacePrefix[] = "surface_";

// A name from a mesh file may hold what a file's name cannot.
std::string StemOf(std::string name) {
  std::ranges::replace_if(
      name,
      [](char c) {
        return absl::ascii_iscntrl(c) || absl::StrContains("/\\:*?\"<>|", c);
      },
      '_');
  return kSurfacePrefix + name;
}

}  // namespace

bool Surfaces::Writes(absl::string_view name) {
  return absl::StartsWith(name, kSurfacePrefix) &&
         (absl::EndsWith(name, ".vtu") || absl::EndsWith(name, ".csv"));
}

absl::Status Surfaces::Check(const Simulation& simulation) {
  const EquationTraits& equation = simulation.space().scheme().traits();
  const std::vector<std::string>& known =
      simulation.space().mesh().boundary_names();
  Rules rules(simulation.problem().file.origin);
  std::set<std::string> stems;
  for (const std::string& name : simulation.spec().output().surface()) {
    const auto require = [&](bool holds, const auto&... rule) {
      rules.Require(holds, "output.surface", "\"" + name + "\"", rule...);
    };
    require(equation.has_momentum, equation.title, " has no pressure or shear");
    require(std::ranges::count(known, name) > 0,
            "the mesh has no such boundary. Its boundaries are ",
            QuotedList(known));
    require(stems.insert(StemOf(name)).second,
            "an earlier entry has the same files");
  }
  return rules.status();
}

Surfaces::Wall::Wall(Schedule& schedule, int boundary,
                     const std::string& boundary_name)
    : name(boundary_name),
      stem(StemOf(name)),
      dataset(absl::StrCat(kSurfacePrefix, "means_", boundary)),
      surface(schedule, boundary) {}

void Surfaces::Wall::Add(double share, Surface::Values& target) const {
  for (const auto part : {&Surface::Values::loads, &Surface::Values::states}) {
    const size_t size = surface.faces().size() * (means.*part).batch_size();
    for (size_t i = 0; i < size; ++i) {
      const double mean = (means.*part).batch(0)[i];
      (target.*part).batch(0)[i] =
          mean + share * ((present.*part).batch(0)[i] - mean);
    }
  }
}

void Surfaces::Attach() {
  walls_.clear();
  const std::vector<std::string>& known = space().mesh().boundary_names();
  for (const std::string& name : output().surface()) {
    walls_.emplace_back(
        schedule(),
        static_cast<int>(std::ranges::find(known, name) - known.begin()), name);
  }
}

absl::Status Surfaces::Open() {
  if (walls_.empty() || !output().has_statistics()) return absl::OkStatus();
  const absl::Status status = OpenWindow();
  if (status.ok()) return status;
  return BadInput(status.message(),
                  ". A surface that is added to a run needs new averages: give "
                  "an output.statistics.start that has not passed");
}

void Surfaces::Add(Field& earlier, double time, double share) {
  for (Wall& each : walls_) {
    each.surface.Measure(earlier, time, each.present);
    each.Add(share, each.means);
  }
}

absl::Status Surfaces::Save(SavedValues& /*saved*/) {
  for (Wall& each : walls_) {
    each.surface.Measure(state(), progress().time, each.present);
    Surface::Values means = each.surface.NewValues();
    if (HasBegun()) each.Add(window()->LastShare(), means);
    NSFR_RETURN_IF_ERROR(WriteSurface(
        run_.folder / each.stem, space(), each.surface, each.present,
        HasBegun() ? &means : nullptr, run_.simulation.problem().free_stream,
        progress().time, TroubledElements(state())));
  }
  return absl::OkStatus();
}

std::vector<SavedField> Surfaces::SavedFields() {
  std::vector<SavedField> fields;
  if (!window() || window()->weight == 0) return fields;
  for (Wall& each : walls_) {
    fields.push_back({each.dataset, &each.means.loads, &each.surface.rows()});
    // A checkpoint of format 2 lacks these.
    fields.push_back({each.dataset + "_state", &each.means.states,
                      &each.surface.rows(), Transfer::kDiscard});
  }
  return fields;
}

// A wall's pressure is the scheme's flux, which must add up to the force, and
// so cannot be bounded as the state is.
void Surfaces::Summarize() {
  if (run_.summary.status() != "completed") return;
  for (Wall& each : walls_) {
    const size_t size =
        each.surface.faces().size() * each.present.loads.batch_size();
    double suction = 0;
    for (size_t i = Surface::kPressure; i < size; i += Surface::kLoads)
      suction = std::max(suction, -each.present.loads.batch(0).doubles()[i]);
    suction = space().ranks().Max(suction);
    if (suction == 0) continue;
    Warn(absl::StrFormat(
        "the pressure on \"%s\" falls to %.3g, because the gas at the wall "
        "moves away from it at about the speed of sound or more. Its loads "
        "are not yet those of a wall: run for longer, or refine the mesh there",
        each.name, -suction));
  }
}

}  // namespace nsfr
