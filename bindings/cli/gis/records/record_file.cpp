#include "gis/records/record_file.hpp"

#include <algorithm>
#include <numbers>
#include <unordered_map>

#include "formats/numbers.hpp"
#include "formats/unicode.hpp"
#include "gis/records/coordinates.hpp"
#include "inputs/round_labels.hpp"

namespace cli::records {
namespace {

// A clock that was never set writes 1970 or earlier, and a spreadsheet writes a blank date as 1899 or 1900.
constexpr Day start_of_1902 = -24'837;
constexpr Day start_of_gps = 3657;  // 6 January 1980

class FileReader {
 public:
  FileReader(Session& session, const std::string& text, Kind kind)
      : session_(session),
        kind_(kind),
        source_(read_source(session, text, kind)),
        sheet_(source_.sheet),
        columns_(recognise(sheet_, session.reading.renaming)),
        file_{sheet_.file()} {
    if (!source_.name.empty()) columns_.source.name = source_.name;
    if (!source_.points.empty() || source_.vertices) columns_.x = columns_.y = std::nullopt;
    (kind == Kind::tracks ? columns_.id : columns_.patrol).reset();
  }

  RecordFile read(Filter& filter, const Ground& ground) {
    const std::vector<bool> chosen = filter.choose(sheet_, session_.reading);
    if (source_.vertices) {
      read_lines(*source_.vertices, chosen);
    } else {
      file_.chosen = chosen;
      read_points();
      kind_ == Kind::tracks ? group_fixes() : identify_incidents();
    }
    drop_what_means_nothing();
    refuse_if_useless();
    session_.reading.remarks.push_back(file_.name + " is read as " + describe(sheet_, columns_));
    file_.miss = bring_to_degrees(session_, ground, file_.name, source_.system, file_.places);
    return std::move(file_);
  }

 private:
  std::vector<Stamp> stamps_in(const Sheet& sheet, const Columns& columns) const {
    return read_stamps(sheet, columns, date_order(session_.arguments), session_.reading);
  }

  void read_points() {
    columns_.end.reset();
    if (source_.points.empty() && (!columns_.x || !columns_.y)) {
      throw Refusal(file_.name + ": there is no longitude and latitude, nor x and y; it has " +
                    sheet_.headers() + ". Name them with --column longitude=HEADER --column latitude=HEADER");
    }
    if (!columns_.has_dates()) refuse_without_dates();
    file_.places = columns_.x && columns_.y ? read_places(sheet_, *columns_.x, *columns_.y, session_.reading)
                                            : std::move(source_.points);
    file_.stamps = stamps_in(sheet_, columns_);
  }

  [[noreturn]] void refuse_without_dates() const {
    throw Refusal(file_.name + ": its records have no dates, so they fall in no round" +
                  (sheet_.width() == 0
                       ? ""
                       : "; it has " + sheet_.headers() + ". Name the dates with --column date=HEADER") +
                  (kind_ == Kind::incidents ? ", or count undated points with grid --count" : ""));
  }

  std::uint64_t patrol_in(Index row) const {
    if (!columns_.patrol || sheet_.cell(row, *columns_.patrol).empty()) return 0;
    return hashed(0, folded(sheet_.cell(row, *columns_.patrol)));
  }

