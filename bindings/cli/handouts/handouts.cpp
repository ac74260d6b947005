#include "handouts/handouts.hpp"

#include <algorithm>

#include "formats/dates.hpp"
#include "handouts/listing.hpp"
#include "handouts/sheets.hpp"
#include "inputs/area_flag.hpp"
#include "inputs/spelling.hpp"

namespace cli::handout {
namespace {

// All the files are held in memory until they are written.
constexpr Index most_points = 2'000'000;
constexpr Index most_sheets = 10'000;
constexpr std::string_view how_to_locate =
    "give --targets a table with the columns target, longitude and latitude, or give --area";

Flags output_flags() {
  return {{"--start", "DATE", "The first day's date, as 2026-03-02; adds dates, teams and coordinates"},
          {"--report", "FILE.html", "Also write a sheet to print for each team and day"},
          {"--gpx", "[FILE]", "Write a track for each patrol and a waypoint for each stop"},
          {"--geojson", "[FILE]", "Write the tracks and stops for a GIS"}};
}

Flags detail_flags() {
  return Flags{{"--teams", "FILE", "Share each day's targets among the teams in this table's column team"},
               {"--targets", "FILE",
                "A table of target, longitude and latitude, if the plan has no coordinates"},
               {"--network", "FILE", "The legs that network saved, to draw the paths on the sheets"}} +
         area_flags();
}

Day start_date(const std::string& text) {
  const Date date = parse_date(text);
  const std::optional<Moment> moment = date.day_first ? date.day_first : date.month_first;
  if (!moment || moment->precision != Precision::day)
    throw WrongUsage("--start: " + in_quotes(text) + " is not a date; write it as 2026-03-02");
  if (date.month_first && date.month_first->day != moment->day) {
    throw WrongUsage("--start: " + in_quotes(text) + " could be " + iso_date(moment->day) + " or " +
                     iso_date(date.month_first->day) + "; write the one that you mean");
  }
  return moment->day;
}

Texts teams_for(Session& session, Index most_patrols) {
  if (!session.arguments.has("--teams")) {
    Texts numbers(std::max<Index>(most_patrols, 1));
    for (Index team = 0; team < numbers.size(); ++team) numbers[team] = std::to_string(team + 1);
    return numbers;
  }
  const Table table = session.table("--teams", layout::teams);
  const Index teams = table.distinct_names("team").size();
  const std::string counts = table.file() + " has " + counted(teams, "team") + " and the plan has up to " +
                             counted(most_patrols, "patrol") + " a day";
  if (teams < most_patrols) session.report.say(counts + ", so a team can get several targets");
  if (teams > most_patrols) session.report.warn(counts + ", so the last teams never go out");
  return table.texts("team");
}

Texts place_names(Session& session, const gw_route_plan* plan) {
  Texts names(gw_route_plan_places(plan));
  for (Index place = 0; place < names.size(); ++place)
    names[place] = session.name(gw_route_plan_place_name, plan, place);
  return names;
}

Positions place_positions(Session& session, const gw_route_plan* plan) {
  Positions positions(gw_route_plan_places(plan));
  if (positions.empty()) return positions;
  Numbers east(positions.size());
  Numbers north(positions.size());
  session.call(gw_route_plan_locations, plan, east.data(), north.data(), positions.size());
  for (Index place = 0; place < positions.size(); ++place) {
    if (!std::isnan(east[place])) positions[place] = Point{east[place], north[place]};
  }
  return positions;
}

Trace track_of(Session& session, const gw_route_plan* plan, Index route) {
  Trace track(gw_route_plan_track_length(plan, route));
  if (track.empty()) return track;
  Numbers east(track.size());
  Numbers north(track.size());
  session.call(gw_route_plan_track, plan, route, east.data(), north.data(), track.size());
  for (Index i = 0; i < track.size(); ++i) track[i] = {east[i], north[i]};
  track.erase(std::unique(track.begin(), track.end()), track.end());
  return track;
}

bool any_is_known(const Positions& positions) {
  return std::ranges::any_of(positions, [](const auto& position) { return position.has_value(); });
}

}  // namespace

Flags handout_flags() {
  return output_flags() + detail_flags() +
         Flags{{"--title", "TEXT", "A line for the top of each sheet, such as the park's name"}};
}

bool is_wanted(const Arguments& arguments) {
  const auto prints = [&](const std::string& flag) {
    return arguments.has(flag) && arguments.text(flag) == "-";
  };
  if (prints("--gpx") && prints("--geojson"))
    throw WrongUsage("--gpx and --geojson cannot both be printed, so give one of them a file");
  if (arguments.has_any(output_flags())) return true;
  for (const Flag& flag : detail_flags()) {
    if (arguments.has(flag.name))
      throw WrongUsage(flag.name + " needs --start, --report, --gpx or --geojson");
  }
  return false;
}

Handouts::Handouts(Session& session, const Table& plan, Index most_patrols, std::int64_t first_day,
                   std::int64_t days)
    : session_(session),
      places_(plan.texts("target")),
      positions_(places_.size()),
      ground_(session, &plan, false),
      schedule_{.in_degrees = ground_.in_degrees(), .teams = teams_for(session, most_patrols)} {
  ground_.locate(places_, positions_);
  set_days(first_day, days);
}

Handouts::Handouts(Session& session, const gw_route_plan* plan, const std::vector<Route>& routes,
                   std::int64_t first_day, std::int64_t days)
    : session_(session),
      places_(place_names(session, plan)),
      positions_(place_positions(session, plan)),
      ground_(session, nullptr, any_is_known(positions_)),
      schedule_{routes.front().is_tour ? Kind::tours : Kind::routes, ground_.in_degrees()} {
  ground_.locate(places_, positions_);
  const NameIndex places = index_of(places_);
  for (Index r = 0; r < routes.size(); ++r) {
    const Route& route = routes[r];
    if (route.number == 1) schedule_.teams.push_back(route.team);
    Positions positions;
    for (const std::string& place : route.places)
      positions.push_back(positions_[places.find(place).value_or(0)]);
    schedule_.itineraries.push_back(route.is_tour
                                        ? among_targets(route.places, positions)
                                        : along_route(route.places, route.arrivals, positions,
                                                      track_of(session, plan, r), schedule_.in_degrees));
    schedule_.itineraries.back().tour = route.tour;
  }
  set_days(first_day, days);
}

void Handouts::set_days(std::int64_t first_day, std::int64_t days) {
  const Arguments& arguments = session_.arguments;
  schedule_.first_day = first_day;
  if (arguments.has("--start")) {
    schedule_.start = start_date(arguments.text("--start"));
    if (*schedule_.start + days > day_of(9999, 12, 31)) throw Refusal("--days: they go past the year 9999");
  }
  if (arguments.has("--report") && static_cast<Index>(days) > most_sheets / schedule_.teams.size()) {
    throw Refusal("--report: a sheet for each of " + counted(schedule_.teams.size(), "team") + " on " +
                  counted(static_cast<Index>(days), "day") + " is more than " +
                  counted(most_sheets, "sheet") + "; draw fewer days at once");
  }
}

void Handouts::add(Patrol patrol) {
  const Itinerary& itinerary = schedule_.itinerary(patrol);
  points_ += 1 + std::max(itinerary.stops.size(), itinerary.track.size());
  if (points_ > most_points) {
    throw Refusal("--days: these patrols are too many to hand out for more than " +
                  counted(static_cast<Index>(patrol.day - schedule_.first_day), "day") +
                  " at once; go on from there with --first-day");
  }
  schedule_.patrols.push_back(patrol);
}

// Each team gets a run of the targets, which in a table are usually neighbours.
void Handouts::add_targets(std::int64_t day, const std::vector<Index>& targets) {
  const Index teams = schedule_.teams.size();
  auto next = targets.begin();
  for (Index team = 0; team < teams; ++team) {
    const auto share = static_cast<std::ptrdiff_t>((targets.size() + teams - 1 - team) / teams);
    const std::vector<Index> own(next, next + share);
    next += share;
    schedule_.itineraries.push_back(among_targets(picked(places_, own), picked(positions_, own)));
    add({day, team, schedule_.itineraries.size() - 1});
  }
}

void Handouts::add_routes(std::int64_t day, const std::vector<Index>& routes) {
  for (Index team = 0; team < routes.size(); ++team) add({day, team, routes[team]});
}

void Handouts::check_coordinates() const {
  constexpr Index most_named = 5;
  const bool has_any = any_is_known(positions_) || places_.empty();
  const std::string advice(how_to_locate);
  for (const std::string flag : {"--gpx", "--geojson"}) {
    if (!session_.arguments.has(flag) || (has_any && schedule_.in_degrees)) continue;
    throw Refusal(joined({flag + (has_any ? ": the coordinates are x and y, and not degrees"
                                          : ": no place of this plan has coordinates"),
                          advice},
                         "; "));
  }
  if (!has_any) return session_.report.warn("no place of this plan has coordinates; " + advice);
  NameIndex unknown;
  for (const Patrol& patrol : schedule_.patrols) {
    for (const Stop& stop : schedule_.itinerary(patrol).stops) {
      if (!stop.position) unknown.add(stop.place);
    }
  }
  if (unknown.size() == 0) return;
  Texts named;
  for (Index i = 0; i < std::min(unknown.size(), most_named); ++i)
    named.push_back(in_quotes(unknown.names()[i]));
  session_.report.warn(
      "there are no coordinates for " + counted(unknown.size(), "place") +
      (unknown.size() > most_named ? ", such as " : ": ") + joined(named) +
      ". Maps, tracks and waypoints leave such places out, and their routes have no distance; "
      "give each a row in --targets");
}

void Handouts::write(const std::string& flag, std::string text) const {
  const std::string& path = session_.arguments.text(flag);
  path == "-" ? session_.report.replace_output(std::move(text))
              : session_.report.add_file(path, std::move(text));
}

void Handouts::deliver() const {
  const Arguments& arguments = session_.arguments;
  Report& report = session_.report;
  check_coordinates();
  if (schedule_.start) {
    arguments.has("--json") ? set_keys(report, schedule_) : print_table(report, schedule_);
    const Patrol& last = schedule_.patrols.back();
    const Patrol next{last.day + (last.day < INT64_MAX ? 1 : 0)};
    report.say("from " + iso_date(*schedule_.start) + " to " + schedule_.when(last) +
               "; go on with --start " + schedule_.when(next) + " --first-day " + std::to_string(next.day) +
               ", since a new date alone would repeat these patrols under this key");
  }
  if (arguments.has("--gpx")) write("--gpx", as_gpx(schedule_));
  if (arguments.has("--geojson")) write("--geojson", as_geojson(schedule_));
  if (!arguments.has("--report")) return;
  Sheets sheets = sheets_of(schedule_, ground_, arguments.has("--title") ? arguments.text("--title") : "");
  report.has_own_page = true;
  report.add_file(arguments.text("--report"), std::move(sheets.html));
  report.say(counted(schedule_.patrols.size(), "sheet") + " to print from " + arguments.text("--report"));
  if (sheets.incomplete > 0) {
    report.warn("one page cannot list every place to search on " + counted(sheets.incomplete, "sheet") +
                "; the table with --start, --gpx and --geojson have them all");
  }
}

}  // namespace cli::handout
