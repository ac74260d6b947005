#include "formats/dates.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>

namespace cli {
namespace {

// How they start in English, Spanish, French, Portuguese, German, Italian and Indonesian.
constexpr std::array<std::string_view, 12> months{
    "jan,ene,gen,jän", "feb,fév,fev",     "mar,mär,mrz",  "apr,abr,avr",
    "may,mai,mag,mei", "jun,juin,giu",    "jul,juil,lug", "aug,ago,aoû,aou,agu",
    "sep,set",         "oct,out,okt,ott", "nov",          "dec,dic,déc,dez,des"};
constexpr std::string_view fillers =
    "st,nd,rd,th,of,de,t,z,utc,gmt,mon,tue,wed,thu,fri,sat,sun,monday,tuesday,wednesday,thursday,friday,"
    "saturday,sunday";

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
bool is_letter(char letter) {
  return (letter >= 'a' && letter <= 'z') || static_cast<unsigned char>(letter) >= 0x80;
}

// From 1, or 0.
int month_named(std::string_view word) {
  for (Index month = 0; month < months.size(); ++month) {
    for (const std::string& start : split(months[month], ',')) {
      if (word.starts_with(start) && word.size() <= 10) return static_cast<int>(month) + 1;
    }
  }
  return 0;
}

struct Field {
  int value;
  Index digits;
};

struct Parts {
  std::vector<Field> date;
  Numbers clock;
  int month = 0;
  bool dotted = false;
};

bool take_word(std::string_view word, Parts& parts) {
  if (word == "am" || word == "pm") {
    if (!parts.clock.empty()) parts.clock[0] = std::fmod(parts.clock[0], 12) + (word == "pm" ? 12 : 0);
    return !parts.clock.empty();
  }
  if (const Texts skipped = split(fillers, ','); std::count(skipped.begin(), skipped.end(), word) > 0)
    return true;
  return parts.month == 0 && (parts.month = month_named(word)) != 0;
}

// Takes "14:30", "14:30:05.5" or "14:30+02:00" from the front.
bool take_clock(std::string_view& rest, Parts& parts) {
  const auto take = [&] {
    const Index end = std::min(rest.find_first_not_of("0123456789:."), rest.size());
    Numbers fields;
    for (const std::string& field : split(rest.substr(0, end), ':'))
      fields.push_back(parse_number(field).value_or(NAN));
    rest.remove_prefix(end);
    fields.resize(3);
    return fields;
  };
  if (!parts.clock.empty()) return false;
  parts.clock = take();
  if (rest.starts_with('+') || rest.starts_with('-')) {
    rest.remove_prefix(1);
    take();  // a patrol's day is the local one
  }
  return parts.clock[0] <= 24 && parts.clock[1] < 60 && parts.clock[2] < 61;
}

std::optional<Parts> parts_of(std::string_view rest) {
  Parts parts;
  while (!rest.empty()) {
    const bool number = is_digit(rest[0]);
    const auto run = static_cast<Index>(
        std::find_if_not(rest.begin(), rest.end(), number ? is_digit : is_letter) - rest.begin());
    if (number && rest.substr(run).starts_with(':')) {
      if (!take_clock(rest, parts)) return std::nullopt;
      continue;
    }
    if (number) {
      if (run > 4) return std::nullopt;
      parts.date.push_back({std::stoi(std::string(rest.substr(0, run))), run});
    } else if (run > 0 ? !take_word(rest.substr(0, run), parts)
                       : std::string_view(" ,./-").find(rest[0]) == std::string_view::npos) {
      return std::nullopt;
    }
    parts.dotted = parts.dotted || rest[0] == '.';
    rest.remove_prefix(std::max<Index>(run, 1));
  }
  return parts;
}

double day_of(Field year, int month, int day) {
  namespace time = std::chrono;
  const int full = year.digits == 4 ? year.value : year.value + (year.value < 69 ? 2000 : 1900);
  const time::year_month_day date{time::year(full), time::month(static_cast<unsigned>(month)),
                                  time::day(static_cast<unsigned>(day))};
  if (year.digits % 2 != 0 || month > 12 || day > 31 || !date.ok()) return NAN;
  return static_cast<double>(time::sys_days(date).time_since_epoch().count());
}

std::optional<Date> date_of(const Parts& parts) {
  const std::vector<Field>& fields = parts.date;
  const auto plain = [](double day) { return Date{day, day}; };
  if (parts.month != 0 && fields.size() == 1) return plain(day_of(fields[0], parts.month, 1));
  if (fields.size() == 2) {
    const Index year = fields[0].digits == 4 ? 0 : 1;
    if (parts.month != 0) return plain(day_of(fields[year], parts.month, fields[1 - year].value));
    const int month = fields[1 - year].value;
    if (fields[year].digits != 4 || month < 1 || month > 12)
      return std::nullopt;  // perhaps a season, 2024/25
    return plain(day_of(fields[year], month, 1));
  }
  if (parts.month != 0 || fields.size() != 3) return std::nullopt;
  if (fields[0].digits == 4) return plain(day_of(fields[0], fields[1].value, fields[2].value));
  const double day_first = day_of(fields[2], fields[1].value, fields[0].value);
  return Date{day_first, parts.dotted ? day_first : day_of(fields[2], fields[0].value, fields[1].value)};
}

}  // namespace

std::optional<Date> parse_date(std::string_view text) {
  const std::optional<Parts> parts = parts_of(lower_case(text));
  std::optional<Date> date = parts ? date_of(*parts) : std::nullopt;
  if (!date || !parts || parts->clock.empty()) return date;
  const double time = (parts->clock[0] + (parts->clock[1] + parts->clock[2] / 60) / 60) / 24;
  return Date{date->day_first + time, date->month_first + time};
}

}  // namespace cli
