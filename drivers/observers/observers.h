// All the observers of a run, which the run loop treats as one.
#ifndef NSFR_DRIVERS_OBSERVERS_OBSERVERS_H_
#define NSFR_DRIVERS_OBSERVERS_OBSERVERS_H_

#include <memory>
#include <vector>

#include "drivers/observers/observer.h"

namespace nsfr {

// Each call goes to every observer in turn, even after one has failed, so that
// the ranks stay in step. The first failure is returned.
class Observers {
 public:
  // Makes and attaches them.
  explicit Observers(const RunContext& run);

  static bool Write(absl::string_view name);
  static absl::Status Check(const Simulation& simulation);

  void Attach();
  // This alone stops at a failure, and gives every rank the same status.
  absl::Status Open();

  double NextStop() const;
  absl::Status Observe(Moment moment);
  absl::Status Save(SavedValues& saved);
  std::vector<SavedField> SavedFields();
  void Summarize();

 private:
  const Communicator& ranks_;
  std::vector<std::unique_ptr<Observer>> observers_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_OBSERVERS_H_
