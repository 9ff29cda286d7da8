#include "mesh/formats/plot3d_binary.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <deque>

#include "absl/strings/str_format.h"
#include "mesh/formats/plot3d_layout.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

constexpr int kWholeBytes = 4;

// The number at a byte offset, or 0 if the bytes end before it does.
template <class Number>
Number NumberAt(absl::string_view bytes, size_t at, bool swapped) {
  std::array<char, sizeof(Number)> own = {};
  if (at + own.size() > bytes.size()) return 0;
  bytes.copy(own.data(), own.size(), at);
  if (swapped) std::ranges::reverse(own);
  return std::bit_cast<Number>(own);
}

// A file under one assumption about its byte order and its records.
struct Plot3dStream {
  bool swapped;
  absl::string_view data;  // Without the markers of records.
  // The offset in `data` of the end of each record. Empty for a plain stream.
  std::vector<size_t> record_ends = {};
  bool is_complete = true;  // Whether the file ends with a whole record.
};

// Fortran puts a record's length before and after it. A negative length marks a
// part of a long record.
template <class Marker>
Plot3dStream JoinRecords(absl::string_view bytes, bool swapped,
                         std::string& storage) {
  Plot3dStream stream = {swapped, {}};
  const auto length_at = [&](size_t at) {
    const auto marker =
        static_cast<int64_t>(NumberAt<Marker>(bytes, at, swapped));
    return marker < 0 ? -static_cast<uint64_t>(marker)
                      : static_cast<uint64_t>(marker);
  };
  while (bytes.size() >= 2 * sizeof(Marker)) {
    const uint64_t length = length_at(0);
    if (length > bytes.size() - 2 * sizeof(Marker) ||
        length_at(sizeof(Marker) + length) != length)
      break;
    storage.append(bytes.data() + sizeof(Marker), length);
    stream.record_ends.push_back(storage.size());
    bytes.remove_prefix(length + 2 * sizeof(Marker));
  }
  stream.data = storage;
  stream.is_complete = bytes.empty();
  return stream;
}

// Those with records come first. They refer to `bytes` and to `storage`.
std::vector<Plot3dStream> PossibleStreams(absl::string_view bytes,
                                          std::deque<std::string>& storage) {
  std::vector<Plot3dStream> streams;
  for (const bool swapped : {false, true}) {
    streams.push_back(
        JoinRecords<int32_t>(bytes, swapped, storage.emplace_back()));
    streams.push_back(
        JoinRecords<int64_t>(bytes, swapped, storage.emplace_back()));
  }
  std::erase_if(streams,
                [](const Plot3dStream& stream) { return stream.data.empty(); });
  for (const bool swapped : {false, true}) streams.push_back({swapped, bytes});
  return streams;
}

std::vector<Plot3dHeader> HeadersOf(const Plot3dStream& stream) {
  std::vector<Plot3dHeader> headers =
      PossibleHeaders([&](int64_t index) -> int64_t {
        // The first bits of a coordinate, or the wrong byte order, give more.
        constexpr int32_t kMostPoints = 1 << 23;
        const auto number =
            NumberAt<int32_t>(stream.data, kWholeBytes * index, stream.swapped);
        return number < kMostPoints ? number : 0;
      });
  const std::vector<size_t>& ends = stream.record_ends;
  std::erase_if(headers, [&](const Plot3dHeader& header) {
    return !ends.empty() &&
           (header.has_count != (ends[0] == kWholeBytes) ||
            !std::ranges::binary_search(
                ends, static_cast<size_t>(kWholeBytes * header.length())));
  });
  return headers;
}

struct BinaryLayout {
  double Bytes() const {
    return static_cast<double>(kWholeBytes * header.length()) +
           header.Points() *
               (header.dimension * real_bytes + (has_iblank ? kWholeBytes : 0));
  }
  std::string Describe() const {
    return absl::StrCat(header.Describe(), " in ",
                        real_bytes == 4 ? "single" : "double", " precision",
                        has_iblank ? " with IBLANK" : "");
  }

  Plot3dHeader header;
  int real_bytes;
  bool has_iblank;
};

