#include "inputs/network.hpp"
#include "inputs/effort.hpp"

#include <cmath>

#include "formats/encoding.hpp"
#include "formats/files.hpp"
#include "formats/near_names.hpp"
#include "inputs/spelling.hpp"
#include "inputs/whereabouts.hpp"
#include "networks/network_file.hpp"
#include "program/table_files.hpp"

namespace cli {
namespace {

// A network that has no teams yet.
struct Ground {
  Owned<gw_network> network{};
  CellPlace place{};
  Texts places{};  // none for tours
  Locations locations{};
};

// Messages need these tables until the command ends.
std::shared_ptr<const Table> lasting_table(Session& session, const std::string& flag, Layout layout) {
  const std::string& path = session.arguments.text(flag);
  return std::make_shared<Table>(session.reading, display_name(path), read_table_file(session.reading, path),
                                 layout);
}

CellPlace cells_of(const std::shared_ptr<const Table>& table) {
  return [table](Index row, std::string_view column) { return table->place(row, column); };
}

void locate_in(Session& session, const CellPlace& place) {
  session.locate_with([place](const gw_error& error) {
    return error.index < 0 ? "" : place(static_cast<Index>(error.index), error.argument);
  });
}

Numbers numbers_if_any(const Table& table, std::string_view column) {
  return table.has_optional(column) ? table.numbers_or_blanks(column) : Numbers(table.rows(), NAN);
}

Texts texts_if_any(const Table& table, std::string_view column) {
  return table.has_optional(column) ? table.texts_or_blanks(column) : Texts(table.rows());
}

std::pair<Numbers, Numbers> degrees_of(const std::vector<Position>& positions) {
  std::pair<Numbers, Numbers> degrees;
  for (const auto& [longitude, latitude] : positions) {
    degrees.first.push_back(longitude);
    degrees.second.push_back(latitude);
  }
  return degrees;
}

void create_from_legs(Session& session, Legs legs, const NameIndex& targets, Ground& ground) {
  ground.places =
      respell_places(session.reading, ground.place, legs.from, legs.to, ground.locations.places, targets);
  respell(session.reading, ground.place, "target", legs.target, targets, true);
  locate_in(session, ground.place);
  ground.network = session.create<gw_network>(
      gw_network_create, legs.from.size(), c_strings(legs.from).data(), c_strings(legs.to).data(),
      legs.minutes.data(), legs.effort.data(), c_strings(legs.target).data(), legs.one_way.data());
}

Ground ground_of_legs(Session& session, const NameIndex& targets) {
  const auto table = lasting_table(session, "--legs", layout::legs);
  Legs legs{table->texts("from"), table->texts("to"), table->numbers("minutes"),
            numbers_if_any(*table, "effort"), texts_if_any(*table, "target")};
  for (const double truth : numbers_if_any(*table, "one_way")) {
    if (truth != 0 && truth != 1 && !std::isnan(truth))
      table->refuse(legs.one_way.size(), "one_way",
                    exact(truth) + " is not 1 or 0, TRUE or FALSE, yes or no");
    legs.one_way.push_back(truth == 1 ? 1 : 0);
  }
  Ground ground{.place = cells_of(table)};
  create_from_legs(session, std::move(legs), targets, ground);
  return ground;
}

Ground ground_of_file(Session& session, const NameIndex& targets) {
  const std::string& path = session.arguments.text("--network");
  const std::string name = display_name(path);
  Reading& reading = session.reading;
  const auto file = [&] {
    const Decoded decoded = decode(read_file(path), name, reading.encoding);
    if (!decoded.remark.empty()) reading.remarks.push_back(decoded.remark);
    return std::make_shared<NetworkFile>(read_network_file(decoded.text, name));
  }();
  reading.warnings.insert(reading.warnings.end(), file->warnings.begin(), file->warnings.end());
  if (!file->effort_unit.empty())
    reading.remarks.push_back(name + " gives effort in " + file->effort_unit + ", and so must " +
                              (session.remembered_effort_scale ? "the model's history" : "--effort-scale"));

  Ground ground{.place = [file](Index leg, std::string_view property) { return file->place(leg, property); },
                .locations = std::move(file->locations)};
  create_from_legs(session, file->legs, targets, ground);
  if (const Shapes shapes = std::move(file->shapes); !shapes.legs.empty()) {
    const auto [longitude, latitude] = degrees_of(shapes.positions);
    session.call(gw_network_set_shapes, ground.network.get(), shapes.legs.size(), shapes.legs.data(),
                 longitude.data(), latitude.data());
  }
  return ground;
}

// For tours that do not give an effort alone in every row: each row's coverage, or else that of its effort,
// or else 1.
Numbers tour_coverage(const Session& session, const Table& tours, const Numbers& effort, Numbers coverage) {
  const auto is_partial = [](double chance) { return chance < 1; };
  const bool blanks_look_like_slips = tours.has("effort") || std::ranges::any_of(coverage, is_partial);
  std::optional<Index> first_blank;
  for (Index row = 0; row < coverage.size(); ++row) {
    if (!std::isnan(coverage[row])) {
      if (!std::isnan(effort[row]))
        tours.remark(tours.file() + " has rows with both coverage and effort, and their coverage is read");
    } else if (std::isnan(effort[row])) {
      coverage[row] = 1;
      first_blank = first_blank.value_or(row);
    } else {
      if (effort[row] < 0) tours.refuse(row, "effort", exact(effort[row]) + " is below 0");
      const std::optional<double> scale = effort_scale(session);
      if (!scale)
        tours.refuse(row, "effort",
                     "say with --effort-scale how much effort covers a target 63% of the time");
      coverage[row] = coverage_of_effort(effort[row], *scale);
    }
  }
  if (first_blank && blanks_look_like_slips) {
    tours.warn(tours.place(*first_blank, tours.has("coverage") ? "coverage" : "effort") +
               ": it is empty, so this tour is taken to find every attack there; write 0 if it finds none");
  }
  return coverage;
}

Ground ground_of_tours(Session& session, const NameIndex& targets, const Table& teams) {
  const auto table = lasting_table(session, "--tours", layout::tours);
  const Texts team = picked(teams.texts("team"),
                            table->places_among("team", teams.rows_by_name("team"), [&](std::string_view) {
                              return "it is missing from " + teams.file();
                            }));
  const Texts tour = table->texts("tour");
  Ground ground{.place = cells_of(table)};
  const NameIndex tour_names = index_of(tour);
  if (const auto pairs = near_pairs(tour_names.names()); !pairs.empty())
    table->warn(table->file() + ", tour: " + near_pairs_warning(tour_names.names(), pairs));
  Texts target = table->texts("target");
  respell(session.reading, ground.place, "target", target, targets, false);

  Numbers effort = numbers_if_any(*table, "effort");
  Numbers coverage = numbers_if_any(*table, "coverage");
  const auto is_blank = [](double number) { return std::isnan(number); };
  if (std::ranges::all_of(coverage, is_blank) && std::ranges::none_of(effort, is_blank)) {
    coverage.clear();
  } else {
    coverage = tour_coverage(session, *table, std::exchange(effort, {}), std::move(coverage));
  }
  locate_in(session, ground.place);
  ground.network = session.create<gw_network>(gw_network_create_tours, table->rows(), c_strings(team).data(),
                                              c_strings(tour).data(), c_strings(target).data(),
                                              or_null(effort), or_null(coverage));
  return ground;
}

void set_teams(Session& session, const std::shared_ptr<const Table>& teams, const Ground& ground) {
  const Index count = teams->distinct_names("team").size();
  const Texts names = teams->texts("team");
  const Numbers patrols = teams->numbers("patrols");
  locate_in(session, cells_of(teams));
  if (ground.places.empty()) {
    return session.call(gw_network_set_teams, ground.network.get(), count, c_strings(names).data(),
                        patrols.data(), nullptr, nullptr, nullptr);
  }
  const NameIndex places = index_of(ground.places);
  Texts start = teams->texts("start");
  Texts end = texts_if_any(*teams, "end");
  respell(session.reading, cells_of(teams), "start", start, places, false);
  respell(session.reading, cells_of(teams), "end", end, places, true);
  session.call(gw_network_set_teams, ground.network.get(), count, c_strings(names).data(), patrols.data(),
               c_strings(start).data(), c_strings(end).data(), teams->numbers("minutes").data());
}

// The targets' own locations serve where the network has none.
void set_locations(Session& session, const Table& targets, const Texts& names, const Ground& ground) {
  Locations all = ground.locations;
  if (has_degrees(targets)) {
    const NameIndex located = index_of(ground.locations.places);
    const Numbers longitude = targets.numbers_or_blanks(longitude_column(targets));
    const Numbers latitude = targets.numbers_or_blanks(latitude_column(targets));
    for (Index t = 0; t < names.size(); ++t) {
      if (std::isnan(longitude[t]) || std::isnan(latitude[t]) || located.find(names[t])) continue;
      all.places.push_back(names[t]);
      all.positions.push_back(wrapped({longitude[t], latitude[t]}));
      if (std::abs(all.positions.back().longitude) > 180)
        targets.refuse(t, "longitude", exact(longitude[t]) + " is not between -180 and 360");
      if (std::abs(latitude[t]) > 90)
        targets.refuse(t, "latitude", exact(latitude[t]) + " is not between -90 and 90");
    }
  }
  if (all.places.empty()) return;
  const auto [longitude, latitude] = degrees_of(all.positions);
  session.locate_with({});
  session.call(gw_network_set_locations, ground.network.get(), all.places.size(),
               c_strings(all.places).data(), longitude.data(), latitude.data());
}

Flags ground_flags() {
  return {{"--legs", "FILE",
           "Where teams can go: a table of from, to and minutes, and perhaps effort, target and one_way"},
          {"--network", "FILE", "In place of --legs: the file that network saved"},
          {"--tours", "FILE",
           "In place of --legs: fixed tours, as a table of team, tour and target, and perhaps effort or "
           "coverage"}};
}

}  // namespace

Flags network_flags() {
  return Flags{{"--teams", "FILE",
                "A table of team, start (a post), minutes (of one patrol), patrols (in a round), and perhaps "
                "end",
                true}} +
         ground_flags();
}

void check_network_flags(const Arguments& arguments) {
  for (const Flag& flag : ground_flags()) {
    if (arguments.has(flag.name)) return arguments.allow_only(ground_flags(), {flag.name}, flag.name);
  }
  throw WrongUsage("say where the teams can go, with --legs, --network or --tours");
}

Owned<gw_network> read_network(Session& session, const Table& targets, const Texts& names) {
  const NameIndex known = index_of(names);
  const auto teams = lasting_table(session, "--teams", layout::teams);
  Ground ground = [&] {
    if (session.arguments.has("--tours")) return ground_of_tours(session, known, *teams);
    return session.arguments.has("--legs") ? ground_of_legs(session, known) : ground_of_file(session, known);
  }();
  set_teams(session, teams, ground);
  set_locations(session, targets, names, ground);

  session.locate_with([teams, place = ground.place](const gw_error& error) -> std::string {
    const std::string_view argument = error.argument;
    if (argument == "most_probability") return "--most-probability";
    if (error.index < 0) return "";
    const auto row = static_cast<Index>(error.index);
    if (argument == "team") return teams->place(row, argument);
    return error.code == GW_WARNING_UNKNOWN_TARGET ? place(row, argument) : "";
  });
  return std::move(ground.network);
}

}  // namespace cli
