#include "mesh/storage/field.h"

#include <sys/mman.h>

#include <algorithm>
#include <atomic>
#include <bit>
#include <cstring>
#include <new>
#include <utility>

#include "sanitizer/asan_interface.h"

namespace nsfr {

namespace {

constexpr size_t kPage = 4096;
constexpr size_t kHugePage = size_t{2} << 20;

// Fields that all started on a page would compete for the same cache sets.
size_t NextStagger() {
  constexpr size_t kStep = size_t{64} * 73;
  static std::atomic<size_t> count = 0;
  return kStep * (1 + count++ % 32);
}

// A larger buffer has huge pages, whose faults cost little.
constexpr size_t kLargestReused = 4 * kHugePage;

thread_local BufferReuse* active_reuse = nullptr;

}  // namespace

BufferReuse::BufferReuse() : outer_(std::exchange(active_reuse, this)) {}

BufferReuse::~BufferReuse() {
  active_reuse = outer_;
  for (const auto& [bytes, pages] : freed_) munmap(pages, bytes);
}

void MappedBuffer::Unmap::operator()(char* pages) const {
  ASAN_UNPOISON_MEMORY_REGION(pages, bytes);
  if (active_reuse != nullptr && bytes <= kLargestReused) {
    active_reuse->freed_.emplace(bytes, pages);
  } else {
    munmap(pages, bytes);
  }
}

MappedBuffer::MappedBuffer(size_t used) {
  if (used == 0) return;
  size_t stagger = NextStagger();
  size_t bytes = 2 * stagger + used;
  void* pages = nullptr;
  if (active_reuse != nullptr && bytes <= kLargestReused) {
    // One size and one start for a range of needs, so that pages are met again.
    stagger = kPage + stagger % kPage;
    bytes = std::bit_ceil(4 * kPage + used);
    if (auto freed = active_reuse->freed_.extract(bytes)) {
      pages = freed.mapped();
      std::memset(static_cast<char*>(pages) + stagger, 0, used);
    }
  }
  if (pages == nullptr) {
    pages = mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                 MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED) throw std::bad_alloc();
    if (bytes >= kHugePage) madvise(pages, bytes, MADV_HUGEPAGE);
  }
  pages_ = {static_cast<char*>(pages), Unmap{bytes}};
  ASAN_POISON_MEMORY_REGION(pages_.get(), stagger);
  ASAN_POISON_MEMORY_REGION(pages_.get() + stagger + used, stagger);
  data_ = pages_.get() + stagger;
}

std::vector<double> Field::Get(Slot slot) const {
  std::vector<double> values(batch_size_ / lanes());
  Read(slot, values.data());
  return values;
}

void Field::Read(Slot slot, double* values) const {
  const size_t stride = lanes();
  WithType(batch(slot.batch) + slot.lane, [&](const auto* lane) {
    for (size_t at = 0; at < batch_size_; at += stride) *values++ = lane[at];
  });
}

void Field::Set(Slot slot, absl::Span<const double> values) {
  const size_t stride = lanes();
  WithType(batch(slot.batch) + slot.lane, [&]<class Scalar>(Scalar* lane) {
    for (size_t i = 0; i < values.size(); ++i)
      lane[i * stride] = static_cast<Scalar>(values[i]);
  });
}

void Field::CopyLane(const Field& other, Slot from, Slot to) {
  if (empty()) return;
  const size_t stride = lanes();
  const ConstScalars source = other.batch(from.batch) + from.lane;
  WithType(batch(to.batch) + to.lane, [&]<class Scalar>(Scalar* lane) {
    const auto* values = reinterpret_cast<const Scalar*>(source.address());
    const size_t size = std::min(batch_size_, other.batch_size_);
    for (size_t at = 0; at < size; at += stride) lane[at] = values[at];
  });
}

}  // namespace nsfr
