#include "program/arguments.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <charconv>

#include "formats/names.hpp"
#include "gamewarden.h"

namespace cli {
namespace {

using Values = std::map<std::string, std::string>;

Flags common_flags() {
  return {{"--json", "", "Print one JSON object instead of a table"},
          {"--excel", "",
           "Write CSV that Excel opens correctly; with --decimal comma it has decimal commas and semicolons"},
          {"--timing", "", "Also print the seconds spent inside the library"},
          {"--threads", "N", "Use up to N threads, with the same result; 1 by default"},
          {"--seed", "N", "A whole number that fixes the random draws, such as 1"},
          {"--memory-limit", "BYTES",
           "The most memory for one calculation, such as 1000000000; a planner's search tree may take as "
           "much again"},
          {"--column", "NAME=HEADER",
           "Read the column NAME from your own HEADER, as in target=Zone; may be repeated", false, true},
          {"--layer", "NAME", "The sheet of a workbook or the layer of a map file to read; may be repeated",
           false, true},
          {"--decimal", "point|comma", "The decimal mark of your tables, if 1,234 or 1.234 is ambiguous"},
          {"--encoding", "NAME",
           "The encoding of files that are not Unicode, such as windows-1251; windows-1252 by default"}};
}

// Breaks a flag's help into lines that fit a window of 100 columns, of which CLI11 gives the flag 30.
std::string wrapped(const std::string& help) {
  constexpr Index width = 70;
  Texts lines;
  for (const std::string& word : split(help, ' ')) {
    if (lines.empty() || lines.back().size() + 1 + word.size() > width) {
      lines.push_back(word);
    } else {
      lines.back() += " " + word;
    }
  }
  return joined(lines, "\n");
}

// Values stay text, since CLI11 reads numbers through long double and so rounds twice. The help lists the
// flags under the heading, or not at all if that is empty.
void declare(CLI::App& app, const Flags& flags, const std::string& heading, Values& values) {
  for (const Flag& flag : flags) {
    const auto store = [&values, name = flag.name, repeats = flag.repeats](const std::string& value) {
      values[name] = repeats && values.contains(name) ? values[name] + '\0' + value : value;
    };
    if (flag.value.empty()) {
      app.add_flag_callback(
             flag.name, [store] { store(""); }, wrapped(flag.help))
          ->group(heading);
    } else {
      CLI::Option* option =
          app.add_option(flag.name)->description(wrapped(flag.help))->each(store)->required(flag.required);
      option->group(heading)
          ->type_name(flag.value)
          ->option_text(flag.value + (flag.required ? " (required)" : ""));
      if (flag.repeats) option->take_all()->allow_extra_args(flag.value.ends_with("..."));
      if (flag.value.starts_with('[')) option->expected(0, 1)->default_str("-");
    }
  }
}

std::string version() {
  const int number = gw_version();
  return "gamewarden " + std::to_string(number / 10000) + "." + std::to_string(number / 100 % 100) + "." +
         std::to_string(number % 100);
}

constexpr const char* first_steps = R"(From your records to a week of patrols:
  grid, history and network turn maps and records into tables, and fit learns the attacker.
  routes plans for teams that start from posts, or solve for patrols that can be anywhere.
  roster then draws each day's patrols, with sheets to print.

'gamewarden help COMMAND' explains a command, with an example.
The manual starts with a tutorial, in docs/tutorial.md.)";

// CLI11's message, in plainer words. A misspelt flag also leaves the right one missing, and the misspelling
// is the more useful to name.
std::string cause_of(const CLI::ParseError& mistake, const CLI::App& app) {
  for (const std::string& word : app.remaining(true)) {
    if (word.starts_with("--") && word != "--") return in_quotes(word) + " is not a flag of this command";
  }
  std::string message = mistake.what();
  if (mistake.get_name() == "ArgumentMismatch" && message.ends_with(" missing"))
    return message.substr(0, message.find(':')) + " needs a value";
  if (message == "A subcommand is required")
    return "this command needs a second word, such as next or simulate";
  return message;
}

}  // namespace

