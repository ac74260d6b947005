#include "report.hpp"

#include <iostream>

namespace cli {

void Report::print() {
  set("warnings", warnings_);
  std::cout << (as_json_ ? json(object_) + '\n' : table_) << std::flush;
  if (!std::cout) throw Refusal("standard output: cannot write to it");
  std::cerr << summary_;
  for (const std::string& warning : warnings_) std::cerr << "warning: " << warning << '\n';
}

}  // namespace cli
