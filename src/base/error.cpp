#include "base/error.hpp"

#include <array>
#include <charconv>

namespace gw {

Notice make_notice(gw_status code, Place place, std::string_view cause) noexcept {
  Notice result{.index = place.index, .code = code, .argument = {}, .message = {}};
  const std::string_view argument = shortened(place.argument, sizeof result.argument - 1);
  std::copy(argument.begin(), argument.end(), result.argument);

  Index length = 0;
  const auto append = [&](std::string_view part) {
    for (const char byte : shortened(part, sizeof result.message - 1 - length))
      result.message[length++] = byte;
  };
  append(argument);
  if (place.index >= 0) {
    std::array<char, 20> digits{};
    append("[");
    append({digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), place.index).ptr});
    append("]");
  }
  if (length > 0) append(": ");
  append(cause);
  return result;
}

}  // namespace gw
