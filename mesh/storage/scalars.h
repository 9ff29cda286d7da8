// Pointers to floats or to doubles, with the precision chosen at run time. Only
// kernels are compiled for each precision. Other code passes these pointers on,
// and reads or writes an occasional value through them as a double.
#ifndef NSFR_MESH_STORAGE_SCALARS_H_
#define NSFR_MESH_STORAGE_SCALARS_H_

#include <cstddef>
#include <cstring>
#include <type_traits>

#include "basis/defect.h"
#include "basis/precision.h"

namespace nsfr {

// A reference to a float or a double, which is read and assigned as a double.
class ScalarReference {
 public:
  ScalarReference(std::byte* address, Precision precision)
      : address_(address), single_(precision == Precision::kSingle) {}
  ScalarReference(const ScalarReference&) = default;

  // NOLINTNEXTLINE(google-explicit-constructor)
  operator double() const { return single_ ? As<float>() : As<double>(); }

  ScalarReference& operator=(double value) {
    if (single_) {
      As<float>() = static_cast<float>(value);
    } else {
      As<double>() = value;
    }
    return *this;
  }
  // NOLINTNEXTLINE(bugprone-unhandled-self-assignment)
  ScalarReference& operator=(const ScalarReference& other) {
    return *this = static_cast<double>(other);
  }
  void operator+=(double value) { *this = *this + value; }

 private:
  template <class Scalar>
  Scalar& As() const {
    return *reinterpret_cast<Scalar*>(address_);
  }

  std::byte* address_;
  bool single_;
};

// A non-owning pointer to floats or doubles. Offsets count scalars, not bytes.
// Use it through the aliases Scalars and ConstScalars.
template <class Byte>
class ScalarPointer {
 public:
  ScalarPointer() = default;
  ScalarPointer(Byte* address, Precision precision)
      : address_(address), precision_(precision) {}
  template <class Mutable>
  requires std::is_same_v<const Mutable, Byte>
  // NOLINTNEXTLINE(google-explicit-constructor)
  ScalarPointer(ScalarPointer<Mutable> other)
      : ScalarPointer(other.address(), other.precision()) {}

  bool empty() const { return address_ == nullptr; }
  Byte* address() const { return address_; }
  Precision precision() const { return precision_; }

  // The plain pointer, for storage that is in double precision in every run.
  // Ends the program if the values are floats.
  auto* doubles() const {
    if (precision_ != Precision::kDouble) Defect("floats are read as doubles");
    return reinterpret_cast<
        std::conditional_t<std::is_const_v<Byte>, const double, double>*>(
        address_);
  }

  ScalarPointer operator+(size_t count) const {
    return {address_ + count * BytesOf(precision_), precision_};
  }
  void operator+=(size_t count) { *this = *this + count; }

  std::conditional_t<std::is_const_v<Byte>, double, ScalarReference> operator[](
      size_t index) const {
    return ScalarReference(const_cast<std::byte*>((*this + index).address_),
                           precision_);
  }

 private:
  Byte* address_ = nullptr;
  Precision precision_ = Precision::kDouble;
};

using Scalars = ScalarPointer<std::byte>;
using ConstScalars = ScalarPointer<const std::byte>;

// Calls `work` with a pointer to floats or to doubles, for a loop that must be
// fast.
template <class Byte, class Work>
void WithType(ScalarPointer<Byte> values, Work work) {
  using Float = std::conditional_t<std::is_const_v<Byte>, const float, float>;
  if (values.precision() == Precision::kSingle) {
    work(reinterpret_cast<Float*>(values.address()));
  } else {
    work(values.doubles());
  }
}

inline void Zero(Scalars values, size_t count) {
  std::memset(values.address(), 0, count * BytesOf(values.precision()));
}

inline void Fill(Scalars values, size_t count, double value) {
  for (size_t i = 0; i < count; ++i) values[i] = value;
}

// Copies `count` scalars, and converts them if the two precisions differ.
inline void Copy(ConstScalars from, size_t count, Scalars to) {
  if (from.precision() == to.precision()) {
    std::memcpy(to.address(), from.address(), count * BytesOf(to.precision()));
    return;
  }
  WithType(from, [&](const auto* values) {
    for (size_t i = 0; i < count; ++i) to[i] = values[i];
  });
}

}  // namespace nsfr

#endif  // NSFR_MESH_STORAGE_SCALARS_H_
