// libFuzzer target for all that a case file goes through before memory is taken
// for it; tools/fuzz runs it. What follows a form feed is an override.
#include <cstdint>
#include <string>
#include <vector>

#include "absl/strings/str_split.h"
#include "drivers/case/case_file.h"
#include "drivers/case/domain.h"
#include "drivers/case/functions.h"
#include "drivers/case/options.h"
#include "drivers/case/physics.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const std::vector<std::string> parts = absl::StrSplit(
      absl::string_view(reinterpret_cast<const char*>(data), size), '\f');
  const auto file =
      nsfr::ParseCase(parts[0], "case", absl::MakeSpan(parts).subspan(1));
  // A mesh's path could name any file of this machine.
  if (!file.ok() || !file->spec.mesh().has_box()) return 0;
  const auto domain = nsfr::MakeDomain(*file, 0);
  if (!domain.ok()) return 0;
  const auto equation =
      nsfr::MakeEquation(file->spec, file->origin, domain->mesh->dimension());
  if (!equation.ok()) return 0;
  nsfr::MakeScheme(file->spec, *equation, domain->mesh->dimension());
  nsfr::MakeStepperOptions(file->spec, domain->mesh->dimension());
  const auto functions = nsfr::MakeFunctions(*file, *domain);
  if (functions.ok() && functions->initial.evaluate) {
    std::vector<double> values(functions->initial.size);
    functions->initial.evaluate({0.1, 0.2, 0.3}, 0, values.data());
  }
  return 0;
}
