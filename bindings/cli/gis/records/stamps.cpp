// The reader of dates knows many spellings, and is too slow for a million of them. So a clock in one of the
// usual forms is taken off each text, and the rest, which is the same all day, is read only once.
#include "gis/records/stamps.hpp"

#include <algorithm>

#include "formats/dates.hpp"
#include "formats/numbers.hpp"
#include "gis/records/date_parts.hpp"

namespace cli::records {
namespace {

// A spreadsheet counts days from the end of 1899, and these are 1954 and 2064.
constexpr double least_serial_day = 20'000;
constexpr double most_serial_day = 60'000;
constexpr double serial_day_of_1970 = 25'569;
// Seconds since 1970 from 1973 to 2096. A thousand times as much is milliseconds.
constexpr double least_unix_second = 1e8;
constexpr double most_unix_second = 4e9;

struct TimeOfDay {
  double second = 0;
  std::int16_t offset = Stamp::no_offset;
};

bool take(std::string_view& text, std::string_view start) {
  if (!text.starts_with(start)) return false;
  text.remove_prefix(start.size());
  return true;
}

bool starts_with_digit(std::string_view text) { return !text.empty() && text[0] >= '0' && text[0] <= '9'; }

// One or two digits. Without any it returns a number that no part of a clock can be.
int take_digits(std::string_view& text) {
  if (!starts_with_digit(text)) return 99;
  int value = 0;
  for (int count = 0; count < 2 && starts_with_digit(text); ++count, text.remove_prefix(1))
    value = 10 * value + (text[0] - '0');
  return value;
}

// Of 17:17, 17:17:01.5Z, 17:17:01+03:00 or 5:17:01 PM. Nothing for any other form.
std::optional<TimeOfDay> usual_clock(std::string_view text) {
  int hour = take_digits(text);
  if (!take(text, ":")) return std::nullopt;
  const int minute = take_digits(text);
  double second = 0;
  if (take(text, ":")) {
    second = take_digits(text);
    if (take(text, ".")) {
      for (double unit = 0.1; starts_with_digit(text); unit *= 0.1, text.remove_prefix(1))
        second += unit * (text[0] - '0');
    }
  }
  if (hour > 23 || minute > 59 || second >= 61) return std::nullopt;
  TimeOfDay clock;
  if (const bool late = take(text, " PM"); late || take(text, " AM")) hour = hour % 12 + (late ? 12 : 0);
  if (const bool behind = take(text, "-"); behind || take(text, "+")) {
    if (text.size() == 3) return std::nullopt;  // as +530, whose hour has one digit
    const int hours = take_digits(text);
    take(text, ":");
    const int minutes = text.empty() ? 0 : take_digits(text);
    if (hours > 14 || minutes > 59) return std::nullopt;
    clock.offset = static_cast<std::int16_t>((behind ? -1 : 1) * (60 * hours + minutes));
  } else if (take(text, "Z") || take(text, " UTC")) {
    clock.offset = 0;
  }
  clock.second = (hour * 60 + minute) * 60 + second;
  return text.empty() ? std::optional(clock) : std::nullopt;
}

// Takes a usual clock from the end of a date.
std::optional<TimeOfDay> take_clock(std::string_view& text) {
  const Index colon = text.find(':');
  if (colon == std::string_view::npos || colon < 3) return std::nullopt;
  const Index gap = text[colon - 2] == ' ' ? colon - 2 : colon - 3;
  if (text[gap] != ' ' && text[gap] != 'T') return std::nullopt;
  const std::optional<TimeOfDay> clock = usual_clock(text.substr(gap + 1));
  if (clock) text = text.substr(0, gap);
  return clock;
}

std::int16_t offset_of(const Moment& moment) {
  return static_cast<std::int16_t>(moment.offset.value_or(Stamp::no_offset));
}

// Of a column that holds the time alone, though perhaps with a date, or as a spreadsheet's share of a day.
std::optional<TimeOfDay> any_clock(std::string_view text) {
  if (const std::optional<TimeOfDay> usual = usual_clock(text)) return usual;
  if (std::string_view rest = text; const std::optional<TimeOfDay> usual = take_clock(rest)) return usual;
  if (const std::optional<double> share = parse_number(text); share && *share >= 0 && *share < 1)
    return TimeOfDay{std::round(*share * seconds_per_day)};
  std::optional<Moment> moment = parse_time_of_day(text);
  if (!moment) moment = parse_date(text).day_first;
  if (!moment || moment->precision != Precision::time) return std::nullopt;
  return TimeOfDay{moment->second, offset_of(*moment)};
}

std::optional<Stamp> counted_time(std::string_view text) {
  std::optional<double> number = parse_number(text);
  if (!number && text.size() > 5 && text[5] == ',') number = read_numeral(text).with_comma;
  if (!number) return std::nullopt;
  if (*number >= least_serial_day && *number <= most_serial_day) {
    return Stamp{std::round((*number - serial_day_of_1970) * seconds_per_day), Stamp::no_offset,
                 *number == std::floor(*number) ? Precision::day : Precision::time};
  }
  // Twelve digits are more likely 202607231717 than milliseconds before 2001.
  const double second = *number >= 1e12 ? *number / 1000 : *number;
  if (second >= least_unix_second && second <= most_unix_second) return Stamp{second, 0};
  return std::nullopt;
}

// Also of 202607, and of 20260723171701.
Date date_in(std::string_view text) {
  std::string spelt(text);
  if (std::all_of(text.begin(), text.end(), [](char letter) { return letter >= '0' && letter <= '9'; })) {
    if (text.size() == 6 && (text.starts_with("19") || text.starts_with("20"))) spelt.insert(4, "-");
    if (text.size() == 12 || text.size() == 14) spelt.insert(8, "T");
  }
  const Date date = parse_date(spelt);
  const bool is_month = date.day_first && date.day_first->precision == Precision::month;
  return date.yearless && !is_month ? Date() : date;
}

class StampReader {
 public:
  StampReader(const Sheet& sheet, Index column, Reading& reading)
      : sheet_(sheet), column_(column), reading_(reading), stamps_(sheet.rows()) {}

