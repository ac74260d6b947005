#include "encoding.hpp"

#include <bit>

namespace cli {
namespace {

// The length of the UTF-8 character that starts the text, or 0 if none does.
Index character_length(std::string_view text) {
  const auto byte = [&](Index i) { return static_cast<unsigned char>(text[i]); };
  if (byte(0) < 0x80) return byte(0) == 0 ? 0 : 1;
  const auto length = static_cast<Index>(std::countl_one(byte(0)));
  if (length < 2 || length > 4 || length > text.size()) return 0;
  char32_t code = byte(0) & (0x7fU >> length);
  for (Index i = 1; i < length; ++i) {
    if (byte(i) >> 6U != 2) return 0;
    code = code << 6U | (byte(i) & 0x3fU);
  }
  const char32_t least = length == 2 ? 0x80 : (length == 3 ? 0x800 : 0x10000);
  return code >= least && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) ? length : 0;
}

}  // namespace

Index valid_utf8_length(std::string_view text) {
  Index valid = 0;
  for (Index length = 1; valid < text.size() && length > 0; valid += length)
    length = character_length(text.substr(valid));
  return valid;
}

}  // namespace cli
