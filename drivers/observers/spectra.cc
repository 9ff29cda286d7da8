#include "drivers/observers/spectra.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <vector>

#include "absl/strings/str_format.h"
#include "drivers/machine/machine.h"
#include "drivers/text/suggest.h"

namespace nsfr {

namespace {

// The grid of a refined mesh is that of the finest level which it may have, so
// that all its spectra have the same shells.
int DeepestLevel(const pb::Case& spec) {
  int level = spec.adapt().max_level();
  for (const pb::Refine& refine : spec.mesh().refine())
    level = std::max(level, refine.levels());
  return level;
}

EnergySpectrum SpectrumOf(const Simulation& simulation) {
  std::array<int64_t, 3> elements = {};
  std::ranges::copy(simulation.spec().mesh().box().elements(),
                    elements.begin());
  for (int64_t& count : elements) count <<= DeepestLevel(simulation.spec());
  return {simulation.space(), elements};
}

// More of the energy than this in shells that are cut off is worth a warning.
constexpr double kMostCutOff = 0.01;

// The share is of all but shell 0, since a mean flow would hide the rest.
double CutOffShare(const std::vector<double>& shells, double cut_off,
                   Precision precision) {
  const double round_off = 1e3 * Epsilon(precision);
  if (cut_off <= round_off * round_off * shells[0]) return 0;
  return cut_off / std::accumulate(shells.begin() + 1, shells.end(), 0.0);
}

}  // namespace

absl::Status Spectra::Check(const Simulation& simulation) {
  const pb::Case& spec = simulation.spec();
  if (!spec.output().has_spectrum_interval()) return absl::OkStatus();
  const auto refuse = [&](const auto&... reason) {
    return simulation.problem().file.origin.Refuse(
        "output.spectrum_interval", spec.output().spectrum_interval(),
        reason...);
  };
  const Space& space = simulation.space();
  if (!spec.mesh().has_box()) return refuse("needs a periodic mesh.box");
  if (!space.mesh().boundary_names().empty())
    return refuse("needs a periodic box, but this one has the boundaries ",
                  QuotedList(space.mesh().boundary_names()));
  const Communicator& ranks = space.ranks();
  const double needed =
      EnergySpectrum::kBytesPerNode * space.element().nodes *
      std::ldexp(static_cast<double>(space.mesh().roots().size()),
                 space.mesh().dimension() * DeepestLevel(spec));
  const double available = AvailableBytes(ranks) * ranks.ranks_on_node();
  if (ranks.Max(ranks.is_root() && needed > available) > 0)
    return refuse(absl::StrFormat(
        "the transform needs %.3g GB on one machine, which is more than it has",
        needed / 1e9));
  if (!spec.mesh().box().map().empty() && !SpectrumOf(simulation).FillsBox())
    return refuse("needs periods along the axes, but the map skews them");
  return absl::OkStatus();
}

EnergySpectrum& Spectra::spectrum() {
  if (!spectrum_) spectrum_.emplace(SpectrumOf(run_.simulation));
  return *spectrum_;
}

absl::Status Spectra::Open() {
  if (!is_wanted() || !space().ranks().is_root()) return absl::OkStatus();
  return log_.Open(run_.folder / kName, {"time", "k", "energy"},
                   run_.resumed.Integer("spectrum/bytes"));
}

absl::Status Spectra::Observe(Moment moment) {
  if (!is_wanted() || progress().steps == written_step_ ||
      (moment == Moment::kStep && !cadence_.Tick()))
    return absl::OkStatus();
  written_step_ = progress().steps;
  const auto [shells, cut_off] =
      spectrum().Measure(state(), TroubledElements(state()));
  if (!shells.empty())
    cut_off_share_ = CutOffShare(shells, cut_off, space().scheme().precision);
  std::vector<double> rows;
  for (int i = 0; i < std::ssize(shells); ++i)
    rows.insert(rows.end(),
                {progress().time, i * spectrum().shell_width(), shells[i]});
  return log_.AppendRows(written_step_, shells.size(), rows);
}

absl::Status Spectra::Save(SavedValues& saved) {
  if (!is_wanted()) return absl::OkStatus();
  return SaveLog("spectrum", log_, written_step_, saved);
}

void Spectra::Summarize() {
  if (!is_wanted() || run_.summary.status() != "completed") return;
  const double share = space().ranks().Max(cut_off_share_);
  if (share <= kMostCutOff) return;
  int coarsest = 0;
  for (int axis = 1; axis < space().scheme().dimension; ++axis) {
    if (spectrum().Nyquist(axis) < spectrum().Nyquist(coarsest))
      coarsest = axis;
  }
  Warn(absl::StrFormat(
      "%.2g%% of the energy of the last spectrum in %s lies beyond k = %.4g, "
      "the highest wavenumber of the grid along %c, where the shells are not "
      "whole. Use the spectrum only below that, or refine the mesh",
      100 * share, kName, spectrum().Nyquist(coarsest), "xyz"[coarsest]));
}

}  // namespace nsfr
