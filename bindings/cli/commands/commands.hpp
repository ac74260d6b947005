// The commands, each in the file of its name.
#pragma once

#include "arguments.hpp"

namespace cli {

Command fit_command();
Command solve_command();
Command evaluate_command();
Command roster_command();

}  // namespace cli
