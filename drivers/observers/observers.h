// All the observers of a run, which the run loop treats as one.
#ifndef NSFR_DRIVERS_OBSERVERS_OBSERVERS_H_
#define NSFR_DRIVERS_OBSERVERS_OBSERVERS_H_

#include <memory>
#include <vector>

#include "drivers/observers/observer.h"

namespace nsfr {

// Forwards each call to every Observer in turn, even after one has failed, so
// that the ranks make the same collective calls. The first failure is returned.
class Observers {
 public:
  // Constructs every observer, and calls its Attach().
  explicit Observers(const RunContext& run);

  // Whether any observer ever writes a file of this name.
  static bool Writes(absl::string_view name);
  static absl::Status Check(const Simulation& simulation);

  void Attach();
  // Unlike Observe() and Save(), Open() stops at the first failure, and gives
  // every rank the same status.
  absl::Status Open();

  absl::Status Observe(Moment moment);
  absl::Status Save(SavedValues& saved);
  std::vector<SavedField> SavedFields();
  std::vector<Field> StatesToResolve();
  void Summarize();

 private:
  const Communicator& ranks_;
  std::vector<std::unique_ptr<Observer>> observers_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OBSERVERS_OBSERVERS_H_
