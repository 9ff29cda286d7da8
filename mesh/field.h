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

// Memory that is aligned for any SIMD target. It starts as zeros, and is taken
// only once it is written, so the thread that first writes a page decides where
// that page lives.
class Pages {
 public:
  Pages() = default;
  explicit Pages(size_t used);

  void* data() const { return data_; }

 private:
  struct Unmap {
    void operator()(char* pages) const;
    size_t bytes;
  };

  std::unique_ptr<char, Unmap> pages_;
  void* data_ = nullptr;
};

// Values stored [batch][point][component][lane].
template <class Scalar>
class BasicField {
 public:
  BasicField() = default;
  BasicField(int batches, int points, int components, int lanes)
      : batch_size_(static_cast<size_t>(points) * components * lanes),
        pages_(batches * batch_size_ * sizeof(Scalar)),
        components_(components),
        lanes_(lanes) {}

  bool empty() const { return pages_.data() == nullptr; }
  int components() const { return components_; }
  int lanes() const { return lanes_; }
  size_t batch_size() const { return batch_size_; }  // In scalars.

  Scalar* batch(int index) {
    return static_cast<Scalar*>(pages_.data()) + index * batch_size_;
  }
  const Scalar* batch(int index) const {
    return static_cast<Scalar*>(pages_.data()) + index * batch_size_;
  }

  // One element's values, as [point][component].
  std::vector<double> Get(Slot slot) const;
  void Set(Slot slot, absl::Span<const double> values);

 private:
  size_t batch_size_ = 0;
  Pages pages_;
  int components_ = 0;
  int lanes_ = 0;
};

using Field = BasicField<double>;

}  // namespace nsfr

#endif  // NSFR_MESH_FIELD_H_