  void group_fixes() {
    NameIndex names;
    file_.track_of.reserve(file_.size());
    for (Index row = 0, track = 0; row < file_.size(); ++row) {
      const std::string_view name = columns_.patrol ? sheet_.cell(row, *columns_.patrol) : "";
      if (row == 0 || !same_text(name, names.names()[track])) track = names.add(name);
      if (track == file_.tracks.size()) file_.tracks.push_back({patrol_in(row)});
      file_.track_of.push_back(static_cast<std::uint32_t>(track));
    }
    if (!columns_.patrol) {
      session_.reading.remarks.push_back(file_.name +
                                         " is taken for one track; if it holds several teams' fixes, "
                                         "say --column patrol=HEADER");
    }
    if (columns_.patrol && file_.size() > 1 && 2 * file_.tracks.size() > file_.size()) {
      session_.reading.warnings.push_back(file_.name + ": " + in_quotes(sheet_.header(*columns_.patrol)) +
                                          " gives many fixes a patrol of their own, so they make no steps; "
                                          "name another column with --column patrol=HEADER");
    }
    const auto is_dated = [](const Stamp& stamp) { return stamp.is_dated(); };
    const bool had_dates = std::any_of(file_.stamps.begin(), file_.stamps.end(), is_dated);
    for (Stamp& stamp : file_.stamps) stamp = stamp.is_timed() ? stamp : Stamp();
    if (had_dates && std::none_of(file_.stamps.begin(), file_.stamps.end(), is_dated)) {
      throw Refusal(file_.name + ": its points have dates but no times of day, so the way between them is " +
                    "unknown. Name the times with --column time=HEADER, or give the tracks as lines");
    }
  }

  // Rows that are alike in a file of dates alone, or in the police's, are many incidents, as burglaries in
  // one street and month are. Numbering them keeps them apart, while a second file with the same rows still
  // repeats them.
  void identify_incidents() {
    std::unordered_map<std::uint64_t, Index> alike;
    for (Index row = 0; row < file_.size(); ++row) {
      std::uint64_t identity = 0;
      if (columns_.id && !is_missing(sheet_.cell(row, *columns_.id))) {
        identity = hashed(0, sheet_.cell(row, *columns_.id));
      } else if (!columns_.source.rows_repeat) {
        for (Index j = 0; j < sheet_.width(); ++j) identity = hashed(identity, sheet_.cell(row, j));
        if (!file_.stamps[row].is_timed() || columns_.source.is_blurred)
          identity = hashed(identity, ++alike[hashed(identity, file_.places[row], file_.stamps[row])]);
      }
      file_.identities.push_back(identity);
    }
  }

  void read_lines(Vertices& vertices, const std::vector<bool>& chosen) {
    file_.places = std::move(vertices.places);
    file_.stamps = stamps_in(vertices.times, {.date = 0});
    const auto is_timed = [](const Stamp& stamp) { return stamp.is_timed(); };
    std::vector<Stamp> starts;
    std::vector<Stamp> ends;
    Index first = 0;
    for (const auto& [row, end] : vertices.lines) {
      file_.chosen.resize(end, chosen[row]);
      file_.track_of.resize(end, static_cast<std::uint32_t>(file_.tracks.size()));
      file_.tracks.push_back({patrol_in(row), true});
      if (std::none_of(file_.stamps.data() + first, file_.stamps.data() + end, is_timed)) {
        if (starts.empty())
          starts = stamps_in(sheet_, columns_), ends = stamps_in(sheet_, {.date = columns_.end});
        const Stamp start = columns_.has_dates() ? starts[row] : file_.stamps[first];
        file_.tracks.back().timing = Timing::date;
        std::fill(file_.stamps.data() + first, file_.stamps.data() + end, start);
        if (start.is_timed() && ends[row].is_timed() && ends[row].instant() > start.instant())
          spread_time(vertices, row, ends[row].instant() - start.instant());
        else if (start.is_dated() && ends[row].is_dated() && ends[row].day() > start.day())
          spread_days(vertices, row, ends[row].day());
      } else {
        std::replace_if(file_.stamps.data() + first, file_.stamps.data() + end, std::not_fn(is_timed),
                        Stamp());
      }
      first = end;
    }
    if (starts.empty()) columns_ = {.source = columns_.source, .patrol = columns_.patrol};
  }

  // For a line that is known only to end on a later day than it starts. It still gives no hours.
  void spread_days(const Vertices& vertices, Index row, Day last) {
    const Stamp start = file_.stamps[vertices.lines[file_.tracks.size() - 1].end - 1];
    spread_time(vertices, row, static_cast<double>(last + 1) * seconds_per_day - start.second);
    file_.tracks.back().timing = Timing::date;
  }