Flags operator+(Flags first, const Flags& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

const std::string& Arguments::text(const std::string& flag) const {
  if (!has(flag)) throw WrongUsage(flag + " is required here");
  return values_.at(flag);
}

double Arguments::number(const std::string& flag) const {
  const std::optional<double> number = parse_number(text(flag));
  if (!number) throw WrongUsage(flag + ": " + in_quotes(text(flag)) + " is not a number");
  return *number;
}

std::int64_t Arguments::integer(const std::string& flag) const {
  const std::string& digits = text(flag);
  std::int64_t whole = 0;
  const auto [end, status] = std::from_chars(digits.data(), digits.data() + digits.size(), whole);
  if (status != std::errc() || end != digits.data() + digits.size()) {
    throw WrongUsage(flag + ": " + in_quotes(digits) + " is not a whole number of up to 18 digits");
  }
  return whole;
}

Index Arguments::count(const std::string& flag) const {
  if (integer(flag) < 0) throw Refusal(flag + ": " + text(flag) + " is negative");
  return static_cast<Index>(std::min<std::uint64_t>(static_cast<std::uint64_t>(integer(flag)), SIZE_MAX));
}

bool Arguments::has_any(const Flags& flags) const {
  return std::any_of(flags.begin(), flags.end(), [&](const Flag& flag) { return has(flag.name); });
}

Texts Arguments::list(const std::string& flag) const {
  Texts items = split(text(flag), ',');
  if (std::count(items.begin(), items.end(), "") > 0)
    throw WrongUsage(flag + ": an item of the list is empty");
  return items;
}

Numbers Arguments::numbers(const std::string& flag) const {
  Numbers values;
  for (const std::string& item : list(flag)) values.push_back(Arguments(Values{{flag, item}}).number(flag));
  return values;
}

std::string Arguments::choice(const std::string& flag, const Texts& allowed) const {
  if (std::count(allowed.begin(), allowed.end(), text(flag)) == 0)
    throw WrongUsage(flag + ": " + in_quotes(text(flag)) + " is not one of " + joined(allowed));
  return text(flag);
}

Texts Arguments::choices(const std::string& flag, const Texts& allowed) const {
  Texts items;
  for (const std::string& item : list(flag))
    items.push_back(Arguments(Values{{flag, item}}).choice(flag, allowed));
  return numbered(items.size(), [&](Index i) { return std::string_view(items[i]); }).names;
}

void Arguments::allow_only(const Flags& flags, const Texts& allowed, const std::string& choice) const {
  for (const Flag& flag : flags) {
    if (has(flag.name) && std::count(allowed.begin(), allowed.end(), flag.name) == 0) {
      throw WrongUsage(flag.name + " does not go with " + choice);
    }
  }
}

std::optional<Invocation> parse_arguments(int count, const char* const* words,
                                          const std::vector<Command>& commands,
                                          const std::map<std::string, std::string>& group_help) {
  CLI::App app(
      "gamewarden says where to send too few patrols. Tables are CSV files, and - is standard input.",
      "gamewarden");
  app.set_version_flag("--version", version());
  app.require_subcommand(0, 1);
  app.allow_windows_style_options(false);  // a slash starts a path
  app.footer(first_steps);
  Values values;
  declare(app, common_flags(), "", values);
  std::vector<CLI::App*> parsers;
  std::map<std::string, CLI::App*> groups;
  for (const Command& command : commands) {
    const Texts words_of_name = split(command.name, ' ');
    CLI::App*& group = groups[words_of_name[0]];
    if (words_of_name.size() > 1 && group == nullptr)
      group = app.add_subcommand(words_of_name[0], group_help.at(words_of_name[0]))
                  ->require_subcommand(1)
                  ->footer("");
    parsers.push_back((group == nullptr ? &app : group)->add_subcommand(words_of_name.back(), command.help));
    parsers.back()->footer("Example:\n  gamewarden " + command.name + " " + command.example);
    // Declaring the flags of every command would take most of the time of a short run.
    if (std::find(words, words + count, words_of_name.back()) == words + count) continue;
    declare(*parsers.back(), command.flags, "Options", values);
    declare(*parsers.back(), common_flags(), "Options of every command", values);
  }

  try {
    app.parse(count, words);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& mistake) {
    throw WrongUsage(cause_of(mistake, app));
  }
  for (Index i = 0; i < commands.size(); ++i) {
    if (parsers[i]->parsed()) return Invocation{&commands[i], Arguments(std::move(values))};
  }
  throw WrongUsage("a command is required, such as grid, fit or solve");
}

}  // namespace cli
