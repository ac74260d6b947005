// The encodings of text files.
#pragma once

#include "basics.hpp"

namespace cli {

// How many of the first bytes are UTF-8 text, in which a zero byte has no place.
Index valid_utf8_length(std::string_view text);

}  // namespace cli
