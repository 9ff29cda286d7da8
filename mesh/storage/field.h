// Flat storage for batches of elements.
#ifndef NSFR_MESH_STORAGE_FIELD_H_
#define NSFR_MESH_STORAGE_FIELD_H_

#include <cstddef>
#include <memory>
#include <vector>

#include "absl/types/span.h"
#include "mesh/storage/scalars.h"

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

// How a batch's values are held.
struct Format {
  int lanes = 1;
  Precision precision = Precision::kDouble;
};

// Values stored [batch][point][component][lane].
class Field {
 public:
  Field() = default;
  Field(int batches, int points, int components, Format format)
      : batch_size_(static_cast<size_t>(points) * components * format.lanes),
        pages_(batches * batch_size_ * BytesOf(format.precision)),
        components_(components),
        format_(format) {}

  bool empty() const { return pages_.data() == nullptr; }
  int components() const { return components_; }
  int lanes() const { return format_.lanes; }
  Format format() const { return format_; }
  size_t batch_size() const { return batch_size_; }  // In scalars.
  size_t batch_bytes() const {
    return batch_size_ * BytesOf(format_.precision);
  }

  Scalars batch(int index) { return first() + index * batch_size_; }
  ConstScalars batch(int index) const { return first() + index * batch_size_; }

  // One element's values, as [point][component].
  std::vector<double> Get(Slot slot) const;
  void Set(Slot slot, absl::Span<const double> values);

 private:
  Scalars first() const {
    return {static_cast<std::byte*>(pages_.data()), format_.precision};
  }

  size_t batch_size_ = 0;
  Pages pages_;
  int components_ = 0;
  Format format_;
};

}  // namespace nsfr

#endif  // NSFR_MESH_STORAGE_FIELD_H_
