// Flat storage for batches of elements.
#ifndef NSFR_MESH_STORAGE_FIELD_H_
#define NSFR_MESH_STORAGE_FIELD_H_

#include <cstddef>
#include <map>
#include <memory>
#include <vector>

#include "absl/types/span.h"
#include "mesh/storage/scalars.h"

namespace nsfr {

// The batch and the SIMD lane that hold one element, in every field.
struct Slot {
  int batch;
  int lane;
};

// Zero-initialized memory that is aligned for any SIMD target. A page is
// allocated only when it is first written, so the thread that writes it decides
// its NUMA node (first touch).
class MappedBuffer {
 public:
  MappedBuffer() = default;
  explicit MappedBuffer(size_t used);  // `used` is the size in bytes.

  void* data() const { return data_; }

 private:
  struct Unmap {
    void operator()(char* pages) const;
    size_t bytes;
  };

  std::unique_ptr<char, Unmap> pages_;
  void* data_ = nullptr;
};

// While one of these lives, the small buffers that its thread frees serve that
// thread's new ones. A discretization that is replaced every few steps would
// otherwise spend a third of that time on page faults.
class BufferReuse {
 public:
  BufferReuse();
  ~BufferReuse();
  BufferReuse(const BufferReuse&) = delete;
  BufferReuse& operator=(const BufferReuse&) = delete;

 private:
  friend class MappedBuffer;

  BufferReuse* outer_;
  std::multimap<size_t, void*> freed_;  // By their sizes.
};

// The SIMD width and the floating-point precision of a batch's values.
struct Format {
  int lanes = 1;
  Precision precision = Precision::kDouble;
};

// An array of values, stored as [batch][point][component][lane]. They start as
// zeros.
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

  // Get() into memory that the caller has.
  void Read(Slot slot, double* values) const;

  // Copies one element's values from a field of the same format, as far as both
  // have room for them.
  void CopyLane(const Field& other, Slot from, Slot to);

 private:
  Scalars first() const {
    return {static_cast<std::byte*>(pages_.data()), format_.precision};
  }

  size_t batch_size_ = 0;
  MappedBuffer pages_;
  int components_ = 0;
  Format format_;
};

}  // namespace nsfr

#endif  // NSFR_MESH_STORAGE_FIELD_H_
