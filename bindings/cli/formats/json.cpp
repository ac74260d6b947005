#include "formats/json.hpp"

#include <cmath>

namespace cli {

std::string json(double number) { return std::isfinite(number) ? exact(number) : "null"; }

std::string json(std::string_view text) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string out = "\"";
  for (const char letter : text) {
    const auto code = static_cast<unsigned char>(letter);
    if (code < 0x20 || letter == '<') {  // so that a page can embed it
      out.append("\\u00").append({digits[code / 16], digits[code % 16]});
    } else {
      out.append(letter == '"' || letter == '\\' ? "\\" : "").push_back(letter);
    }
  }
  return out + '"';
}

std::string json(const JsonObject& object) { return "{" + joined(object.members()) + "}"; }

}  // namespace cli
