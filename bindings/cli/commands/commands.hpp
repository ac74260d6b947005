// The commands, each in the file of its name.
#pragma once

#include "arguments.hpp"

namespace cli {

Command fit_command();
Command compare_command();
Command design_command();
Command solve_command();
Command evaluate_command();
Command simulate_command();
Command regret_command();
Command commit_command();
Command roster_command();

}  // namespace cli
