// Errors and warnings: a code, a place and a cause, already in the form that hosts receive.
#pragma once

#include <cstdint>
#include <exception>
#include <string_view>
#include <vector>

#include "base/text.hpp"
#include "base/types.hpp"
#include "gamewarden.h"

namespace gw {

// An argument or term, and perhaps one of its elements.
struct Place {
  Place() = default;
  Place(const char* name) : argument(name) {}
  Place(std::string_view name) : argument(name) {}
  Place(const std::string& name) : argument(name) {}
  Place(std::string_view name, Index element) : argument(name), index(static_cast<std::int64_t>(element)) {}

  std::string_view argument;
  std::int64_t index = -1;
};

using Notice = gw_error;
using Warnings = std::vector<Notice>;

// Allocates nothing, so that it can report a lack of memory.
Notice make_notice(gw_status code, Place place, std::string_view cause) noexcept;

template <class... Values>
Notice notice(gw_status code, Place place, std::string_view format, const Values&... values) {
  return make_notice(code, place, text(format, values...));
}

class Error : public std::exception {
 public:
  explicit Error(const Notice& notice) : notice_(notice) {}
  const Notice& notice() const { return notice_; }
  const char* what() const noexcept override { return notice_.message; }

 private:
  Notice notice_;
};

template <class... Values>
[[noreturn]] void fail(gw_status code, Place place, std::string_view format, const Values&... values) {
  throw Error(notice(code, place, format, values...));
}

}  // namespace gw