  void read_dates(const std::string& order, bool usually_month_first) {
    const std::vector<std::uint32_t> labels = read_clocks();
    const auto reading = is_month_first(order, usually_month_first) ? &Date::month_first : &Date::day_first;
    doubt_short_years(reading);
    std::vector<Index> unread;
    for (Index row = 0; row < stamps_.size(); ++row) {
      if (labels[row] == no_label) continue;
      Stamp& stamp = stamps_[row];
      const std::optional<Moment>& moment = dates_[labels[row]].*reading;
      if (!moment || (stamp.is_dated() && moment->precision != Precision::day)) {
        stamp = {};
        if (!is_missing(sheet_.cell(row, column_))) unread.push_back(row);
        continue;
      }
      if (!stamp.is_dated()) stamp = {moment->second, offset_of(*moment), moment->precision};
      stamp.second += static_cast<double>(moment->day) * seconds_per_day;
    }
    sheet_.warn_of_unread(unread, column_, "a date", reading_.warnings);
  }

  // Some programs write every date with the time 00:00:00.
  void drop_midnights() {
    const auto has_clock = [](const Stamp& stamp) {
      return stamp.is_timed() && stamp.second != static_cast<double>(stamp.day()) * seconds_per_day;
    };
    if (std::any_of(stamps_.begin(), stamps_.end(), has_clock)) return;
    for (Stamp& stamp : stamps_) stamp.precision = std::min(stamp.precision, Precision::day);
  }

  void add_times(Index column) {
    std::vector<Index> unread;
    for (Index row = 0; row < stamps_.size(); ++row) {
      Stamp& stamp = stamps_[row];
      const std::string_view text = sheet_.cell(row, column);
      if (!stamp.is_dated() || stamp.precision != Precision::day || text.empty()) continue;
      if (const std::optional<TimeOfDay> clock = any_clock(text)) {
        stamp = {stamp.second + clock->second, clock->offset};
      } else if (!is_missing(text)) {
        unread.push_back(row);
      }
    }
    sheet_.warn_of_unread(unread, column, "a time of day", reading_.warnings);
  }

  std::vector<Stamp> finish(std::optional<int> offset) {
    for (Stamp& stamp : stamps_) {
      if (!stamp.is_timed()) stamp.offset = Stamp::no_offset;
      if (offset && stamp.is_timed() && stamp.offset == Stamp::no_offset)
        stamp.offset = static_cast<std::int16_t>(*offset);
    }
    return std::move(stamps_);
  }

 private:
  static constexpr std::uint32_t no_label = UINT32_MAX;

