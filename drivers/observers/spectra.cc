#include "drivers/observers/spectra.h"

#include <algorithm>
#include <array>
#include <vector>

#include "absl/strings/str_format.h"
#include "drivers/simulation/machine.h"
#include "drivers/text/suggest.h"

namespace nsfr {

namespace {

EnergySpectrum SpectrumOf(const Simulation& simulation) {
  std::array<int64_t, 3> elements = {};
  std::ranges::copy(simulation.spec().mesh().box().elements(),
                    elements.begin());
  return {simulation.space(), elements};
}

}  // namespace

absl::Status Spectra::Check(const Simulation& simulation) {
  const pb::Case& spec = simulation.spec();
  if (!spec.output().has_spectrum_interval()) return absl::OkStatus();
  const auto refuse = [&](const auto&... reason) {
    return simulation.file().origin.Refuse("output.spectrum_interval",
                                           spec.output().spectrum_interval(),
                                           reason...);
  };
  const Space& space = simulation.space();
  if (!spec.mesh().has_box()) return refuse("needs a periodic mesh.box");
  if (!space.mesh().boundary_names().empty())
    return refuse("needs a periodic box, but this one has the boundaries ",
                  QuotedList(space.mesh().boundary_names()));
  const Communicator& ranks = space.ranks();
  const double needed = EnergySpectrum::kBytesPerNode * space.element().nodes *
                        static_cast<double>(space.mesh().size());
  const double available = AvailableBytes(ranks) * ranks.ranks_on_node();
  if (ranks.Max(ranks.is_root() && needed > available) > 0)
    return refuse(absl::StrFormat(
        "the transform needs %.3g GB on one machine, which is more than it has",
        needed / 1e9));
  if (!spec.mesh().box().map().empty() && !SpectrumOf(simulation).FillsBox())
    return refuse("needs periods along the axes, but the map skews them");
  return absl::OkStatus();
}

absl::Status Spectra::Open() {
  if (!output().has_spectrum_interval()) return absl::OkStatus();
  spectrum_.emplace(SpectrumOf(run_.simulation));
  if (!space().ranks().is_root()) return absl::OkStatus();
  return log_.Open(run_.folder / kName, {"time", "k", "energy"},
                   run_.resumed.spectrum_bytes());
}

absl::Status Spectra::Observe(Moment moment) {
  if (!spectrum_ || stepper().steps == written_step_ ||
      (moment == Moment::kStep && !run_.simulation.Reached(next_)))
    return absl::OkStatus();
  next_ = run_.simulation.NextMultiple(output().spectrum_interval());
  written_step_ = stepper().steps;
  const std::vector<double> shells = spectrum_->Measure(state());
  for (int i = 0; i < std::ssize(shells); ++i) {
    NSFR_RETURN_IF_ERROR(
        log_.Append(written_step_,
                    {stepper().time, i * spectrum_->shell_width(), shells[i]}));
  }
  return absl::OkStatus();
}

absl::Status Spectra::Save(pb::CheckpointHeader& header) {
  if (!spectrum_) return absl::OkStatus();
  header.set_spectrum_bytes(log_.bytes());
  header.set_last_spectrum_step(written_step_);
  return log_.Sync();
}

}  // namespace nsfr
