#include "drivers/warnings/checklist.h"

#include <algorithm>
#include <array>
#include <bit>

#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "drivers/initial/other_mesh.h"
#include "drivers/simulation/simulation.h"
#include "drivers/warnings/adaptivity_checks.h"
#include "drivers/warnings/boundary_checks.h"
#include "drivers/warnings/gas_checks.h"
#include "drivers/warnings/reference_checks.h"
#include "drivers/warnings/resolution_checks.h"
#include "drivers/warnings/scalar_checks.h"
#include "drivers/warnings/shock_checks.h"
#include "drivers/warnings/sound_checks.h"
#include "drivers/warnings/source_checks.h"
#include "drivers/warnings/speed_checks.h"
#include "drivers/warnings/step_checks.h"
#include "drivers/warnings/wall_checks.h"
#include "drivers/warnings/wall_unit_checks.h"

namespace nsfr {

namespace {

Warning CheckMesh(const Simulation& simulation) {
  const std::string& warning = simulation.problem().domain.warning;
  return warning.empty() ? std::nullopt : Warning(warning);
}

Warning CheckPointsOutside(const Simulation& simulation) {
  const int64_t count = simulation.points_outside().value_or(0);
  return count > 0 ? Warning(OutsideWarning(count)) : std::nullopt;
}

enum class Needs { kAnyEquation, kGas };

struct Entry {
  const char* name;  // Checkpoints hold it.
  Occasion occasion;
  Needs needs;
  Check* check;
};

using enum Occasion;
using enum Needs;

// The registration. docs/warnings.md has a row for each.
constexpr std::array kChecks = {
    Entry{"mesh", kStart, kAnyEquation, CheckMesh},
    Entry{"mortar_gaps", kStart, kAnyEquation, CheckMortarGaps},
    Entry{"points_outside", kStart, kAnyEquation, CheckPointsOutside},
    Entry{"reference_temperature", kStart, kGas, CheckReferenceTemperature},
    Entry{"boundary_temperature", kStart, kGas, CheckBoundaryTemperature},
    Entry{"eddy_model", kStart, kGas, CheckEddyModel},
    Entry{"wall_model_eddies", kStart, kGas, CheckWallModelHasEddies},
    Entry{"source_resolution", kStart, kAnyEquation, CheckSourceResolution},
    Entry{"initial_resolution", kStart, kAnyEquation, CheckInitialResolution},
    Entry{"boundary_resolution", kStart, kAnyEquation, CheckBoundaryResolution},
    Entry{"wavelength", kStart, kGas, CheckWavelength},
    Entry{"gravity", kStart, kGas, CheckGravity},
    Entry{"potential_resolution", kStart, kGas, CheckPotentialResolution},
    Entry{"force_across_axis", kStart, kGas, CheckForceAcrossAxis},
    Entry{"flow_across_axis", kStart, kGas, CheckFlowAcrossAxis},
    Entry{"single_amplitude", kStart, kGas, CheckAmplitudeInSingle},
    Entry{"degree_one", kStart, kGas, CheckDegreeOne},
    Entry{"varying_far_field", kStart, kGas, CheckVaryingFarField},
    Entry{"reference_pressure", kStart, kGas, CheckReferencePressure},
    Entry{"refinement_stopped", kEachStep, kAnyEquation,
          CheckRefinementStopped},
    Entry{"work", kDuring, kGas, CheckWorkOfForce},
    Entry{"single_high_mach", kDuring, kGas, CheckHighMachInSingle},
    Entry{"carbuncle", kDuring, kGas, CheckCarbuncle},
    Entry{"faceted_wall", kDuring, kGas, CheckFacetedWall},
    Entry{"moving_wall", kDuring, kGas, CheckMovingWall},
    Entry{"wall_model_mach", kDuring, kGas, CheckWallModelMach},
    Entry{"stagnation", kDuring, kGas, CheckStagnationPressure},
    Entry{"formulas_in_time", kStop, kAnyEquation, CheckFormulasInTime},
    Entry{"step_accuracy", kStop, kAnyEquation, CheckStepAccuracy},
    Entry{"pulse_of_state", kEnd, kAnyEquation, CheckPulseOfState},
    Entry{"stability", kEnd, kAnyEquation, CheckStability},
    Entry{"max_level", kEnd, kAnyEquation, CheckMaxLevel},
    Entry{"reference_density", kEnd, kGas, CheckReferenceDensity},
    Entry{"single_low_mach", kEnd, kGas, CheckLowMachInSingle},
    Entry{"single_multirate", kEnd, kGas, CheckMultirateInSingle},
    Entry{"low_mach_flux", kEnd, kGas, CheckFluxAtLowMach},
    Entry{"bulk_heating", kEnd, kGas, CheckBulkHeating},
    Entry{"y_plus", kEnd, kGas, CheckWallSpacing},
    Entry{"outflow", kEnd, kGas, CheckOutflow},
    Entry{"supersonic_outlet", kEnd, kGas, CheckSupersonicOutlet},
    Entry{"backflow", kEnd, kGas, CheckBackflow},
    Entry{"reversed_inlet", kEnd, kGas, CheckReversedInlet},
    Entry{"far_field_inflow", kEnd, kGas, CheckFarFieldInflow},
    Entry{"far_field_on_wall", kEnd, kGas, CheckFarFieldOnWall},
    Entry{"supersonic_inlet", kEnd, kGas, CheckChokedInlet},
    Entry{"choked_outlet", kEnd, kGas, CheckChokedOutlet},
    Entry{"ringing", kEnd, kAnyEquation, CheckRinging},
    Entry{"scalar_range", kEnd, kGas, CheckScalarRanges},
    Entry{"scalar_sign", kEnd, kGas, CheckScalarSigns},
    Entry{"scalar_size", kEnd, kGas, CheckScalarSizes},
    Entry{"smooth_capturing", kEnd, kGas, CheckCapturingOfSmoothFlow},
    Entry{"nose", kEnd, kGas, CheckFlowAheadOfNose},
    Entry{"slow_shock", kEnd, kGas, CheckSlowShock},
    Entry{"captured_correction", kEnd, kAnyEquation, CheckCorrectionAtShock},
};

}  // namespace

bool IsDuringCheckDue(const Simulation& simulation) {
  const auto steps = static_cast<uint64_t>(simulation.progress().steps);
  return simulation.in_time() != nullptr && steps >= 64 &&
         std::has_single_bit(steps);
}

Checklist::Checklist(absl::string_view saved) {
  for (const absl::string_view line :
       absl::StrSplit(saved, '\n', absl::SkipEmpty()))
    warnings_.push_back(absl::StrSplit(line, absl::MaxSplits(' ', 1)));
}

std::vector<std::string> Checklist::Run(Occasion occasion,
                                        const Simulation& simulation) {
  const bool is_gas = simulation.space().scheme().traits().has_momentum;
  std::vector<std::string> found;
  for (const Entry& entry : kChecks) {
    const auto is_this = [&](const auto& had) {
      return had.first == entry.name;
    };
    const bool is_due = entry.occasion == occasion ||
                        (entry.occasion == kEachStep && occasion == kStart);
    if (!is_due || (entry.needs == kGas && !is_gas) ||
        std::ranges::any_of(warnings_, is_this))
      continue;
    if (const Warning warning = entry.check(simulation)) {
      warnings_.emplace_back(entry.name, *warning);
      found.push_back(*warning);
    }
  }
  return found;
}

std::vector<std::string> Checklist::warnings() const {
  std::vector<std::string> texts;
  texts.reserve(warnings_.size());
  for (const auto& [name, text] : warnings_) texts.push_back(text);
  return texts;
}

std::string Checklist::Save() const {
  return absl::StrJoin(warnings_, "\n", absl::PairFormatter(" "));
}

}  // namespace nsfr
