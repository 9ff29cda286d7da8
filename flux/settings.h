// The block of a case that chooses an equation, as that equation reads it.
#ifndef NSFR_FLUX_SETTINGS_H_
#define NSFR_FLUX_SETTINGS_H_

#include <array>
#include <string>
#include <string_view>

namespace nsfr {

// The interface through which a Model's constructor reads and checks its
// constants. Fields go by their names in the case, with dots for inner blocks.
// An absent field has the schema's default. A value that breaks its rule is
// still returned, and the first broken rule becomes the error of the case, with
// its line.
class Settings {
 public:
  virtual ~Settings() = default;

  // The name of the block, such as "navier_stokes".
  virtual std::string block() const = 0;

  virtual bool Has(const char* field) const = 0;

  // The number of entries of a repeated field. Any other field counts 1 if it
  // is given and 0 if not. An entry's own fields have names such as
  // "scalar[0].name".
  virtual int Count(const char* field) const = 0;
  virtual std::string Text(const char* field) const = 0;
  // The name of an enum's value.
  virtual std::string Choice(const char* field) const = 0;

  // The value of a number that must be above `bound`, or at least `bound`.
  virtual double Above(const char* field, double bound) = 0;
  virtual double AtLeast(const char* field, double bound) = 0;

  // The value of a number that must be positive, and safe to divide by.
  virtual double Positive(const char* field) = 0;

  // A list with a number for each axis of the mesh. The other axes get zero.
  virtual std::array<double, 3> PerAxis(const char* field) = 0;

  // Record an error of the case: that a field is missing, or that its number
  // breaks a rule.
  virtual void RefuseAbsence(const char* field, std::string_view advice) = 0;
  virtual void RefuseNumber(const char* field, std::string_view rule) = 0;
};

}  // namespace nsfr

#endif  // NSFR_FLUX_SETTINGS_H_
