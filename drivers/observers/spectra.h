// spectrum.csv: the energy spectrum at each interval, and at the end.
#ifndef NSFR_DRIVERS_OBSERVERS_SPECTRA_H_
#define NSFR_DRIVERS_OBSERVERS_SPECTRA_H_

#include <optional>

#include "drivers/observers/cadence.h"
#include "drivers/observers/observer.h"
#include "drivers/output/csv_log.h"
#include "operators/diagnostics/energy_spectrum.h"

namespace nsfr {

class Spectra final : public Observer {
 public:
  using Observer::Observer;

  static bool Writes(absl::string_view name) { return name == kName; }
  static absl::Status Check(const Simulation& simulation);

  void Attach() override { spectrum_.reset(); }
  absl::Status Open() override;
  absl::Status Observe(Moment moment) override;
  absl::Status Save(SavedValues& saved) override;
  void Summarize() override;

 private:
  static constexpr char kName[] = "spectrum.csv";

  bool is_wanted() const { return output().has_spectrum_interval(); }
  // It is made on first use, since a mesh may change many times between
  // spectra.
  EnergySpectrum& spectrum();

  std::optional<EnergySpectrum> spectrum_;
  // The fraction of the last spectrum's energy, without the mean flow's, that
  // lies in shells which the grid cuts off. Only the root rank has it.
  double cut_off_share_ = 0;
  CsvLog log_{/*numbered=*/false};
  int64_t written_step_ = run_.resumed.Integer("spectrum/last_step", -1);
  Cadence cadence_{run_.simulation, output().spectrum_interval()};
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_SPECTRA_H_
