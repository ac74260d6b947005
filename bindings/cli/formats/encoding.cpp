#include "formats/encoding.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "formats/files.hpp"
#include "platform/text.hpp"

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

[[noreturn]] void refuse_after(std::string_view before, const std::string& file, const std::string& cause) {
  const auto breaks = std::max(std::count(before.begin(), before.end(), '\n'),
                               std::count(before.begin(), before.end(), '\r'));
  throw Refusal(file + ", line " + std::to_string(1 + breaks) + ": " + cause +
                "; save it as CSV UTF-8, or name its encoding with --encoding");
}

std::string converted(std::string_view bytes, const std::string& encoding, const std::string& file) {
  std::optional<platform::Conversion> result = platform::to_utf8(bytes, encoding);
  if (!result) refuse_after({}, file, "this system cannot read " + encoding);
  if (!result->is_whole) refuse_after(result->text, file, "this is neither UTF-8 nor " + encoding + " text");
  if (result->text.size() > most_file_bytes) refuse_as_too_large(file);
  return std::move(result->text);
}

// By its mark, or by the zeros beside its Latin letters. Null for bytes that are not UTF-16 or UTF-32.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with(std::string_view("\xff\xfe\0\0", 4))) return "UTF-32LE";
  if (bytes.starts_with(std::string_view("\0\0\xfe\xff", 4))) return "UTF-32BE";
  std::array<Index, 2> zeros{};
  const Index sample = std::min<Index>(bytes.size(), 200);
  for (Index i = 0; i < sample; ++i) zeros[i % 2] += bytes[i] == 0 ? 1U : 0U;
  if (bytes.starts_with("\xff\xfe") || zeros[1] > zeros[0] + sample / 4) return "UTF-16LE";
  return bytes.starts_with("\xfe\xff") || zeros[0] > zeros[1] + sample / 4 ? "UTF-16BE" : nullptr;
}

}  // namespace

bool is_known_encoding(const std::string& encoding) { return platform::to_utf8({}, encoding).has_value(); }

Decoded decode(std::string bytes, const std::string& file, const std::string& encoding) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xd0\xcf\x11\xe0")) {
    throw Refusal(file +
                  ": this is a workbook or an archive, and of those only an .xlsx that is named as a file "
                  "can be read; open it in the spreadsheet, "
                  "choose File > Save As, and pick CSV UTF-8");
  }
  if (bytes.starts_with("\x1f\x8b")) throw Refusal(file + ": this is compressed; unpack it with gunzip");
  if (const char* wide = wide_encoding(bytes)) bytes = converted(bytes, wide, file);
  const bool marked = bytes.starts_with("\xef\xbb\xbf");
  if (marked) bytes.erase(0, 3);
  const std::string_view valid(bytes.data(), valid_utf8_length(bytes));
  // What a command prints is UTF-8, and must read back beside the user's own files. But the ISO 2022
  // encodings pass for UTF-8, and are told by their escapes.
  if (!encoding.empty() && !marked &&
      (valid.size() < bytes.size() || bytes.find('\x1b') != std::string::npos)) {
    bytes = converted(bytes, encoding, file);
    if (const Index zero = bytes.find('\0'); zero != std::string::npos)
      refuse_after({bytes.data(), zero}, file, "this is not text");
    return {std::move(bytes), file + " is read as " + encoding};
  }
  if (valid.size() == bytes.size()) return {std::move(bytes)};
  if (const Index zero = bytes.find('\0'); zero != std::string::npos)
    refuse_after({bytes.data(), zero}, file, "this is not text");
  for (Index i = 0; i < bytes.size(); ++i) {
    if (marked || character_length(std::string_view(bytes).substr(i)) > 1)
      refuse_after(valid, file, "this is not UTF-8 text, as other lines are");
  }
  return {converted(bytes, "WINDOWS-1252", file),
          file + " is not UTF-8, and is read as Windows-1252; if its names look wrong, say --encoding NAME"};
}

Index valid_utf8_length(std::string_view text) {
  constexpr std::uint64_t ones = 0x0101010101010101;
  Index valid = 0;
  while (valid < text.size()) {
    std::array<std::uint64_t, 4> words{};
    if (valid + sizeof words <= text.size()) std::memcpy(words.data(), &text[valid], sizeof words);
    std::uint64_t unusual = 0;  // some byte's top bit is set if any is zero or not ASCII
    for (const std::uint64_t word : words) unusual |= word | (word - ones);
    const Index end = std::min(valid + sizeof words, text.size());
    if ((unusual & ones << 7U) == 0) valid = end;
    while (valid < end) {
      const Index length = character_length(text.substr(valid));
      if (length == 0) return valid;
      valid += length;
    }
  }
  return valid;
}

}  // namespace cli