  // Over the last line so far, which is taken to be travelled at one speed. The lines of one feature share
  // its time by their lengths.
  void spread_time(const Vertices& vertices, Index row, double seconds) {
    const Index own = file_.tracks.size() - 1;
    const auto start_of = [&](Index line) { return line == 0 ? 0 : vertices.lines[line - 1].end; };
    const auto step_to = [&](Index i) {
      const Point from = file_.places[i - 1];
      const Point to = file_.places[i];
      const bool in_degrees = could_be_degrees(to) && (!source_.system || source_.system->is_geographic());
      const double narrowing = in_degrees ? std::cos(to.y * std::numbers::pi / 180) : 1;
      return std::hypot((to.x - from.x) * narrowing, to.y - from.y);
    };
    if (own == 0 || vertices.lines[own - 1].row != row) {
      travelled_ = whole_length_ = 0;
      for (Index line = own; line < vertices.lines.size() && vertices.lines[line].row == row; ++line) {
        for (Index i = start_of(line) + 1; i < vertices.lines[line].end; ++i) whole_length_ += step_to(i);
      }
    }
    if (!(whole_length_ > 0)) return;
    file_.tracks[own].timing = Timing::ends;
    for (Index i = start_of(own); i < vertices.lines[own].end; ++i) {
      if (i > start_of(own)) travelled_ += step_to(i);
      file_.stamps[i].second += seconds * travelled_ / whole_length_;
    }
  }

  void drop_what_means_nothing() {
    for (Point& place : file_.places) {
      if (!std::isfinite(place.x + place.y) || place == Point{}) place = {NAN, NAN};
    }
    for (Stamp& stamp : file_.stamps) {
      if (!stamp.is_dated()) continue;
      const Day earliest = kind_ == Kind::tracks && stamp.is_timed() ? start_of_gps : start_of_1902;
      if (stamp.day() >= earliest && stamp.day() != 0) continue;
      unset_ = stamp.day();
      stamp = {};
    }
    if (unset_) {
      session_.reading.warnings.push_back(file_.name + ": dates such as " + iso_date(*unset_) +
                                          " come from a clock that was not set, and count as no date");
    }
  }

  void refuse_if_useless() const {
    if (file_.size() == 0) return session_.reading.warnings.push_back(file_.name + " has no records");
    if (std::none_of(file_.stamps.begin(), file_.stamps.end(),
                     [](const Stamp& one) { return one.is_dated(); }))
      refuse_without_dates();
    if (std::all_of(file_.places.begin(), file_.places.end(),
                    [](Point place) { return std::isnan(place.x); }))
      throw Refusal(file_.name + ": none of its records has a place; they are blank, unreadable or 0,0");
  }

  Session& session_;
  Kind kind_;
  Source source_;
  const Sheet& sheet_;
  Columns columns_;
  RecordFile file_;
  std::optional<Day> unset_;
  double travelled_ = 0;  // along the feature whose time is being spread
  double whole_length_ = 0;
};

}  // namespace

std::vector<RecordFile> read_record_files(Session& session, Kind kind, const Ground& ground) {
  const std::string flag = kind == Kind::incidents ? "--incidents" : "--tracks";
  const std::string where = kind == Kind::incidents ? "--where" : "--where-tracks";
  if (session.arguments.has(where) && !session.arguments.has(flag))
    throw WrongUsage(where + " chooses among the records of " + flag + ", which is not given");
  Filter filter(where, session.arguments.all(where));
  std::vector<RecordFile> files;
  for (const std::string& text : session.arguments.all(flag))
    files.push_back(FileReader(session, text, kind).read(filter, ground));
  filter.check(session.reading);
  return files;
}

}  // namespace cli::records
