#include "drivers/text/shared_writer.h"

#include <algorithm>
#include <cstring>
#include <utility>

namespace nsfr {

namespace {

struct PartHeader {
  int64_t offset;
  int64_t size;
};

}  // namespace

void SharedWriter::Add(int64_t offset, const void* data, size_t bytes) {
  absl::string_view rest(static_cast<const char*>(data), bytes);
  while (!rest.empty()) {
    const PartHeader header = {
        offset, std::min<int64_t>(std::ssize(rest),
                                  kBlockBytes - offset % kBlockBytes)};
    std::string& message = outbox_[OwnerOf(offset, ranks_.size())];
    message.append(reinterpret_cast<const char*>(&header), sizeof header);
    message.append(rest.begin(), rest.begin() + header.size);
    rest.remove_prefix(header.size);
    offset += header.size;
  }
}

absl::Status SharedWriter::Flush() {
  const std::vector<std::string> inbox = ranks_.Exchange(
      std::exchange(outbox_, std::vector<std::string>(ranks_.size())));
  std::vector<std::pair<int64_t, absl::string_view>> parts;
  for (absl::string_view message : inbox) {
    while (!message.empty()) {
      PartHeader header = {};
      std::memcpy(&header, message.data(), sizeof header);
      parts.emplace_back(header.offset,
                         message.substr(sizeof header, header.size));
      message.remove_prefix(sizeof header + header.size);
    }
  }
  std::sort(parts.begin(), parts.end());
  absl::Status status;
  std::string run;
  for (size_t i = 0; i < parts.size() && status.ok(); run.clear()) {
    const int64_t start = parts[i].first;
    for (; i < parts.size() && parts[i].first == start + std::ssize(run); ++i)
      run.append(parts[i].second.data(), parts[i].second.size());
    status = file_.WriteAt(start, run);
  }
  return ranks_.Agree(status);
}

}  // namespace nsfr
