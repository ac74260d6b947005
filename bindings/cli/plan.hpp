// Printing a plan, in a table that reads back as a PLAN.
#pragma once

#include "session.hpp"

namespace cli {

void report_plan(Report& report, const Table& targets, const Numbers& coverage,
                 const Numbers& attack_probability);

}  // namespace cli
