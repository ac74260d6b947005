#include "handouts/gazetteer.hpp"

#include <cmath>
#include <set>

#include "formats/encoding.hpp"
#include "formats/files.hpp"
#include "handouts/schedule.hpp"
#include "inputs/area_flag.hpp"
#include "inputs/spelling.hpp"
#include "inputs/whereabouts.hpp"
#include "networks/network_file.hpp"
#include "program/table_files.hpp"

namespace cli::handout {
namespace {

// One of the two is enough, so that reading the other can say that it is missing.
bool has_any_degrees(const Table& table) {
  return table.has(longitude_column(table)) || table.has(latitude_column(table));
}

}  // namespace

Gazetteer::Gazetteer(Session& session, const Table* plan, bool has_degrees)
    : reading_(session.reading), area_(read_area_flag(session)) {
  std::vector<const Table*> tables;
  if (plan != nullptr) tables.push_back(plan);
  std::optional<Table> targets;
  if (session.arguments.has("--targets")) {
    const std::string& path = session.arguments.text("--targets");
    tables.push_back(
        &targets.emplace(reading_, display_name(path), read_table_file(reading_, path), layout::targets));
    targets->distinct_names("target");
    if (!has_any_degrees(*targets) && !(targets->has("x") && targets->has("y"))) {
      throw Refusal(targets->file() +
                    ": it has no coordinates; --targets needs the columns longitude and latitude, which "
                    "--column longitude=NAME can give other names");
    }
  }
  for (const Table* table : tables) {
    if (has_any_degrees(*table)) add(*table, longitude_column(*table), latitude_column(*table));
  }
  if (session.arguments.has("--network")) add_network(session.arguments.text("--network"));
  if (!area_.names.empty()) {
    Source& source =
        sources_.emplace_back(Source{display_name(session.arguments.text("--area")), area_.names});
    for (const Outline& shape : area_.shapes) {
      const auto [east, north] = shape.centre();
      source.positions.push_back({std::remainder(east, 360), north});
    }
    targets_ = source.positions;
  }
  if (has_degrees || !sources_.empty()) return;
  for (const Table* table : tables) {
    if (!table->has("x") || !table->has("y")) continue;
    in_degrees_ = false;
    add(*table, "x", "y");
  }
}

void Gazetteer::add(const Table& table, std::string_view east, std::string_view north) {
  constexpr double farthest = 1e100;  // so that a map's arithmetic cannot overflow
  const Texts names = table.texts("target");
  const Numbers x = table.numbers_or_blanks(east);
  const Numbers y = table.numbers_or_blanks(north);
  Source source{table.file()};
  for (Index row = 0; row < names.size(); ++row) {
    if (std::isnan(x[row]) || std::isnan(y[row])) continue;
    const auto check = [&](std::string_view column, double value, double lowest, double highest) {
      if (value < lowest || value > highest)
        table.refuse(row, column,
                     exact(value) + " is not between " + exact(lowest) + " and " + exact(highest));
    };
    check(east, x[row], in_degrees_ ? -180 : -farthest, in_degrees_ ? 360 : farthest);
    check(north, y[row], in_degrees_ ? -90 : -farthest, in_degrees_ ? 90 : farthest);
    source.names.push_back(names[row]);
    source.positions.push_back({in_degrees_ ? wrapped({x[row], y[row]}).longitude : x[row], y[row]});
  }
  if (source.names.empty()) return;
  if (source.positions.size() > targets_.size()) targets_ = source.positions;
  sources_.push_back(std::move(source));
}

// Where `network` has named the points of paths, its other legs are straight lines across open ground, which
// a map leaves out.
void Gazetteer::add_network(const std::string& path) {
  const std::string file = display_name(path);
  const NetworkFile network = read_network_file(decode(read_file(path), file, reading_.encoding).text, file);
  const Source& source =
      sources_.emplace_back(Source{file, network.locations.places, trace_of(network.locations.positions)});
  const NameIndex places = index_of(source.names);
  const Legs& legs = network.legs;
  std::vector<Trace> bends(legs.from.size());
  const Trace points = trace_of(network.shapes.positions);
  for (Index i = 0; i < points.size(); ++i) bends[network.shapes.legs[i]].push_back(points[i]);
  const bool names_its_paths = std::ranges::any_of(source.names, is_point_of_path);
  const NameIndex posts = index_of(network.posts);
  const auto is_on_path = [&](const std::string& place) {
    return is_point_of_path(place) || posts.find(place);
  };
  std::set<Trace> distinct;  // a path has a leg each way
  for (Index leg = 0; leg < bends.size(); ++leg) {
    const std::optional<Index> from = places.find(legs.from[leg]);
    const std::optional<Index> to = places.find(legs.to[leg]);
    if (!from || !to || from == to) continue;
    if (names_its_paths && !(is_on_path(legs.from[leg]) && is_on_path(legs.to[leg]))) continue;
    Trace& line = bends[leg];
    line.insert(line.begin(), source.positions[*from]);
    line.push_back(source.positions[*to]);
    if (*to < *from) std::ranges::reverse(line);
    distinct.insert(std::move(line));
  }
  paths_.assign(distinct.begin(), distinct.end());
}

void Gazetteer::locate(const Texts& names, Positions& positions) const {
  for (const Source& source : sources_) {
    std::vector<Index> unknown;
    for (Index i = 0; i < names.size(); ++i) {
      if (!positions[i]) unknown.push_back(i);
    }
    if (unknown.empty()) return;
    const NameIndex known = index_of(source.names);
    Texts spellings = picked(names, unknown);
    respell(
        reading_, [&](Index, std::string_view) { return source.file; }, "target", spellings, known, false);
    for (Index k = 0; k < unknown.size(); ++k) {
      if (const std::optional<Index> found = known.find(spellings[k]))
        positions[unknown[k]] = source.positions[*found];
    }
  }
}

}  // namespace cli::handout