std::vector<BinaryLayout> LayoutsOfLength(const Plot3dStream& stream,
                                          double bytes) {
  std::vector<BinaryLayout> layouts;
  for (const Plot3dHeader& header : HeadersOf(stream)) {
    for (const int real_bytes : {4, 8}) {
      for (const bool has_iblank : {false, true}) {
        const BinaryLayout layout = {header, real_bytes, has_iblank};
        if (layout.Bytes() == bytes) layouts.push_back(layout);
      }
    }
  }
  return layouts;
}

// The result of reading a file under one layout.
struct BinaryReading {
  std::string layout;
  absl::StatusOr<BlockGrid> grid;
  // False if a coordinate has the bits of a small whole number, or the reverse.
  bool is_plausible;
};

BinaryReading ReadAs(const Plot3dStream& stream, const BinaryLayout& layout,
                     int64_t max_bytes) {
  size_t at = kWholeBytes * layout.header.length();
  bool is_plausible = true;
  const auto next = [&]<class Number>(Number) {
    const auto number = NumberAt<Number>(stream.data, at, stream.swapped);
    at += sizeof number;
    if constexpr (std::is_integral_v<Number>) {
      is_plausible &= number > -(1 << 20) && number < 1 << 20;
    } else {
      is_plausible &= number == 0 || std::isnormal(number);
    }
    return static_cast<double>(number);
  };
  absl::StatusOr<BlockGrid> grid = ReadPlot3dBlocks(
      layout.header, layout.has_iblank,
      [&] { return layout.real_bytes == 4 ? next(float{}) : next(double{}); },
      [&] { return next(int32_t{}); }, max_bytes);
  return {layout.Describe(), std::move(grid), is_plausible};
}

absl::Status ExplainLength(absl::Span<const Plot3dStream> streams) {
  for (const Plot3dStream& stream : streams) {
    const std::vector<Plot3dHeader> headers = HeadersOf(stream);
    if (headers.empty()) continue;
    if (!stream.is_complete)
      return BadInput("its header is that of ", headers[0].Describe(),
                      ", but Fortran record ", stream.record_ends.size() + 1,
                      " is not whole. The file is cut short or damaged: export "
                      "it again");
    return BadInput(absl::StrFormat(
        "its header is that of %s, which takes %.0f bytes in single precision "
        "and %.0f in double, but it has %d. The file is cut short, or is not "
        "the grid: export it again",
        headers[0].Describe(), BinaryLayout{headers[0], 4, false}.Bytes(),
        BinaryLayout{headers[0], 8, false}.Bytes(), stream.data.size()));
  }
  return BadInput(
      "it starts with whole numbers, as a binary Plot3D grid does, but they "
      "are not the sizes of blocks. The file is cut short, or is of another "
      "format");
}

}  // namespace

absl::StatusOr<BlockGrid> ReadPlot3dBinary(absl::string_view bytes,
                                           int64_t max_bytes) {
  std::deque<std::string> storage;
  const std::vector<Plot3dStream> streams = PossibleStreams(bytes, storage);
  std::vector<BinaryReading> readings;
  for (const Plot3dStream& stream : streams) {
    if (!stream.is_complete) continue;
    for (const BinaryLayout& layout :
         LayoutsOfLength(stream, static_cast<double>(stream.data.size())))
      readings.push_back(ReadAs(stream, layout, max_bytes));
  }
  if (readings.empty()) return ExplainLength(streams);
  const auto rank = [](const BinaryReading& reading) {
    return std::pair(!reading.is_plausible, !reading.grid.ok());
  };
  std::ranges::stable_sort(readings, {}, rank);
  if (readings.size() > 1 && readings[1].grid.ok() &&
      rank(readings[0]) == rank(readings[1]))
    return BadInput("it may be ", readings[0].layout, ", or ",
                    readings[1].layout,
                    ". Export it as text, or with Fortran's records");
  if (readings[0].grid.ok()) return std::move(readings[0].grid);
  return BadInput("by its length this is ", readings[0].layout, ", but ",
                  readings[0].grid.status().message());
}

bool FitsPlot3dBinary(absl::string_view head, double file_bytes) {
  std::deque<std::string> storage;
  return std::ranges::any_of(
      PossibleStreams(head, storage), [&](const Plot3dStream& stream) {
        return stream.record_ends.empty()
                   ? !LayoutsOfLength(stream, file_bytes).empty()
                   : !HeadersOf(stream).empty();
      });
}

}  // namespace nsfr
