// The usual spelling of a number, read quickly.
#pragma once

#include "formats/basics.hpp"

namespace cli {

// The nearest double to a number such as -12.5. NaN for any other text, and for the few such numbers that
// are too long or too hard to round. parse_number reads those.
double plain_number(std::string_view text);

}  // namespace cli
