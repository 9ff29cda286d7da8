#include "drivers/text/encoding.h"

#include <iconv.h>

#include <array>
#include <cerrno>
#include <optional>

#include "absl/strings/match.h"
#include "absl/strings/str_replace.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

using namespace std::string_view_literals;

std::optional<std::string> Convert(std::string& bytes, const char* from) {
  iconv_t converter = iconv_open("UTF-8", from);
  if (reinterpret_cast<intptr_t>(converter) == -1) return std::nullopt;
  std::string text;
  char* in = bytes.data();
  bool valid = true;
  for (size_t left = bytes.size(); valid && left > 0;) {
    std::array<char, 1 << 16> block;
    char* out = block.data();
    size_t room = block.size();
    valid = iconv(converter, &in, &left, &out, &room) == 0 || errno == E2BIG;
    text.append(block.data(), out);
  }
  iconv_close(converter);
  return valid ? std::optional(std::move(text)) : std::nullopt;
}

// Null unless a mark, or the zero bytes of ASCII, show a wide encoding.
const char* WideEncoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.size() < 2) return nullptr;
  if (bytes.substr(1).starts_with("\0\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\0"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE") || bytes[1] == 0) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || bytes[0] == 0) return "UTF-16BE";
  return nullptr;
}

}  // namespace

std::string ToUtf8(std::string bytes) {
  if (std::all_of(bytes.begin(), bytes.end(),
                  [](unsigned char c) { return c < 0x80; })) {
    return bytes;
  }
  for (const char* encoding : {"UTF-8", "WINDOWS-1252", "ISO-8859-1"}) {
    if (std::optional<std::string> text = Convert(bytes, encoding))
      return *text;
  }
  return bytes;
}

absl::StatusOr<std::string> DecodeText(std::string bytes) {
  if (const char* encoding = WideEncoding(bytes)) {
    std::optional<std::string> text = Convert(bytes, encoding);
    if (!text) {
      return BadInput("the file starts as ", encoding,
                      " text but is not. Save it as UTF-8");
    }
    bytes = *std::move(text);
  }
  if (absl::StartsWith(bytes, "\xEF\xBB\xBF")) bytes.erase(0, 3);
  bytes = ToUtf8(std::move(bytes));
  absl::StrReplaceAll({{"\r\n", "\n"}, {"\r", "\n"}}, &bytes);
  return bytes;
}

}  // namespace nsfr
