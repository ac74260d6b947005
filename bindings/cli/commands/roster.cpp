#include <limits>

#include "commands/commands.hpp"
#include "formats/files.hpp"
#include "handouts/handouts.hpp"
#include "inputs/effort.hpp"
#include "inputs/key.hpp"
#include "outputs/routes.hpp"
#include "program/table_files.hpp"

namespace cli {
namespace {

constexpr std::int64_t most_days = 10'000'000;
// The places on all the routes of a roster, whose text is held in memory until it is printed.
constexpr double most_steps = 5e7;
// See docs/saved-format.md.
constexpr std::string_view start_of_saved_bytes = "\x89GWDN";

void draw_from_coverage(Session& session, const Key& key, std::int64_t first_day, std::int64_t days) {
  const std::string& path = session.arguments.text("PLAN");
  std::string bytes = read_table_file(session.reading, path);
  if (bytes.starts_with(start_of_saved_bytes))
    throw Refusal(display_name(path) + ": this is not a table; if it holds routes, give it with --routes");
  const Table plan(session.reading, display_name(path), std::move(bytes), layout::plan);
  const std::vector<std::string_view> names = plan.distinct_names("target");
  session.rows_come_from(&plan);
  const auto roster = session.create<gw_roster>(gw_roster_create, plan.rows(),
                                                coverage_in(session, plan).data(), key.data(), key.size());

  std::vector<Index> patrols(gw_roster_most_patrols(roster.get()));
  std::optional<handout::Handouts> handouts;
  if (handout::is_wanted(session.arguments)) handouts.emplace(session, plan, patrols.size(), first_day, days);
  const bool prints_plain_table = !session.arguments.has("--start");
  std::vector<Texts> by_day;
  if (prints_plain_table) session.report.row({"day", "target"});
  for (std::int64_t elapsed = 0; elapsed < days; ++elapsed) {
    Index count = 0;
    session.call(gw_roster_draw, roster.get(), first_day + elapsed, patrols.data(), patrols.size(), &count);
    by_day.emplace_back();
    for (Index i = 0; i < count; ++i) {
      const std::string& name = by_day.back().emplace_back(names[patrols[i]]);
      if (prints_plain_table) session.report.row({std::to_string(first_day + elapsed), name});
    }
    if (handouts) handouts->add_targets(first_day + elapsed, {patrols.data(), patrols.data() + count});
  }
  session.report.set("first_day", first_day);
  session.report.set("days", by_day);
  session.report.say(counted(by_day.size(), "day") + " of up to " + counted(patrols.size(), "patrol"));
  if (handouts) handouts->deliver();
}

Owned<gw_route_plan> load_routes(Session& session, const std::string& path) {
  const std::string bytes = read_file(path);
  try {
    return session.create<gw_route_plan>(gw_route_plan_load, bytes.data(), bytes.size());
  } catch (const Refusal& refusal) {
    throw Refusal(display_name(path) + ": " + refusal.what() +
                  "; --routes takes the file that routes --save writes");
  }
}

void draw_from_routes(Session& session, const Key& key, std::int64_t first_day, std::int64_t days) {
  const auto plan = load_routes(session, session.arguments.text("--routes"));
  const std::vector<Route> routes = routes_of(session, plan.get());
  std::vector<Index> drawn(gw_route_plan_teams(plan.get()));
  Numbers steps_a_day;
  for (const Route& route : routes)
    steps_a_day.push_back(route.probability * static_cast<double>(route.places.size() + 1));
  if (const double most = most_steps / total(steps_a_day); static_cast<double>(days) > most) {
    throw Refusal("--days: these routes are too long to print for more than " +
                  counted(static_cast<Index>(most), "day") + " at once; go on from there with --first-day");
  }

  std::optional<handout::Handouts> handouts;
  if (handout::is_wanted(session.arguments)) handouts.emplace(session, plan.get(), routes, first_day, days);
  const bool prints_plain_table = !session.arguments.has("--start");
  const bool as_json = session.arguments.has("--json");
  std::vector<std::vector<JsonObject>> by_day;
  if (prints_plain_table) session.report.row(route_header({"day", "team", "route"}, routes.front()));
  for (std::int64_t elapsed = 0; elapsed < days; ++elapsed) {
    const std::int64_t day = first_day + elapsed;
    session.call(gw_route_plan_draw, plan.get(), key.data(), key.size(), day, drawn.data(), drawn.size());
    if (handouts) handouts->add_routes(day, drawn);
    if (as_json) by_day.emplace_back();
    for (const Index r : drawn) {
      const Route& route = routes[r];
      if (as_json) {
        by_day.back().push_back(route_object(route));
      } else if (prints_plain_table) {
        session.report.row(route_row({std::to_string(day), route.team, std::to_string(route.number)}, route));
      }
    }
  }
  session.report.set("first_day", first_day);
  session.report.set("days", by_day);
  session.report.say(counted(static_cast<Index>(days), "day") + " of routes for " +
                     counted(drawn.size(), "team"));
  if (handouts) handouts->deliver();
}

void run_roster(Session& session) {
  const Arguments& arguments = session.arguments;
  const bool has_routes = arguments.has("--routes");
  if (has_routes)
    arguments.allow_only(Flags{{"PLAN", "", ""}, {"--teams", "", ""}} + effort_flags(), {}, "--routes");
  if (!has_routes && !arguments.has("PLAN")) throw WrongUsage("PLAN is required, or else --routes");
  const std::int64_t days = arguments.integer("--days");
  const std::int64_t first_day = arguments.has("--first-day") ? arguments.integer("--first-day") : 1;
  if (days < 1 || days > most_days)
    throw Refusal("--days: it must be from 1 to " + std::to_string(most_days));
  if (first_day > std::numeric_limits<std::int64_t>::max() - (days - 1))
    throw Refusal("--first-day: it is too large");
  const Key key = choose_key(session);
  (has_routes ? draw_from_routes : draw_from_coverage)(session, key, first_day, days);
}

}  // namespace

Command roster_command() {
  return {"roster", "Draw each day's patrols from a plan or routes, with sheets to print",
          "plan.csv --days 7 --key-file roster.key --start 2026-03-02 --report sheets.html",
          Flags{{"PLAN", "FILE", "A plan: a table of target and coverage, as solve prints it"},
                {"--routes", "FILE",
                 "In place of PLAN: the file that routes saved. Each team gets one route a day"},
                {"--days", "N", "How many days to draw, such as 7", true},
                {"--first-day", "D",
                 "The first day's number; 1 by default. Give 8 for the second week, or the same key repeats "
                 "the first"}} +
              key_flags() + effort_flags() + handout::handout_flags(),
          run_roster};
}

}  // namespace cli
