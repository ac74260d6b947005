// Text for messages. Only text.cpp sees fmt, which keeps it out of every other file's compile time.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <type_traits>
#include <variant>

#include "base/types.hpp"

namespace gw {

using TextArgument = std::variant<std::int64_t, std::uint64_t, double, std::string_view>;

std::string format_text(std::string_view format, std::initializer_list<TextArgument> arguments);

template <class Value>
TextArgument text_argument(const Value& value) {
  if constexpr (std::is_floating_point_v<Value>) {
    return value;
  } else if constexpr (std::is_unsigned_v<Value>) {
    return std::uint64_t{value};
  } else if constexpr (std::is_signed_v<Value>) {
    return std::int64_t{value};
  } else {
    return std::string_view(value);
  }
}

// As fmt::format.
template <class... Values>
std::string text(std::string_view format, const Values&... values) {
  return format_text(format, {text_argument(values)...});
}

// "a", "a and b", "a, b and c".
std::string listed(const Names& names);

// At most `bytes` of the text, without cutting a UTF-8 character.
std::string_view shortened(std::string_view whole, Index bytes);

}  // namespace gw
