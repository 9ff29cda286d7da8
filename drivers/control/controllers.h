// All the controllers that a case needs.
#ifndef NSFR_DRIVERS_CONTROL_CONTROLLERS_H_
#define NSFR_DRIVERS_CONTROL_CONTROLLERS_H_

#include <memory>
#include <vector>

#include "drivers/case/problem.h"
#include "drivers/control/controller.h"
#include "operators/solvers/stepping/flow_system.h"

namespace nsfr {

// Owns a case's controllers. A range-based for loop visits them in the order in
// which they act.
class Controllers {
 public:
  // Constructs the controllers that the case needs, or fails if the mesh does
  // not suit one of them. Both arguments must outlive the result. Every rank
  // must call it.
  static absl::StatusOr<Controllers> Create(const Problem& problem,
                                            FlowSystem& system);

  auto begin() const { return list_.begin(); }
  auto end() const { return list_.end(); }
  // The controller of this type, or null if the case has none.
  template <class Type>
  Type* Find() const {
    for (const auto& controller : list_) {
      if (auto* found = dynamic_cast<Type*>(controller.get())) return found;
    }
    return nullptr;
  }

 private:
  std::vector<std::unique_ptr<Controller>> list_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CONTROL_CONTROLLERS_H_
