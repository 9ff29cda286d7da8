// The Runge-Kutta method that a case names.
#ifndef NSFR_DRIVERS_CASE_METHOD_H_
#define NSFR_DRIVERS_CASE_METHOD_H_

#include <optional>

#include "basis/defect.h"
#include "drivers/case/case.pb.h"
#include "integrators/methods.h"
#include "integrators/paired.h"

namespace nsfr {

// The Butcher tableau of an implicit time.method. Empty if the method is
// explicit, or the case is steady.
inline std::optional<ImplicitTableau> ImplicitTableauOf(const pb::Time& time) {
  for (const auto& [name, tableau] : RegisteredImplicitMethods()) {
    if (name == pb::Time::Method_Name(time.method())) return tableau();
  }
  return std::nullopt;
}

// The Butcher tableau of time.method. For an implicit method, this is the
// strictly lower triangular part.
inline Tableau TableauOf(const pb::Time& time) {
  const std::string& wanted = pb::Time::Method_Name(time.method());
  for (const auto& [name, tableau] : RegisteredMethods()) {
    if (name == wanted) return tableau();
  }
  if (const auto implicit = ImplicitTableauOf(time)) return implicit->lower;
  Defect("time.method " + wanted + " is not in integrators/methods.cc");
}

// The Butcher tableau of each level of a multirate step. Without multirate
// steps, the list holds only the tableau of time.method.
inline std::vector<Tableau> MethodsOf(const pb::Case& spec) {
  if (!spec.time().multirate()) return {TableauOf(spec.time())};
  // Twelve stages can amplify round-off 1e5 times, and six 300 times.
  return PairedMethods(spec.scheme().precision() == pb::Scheme::SINGLE ? 6
                                                                       : 12);
}

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_METHOD_H_
