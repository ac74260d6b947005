#include "session.hpp"

namespace cli {

Session::Session(Arguments given) : arguments(std::move(given)), report(arguments.has("--json")) {
  options_ = create<gw_options>(gw_options_create);
  const auto set_integer = [&](const char* flag, gw_option option) {
    if (arguments.has(flag)) call(gw_options_set_integer, options_.get(), option, arguments.integer(flag));
  };
  const auto set_real = [&](const char* flag, gw_option option) {
    if (arguments.has(flag)) call(gw_options_set_real, options_.get(), option, arguments.number(flag));
  };
  set_integer("--threads", GW_OPTION_THREADS);
  set_integer("--work-limit", GW_OPTION_WORK_LIMIT);
  set_integer("--seed", GW_OPTION_SEED);
  set_integer("--folds", GW_OPTION_FOLDS);
  set_integer("--neighbours", GW_OPTION_NEIGHBOURS);
  set_integer("--planned-rounds", GW_OPTION_PLANNED_ROUNDS);
  set_real("--discount", GW_OPTION_DISCOUNT);
  set_real("--rho", GW_OPTION_LEAST_PROBABILITY);
  set_real("--tolerance", GW_OPTION_TOLERANCE);
  set_real("--ridge", GW_OPTION_RIDGE);
}

const char* Session::outcome_name(gw_outcome outcome) {
  switch (outcome) {
    case GW_OUTCOME_OPTIMAL: return "optimal";
    case GW_OUTCOME_CONVERGED: return "converged";
    default: return "limit";
  }
}

std::string Session::describe(const gw_error& error) const {
  const std::string_view argument = error.argument;
  const std::string message = error.message;
  const std::string cause = message.substr(argument.empty() ? 0 : message.find(": ", argument.size()) + 2);
  if (table_ != nullptr && error.index >= 0 && static_cast<Index>(error.index) < table_->rows()) {
    return table_->place(static_cast<Index>(error.index), argument) + ": " + cause;
  }
  return argument == "buffer" ? cause : message;
}

std::vector<const char*> c_strings(const Texts& texts) {
  std::vector<const char*> pointers;
  pointers.reserve(texts.size());
  for (const std::string& text : texts) pointers.push_back(text.c_str());
  return pointers;
}

}  // namespace cli