  // Leaves in each stamp what needs no calendar, and returns each row's place among the dates.
  std::vector<std::uint32_t> read_clocks() {
    std::vector<std::uint32_t> labels(stamps_.size(), no_label);
    NameIndex index;
    Index label = 0;
    for (Index row = 0; row < stamps_.size(); ++row) {
      std::string_view text = sheet_.cell(row, column_);
      if (const std::optional<TimeOfDay> clock = take_clock(text)) {
        stamps_[row] = {clock->second, clock->offset};
      } else if (const std::optional<Stamp> stamp = counted_time(text)) {
        stamps_[row] = *stamp;
        continue;
      }
      if (dates_.empty() || !same_text(index.names()[label], text)) label = index.add(text);
      if (label == dates_.size()) dates_.push_back(date_in(text)), first_rows_.push_back(row);
      labels[row] = static_cast<std::uint32_t>(label);
    }
    return labels;
  }

  bool is_month_first(const std::string& order, bool usually) const {
    const auto first = [&](auto holds) -> std::optional<Index> {
      const auto date = std::find_if(dates_.begin(), dates_.end(), holds);
      if (date == dates_.end()) return std::nullopt;
      return first_rows_[static_cast<Index>(date - dates_.begin())];
    };
    const auto only_dmy = first([](const Date& date) { return date.day_first && !date.month_first; });
    const auto only_mdy = first([](const Date& date) { return date.month_first && !date.day_first; });
    const bool month_first =
        order.empty() ? only_mdy && (!only_dmy || *only_mdy < *only_dmy) : order == "mdy";
    if (const std::optional<Index> other = month_first ? only_dmy : only_mdy) {
      refuse(*other, std::string("is not a date in the order ") + (month_first ? "mdy" : "dmy") +
                         ", which --date-order or the other dates give");
    }
    if (!order.empty() || only_dmy || only_mdy) return month_first;
    const auto open = first([](const Date& date) {
      return date.day_first && date.month_first && date.day_first->day != date.month_first->day;
    });
    if (open && !usually)
      refuse(*open, "is ambiguous; say --date-order dmy if the day comes first, or --date-order mdy");
    return usually;
  }

  // Dates such as 26-03-04 end in their year, unless they lie closer together the other way round.
  void doubt_short_years(std::optional<Moment> Date::*reading) const {
    constexpr Index short_date = 8;
    std::vector<Day> as_read;
    std::vector<Day> year_first;
    for (Index k = 0; k < dates_.size(); ++k) {
      const std::optional<Moment>& moment = dates_[k].*reading;
      if (!moment) continue;
      const std::string_view text = sheet_.cell(first_rows_[k], column_);
      if (text.size() < short_date || text[2] != text[5] || starts_with_digit(text.substr(short_date)))
        return;
      const std::optional<Moment> other =
          parse_date("20" + std::string(text.substr(0, short_date))).day_first;
      if (!other || starts_with_digit(text.substr(2))) return;
      as_read.push_back(moment->day), year_first.push_back(other->day);
    }
    const auto span = [](const std::vector<Day>& days) {
      return *std::max_element(days.begin(), days.end()) - *std::min_element(days.begin(), days.end());
    };
    if (as_read.empty() || span(year_first) >= span(as_read)) return;
    reading_.warnings.push_back(sheet_.file() + ": a date is read as " + iso_date(as_read[0]) +
                                ", but could be " + iso_date(year_first[0]) +
                                "; if the year comes first, write it with four digits");
  }

  // Only for a cell that is a date, since it shows the text.
  [[noreturn]] void refuse(Index row, const std::string& cause) const {
    throw Refusal(sheet_.place(row, column_) + ": " + in_quotes(sheet_.cell(row, column_)) + " " + cause);
  }

  const Sheet& sheet_;
  Index column_;
  Reading& reading_;
  std::vector<Stamp> stamps_;
  std::vector<Date> dates_;  // of the distinct texts
  std::vector<Index> first_rows_;
};

}  // namespace

std::vector<Stamp> read_stamps(const Sheet& sheet, const Columns& columns, const std::string& order,
                               Reading& reading) {
  if (!columns.date_parts.empty() || (columns.date && !columns.time_parts.empty()))
    return read_stamps(with_parts_joined(sheet, columns), {.source = columns.source, .date = 0, .time = 1},
                       order, reading);
  if (!columns.date) return std::vector<Stamp>(sheet.rows());
  StampReader reader(sheet, *columns.date, reading);
  reader.read_dates(order, columns.source.month_first);
  reader.drop_midnights();
  std::optional<int> offset = offset_in_header(sheet.header(*columns.date));
  if (columns.time) {
    reader.add_times(*columns.time);
    if (!offset) offset = offset_in_header(sheet.header(*columns.time));
  }
  if (!offset && columns.source.in_utc) offset = 0;
  return reader.finish(offset);
}

}  // namespace cli::records
