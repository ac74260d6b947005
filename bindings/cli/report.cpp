#include "report.hpp"

#include <iostream>

namespace cli {

void Report::table(const Texts& header, const Texts& names, const std::vector<Numbers>& columns) {
  row(header);
  for (Index i = 0; i < names.size() && !as_json_; ++i) {
    Texts cells{names[i]};
    for (const Numbers& column : columns) cells.push_back(exact_or_blank(column[i]));
    row(cells);
  }
}

void Report::print() {
  set("warnings", warnings_);
  std::cout << (as_json_ ? json(object_) + '\n' : table_) << std::flush;
  if (!std::cout) throw Refusal("standard output: cannot write to it");
  std::cerr << summary_;
  for (const std::string& warning : warnings_) std::cerr << "warning: " << warning << '\n';
}

}  // namespace cli
