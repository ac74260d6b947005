// What a command has to say. Nothing is printed until it has succeeded.
#pragma once

#include "basics.hpp"
#include "csv.hpp"
#include "json.hpp"

namespace cli {

class Report {
 public:
  explicit Report(bool as_json) : as_json_(as_json) {}

  // For --json.
  template <class Value>
  void set(std::string_view key, const Value& value) {
    if (as_json_) object_.set(key, value);
  }

  // For the table, the header first.
  void row(const Texts& cells) {
    if (!as_json_) append_csv_row(table_, cells);
  }

  // The whole table: a column of names, and then columns of numbers.
  void table(const Texts& header, const Texts& names, const std::vector<Numbers>& columns);

  void say(const std::string& line) { summary_ += line + '\n'; }
  void warn(std::string warning) { warnings_.push_back(std::move(warning)); }

  void print();

 private:
  bool as_json_;
  JsonObject object_;
  std::string table_;
  std::string summary_;
  Texts warnings_;
};

}  // namespace cli
