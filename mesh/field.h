// Flat storage for batches of elements.
#ifndef NSFR_MESH_FIELD_H_
#define NSFR_MESH_FIELD_H_

#include <cstddef>
#include <memory>
#include <vector>

#include "absl/types/span.h"

namespace nsfr {

// One element's place in every field.
struct Slot {
  int batch;
  int lane;
};

// Values stored [batch][point][component][lane], aligned for any SIMD target.
// They start as zeros, and take memory only once they are written, so the
// thread that first writes a batch decides where it lives.
class Field {
 public:
  Field() = default;
  Field(int batches, int points, int components, int lanes);

  bool empty() const { return data_ == nullptr; }
  int components() const { return components_; }
  size_t batch_size() const { return batch_size_; }  // In doubles.

  double* batch(int index) { return data_ + index * batch_size_; }
  const double* batch(int index) const { return data_ + index * batch_size_; }

  // One element's values, as [point][component].
  std::vector<double> Get(Slot slot) const;
  void Set(Slot slot, absl::Span<const double> values);

 private:
  struct Unmap {
    void operator()(char* pages) const;
    size_t bytes;
  };

  std::unique_ptr<char, Unmap> pages_;
  double* data_ = nullptr;
  size_t batch_size_ = 0;
  int components_ = 0;
  int lanes_ = 0;
};

}  // namespace nsfr

#endif  // NSFR_MESH_FIELD_H_
