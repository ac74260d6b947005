#include "gis/records/coordinates.hpp"

#include <algorithm>
#include <cmath>

#include "formats/numbers.hpp"
#include "formats/plain_number.hpp"

namespace cli::records {
namespace {

constexpr double most_degrees = 180;

// Such as 1°37'05.2"S, S 1 37.087 or 35.38 E. A letter or a degree sign tells it from other numbers.
std::optional<double> angle_in(std::string_view text) {
  const auto is_compass = [](char letter) {
    return std::string_view("NSEW").find(letter) != std::string_view::npos;
  };
  const char hemisphere = is_compass(text.front()) ? text.front() : text.back();
  if (is_compass(hemisphere)) {
    text = is_compass(text.front()) ? text.substr(1) : text.substr(0, text.size() - 1);
  } else if (text.find("°") == std::string_view::npos) {
    return std::nullopt;
  }
  std::string plain(text);
  for (const std::string_view mark : {"°", "º", "′", "″", "’", "”", "'", "\""}) {
    for (Index at = 0; (at = plain.find(mark, at)) != std::string::npos;) plain.replace(at, mark.size(), " ");
  }
  std::replace(plain.begin(), plain.end(), ',', '.');
  Texts parts = split(plain, ' ');
  std::erase(parts, "");
  if (parts.empty() || parts.size() > 3) return std::nullopt;
  double angle = 0;
  double unit = 1;
  for (const std::string& part : parts) {
    const std::optional<double> number = parse_number(part);
    if (!number || (unit < 1 && (*number < 0 || *number > 60))) return std::nullopt;
    angle += unit * std::abs(*number);
    unit /= 60;
  }
  return parts[0].starts_with('-') || hemisphere == 'S' || hemisphere == 'W' ? -angle : angle;
}

// Of a number such as 35,384, the mark is decimal if the column shows it to be, or if all such are degrees
// then.
char likely_decimal(const Sheet& sheet, Index column) {
  bool could_be_degrees = true;
  for (Index row = 0; row < sheet.rows(); ++row) {
    const std::string_view text = sheet.cell(row, column);
    if (text.find_first_of(".,") == std::string_view::npos) continue;
    const Numeral numeral = read_numeral(text);
    if (numeral.with_point.has_value() != numeral.with_comma.has_value())
      return numeral.with_point ? '.' : ',';
    if (numeral.with_comma && std::abs(*numeral.with_comma) > most_degrees) could_be_degrees = false;
  }
  return could_be_degrees ? ',' : '.';
}

void read_axis(const Sheet& sheet, Index column, Reading& reading, double Point::*axis, Points& places) {
  std::vector<Index> unread;
  char decimal = reading.decimal;
  for (Index row = 0; row < sheet.rows(); ++row) {
    const std::string_view text = sheet.cell(row, column);
    places[row].*axis = reading.decimal == ',' ? NAN : plain_number(text);
    if (!std::isnan(places[row].*axis)) continue;
    std::optional<double> number = reading.decimal == ',' ? std::nullopt : parse_number(text);
    if (!number && !is_missing(text)) {
      const Numeral numeral = read_numeral(text);
      if (numeral.is_ambiguous() && decimal == 0) decimal = likely_decimal(sheet, column);
      number = numeral.with_comma && (decimal == ',' || !numeral.with_point) ? numeral.with_comma
                                                                             : numeral.with_point;
      if (!number) number = angle_in(text);
      if (!number) unread.push_back(row);
    }
    places[row].*axis = number.value_or(NAN);
  }
  sheet.warn_of_unread(unread, column, "a coordinate", reading.warnings);
}

}  // namespace

Points read_places(const Sheet& sheet, Index x, Index y, Reading& reading) {
  Points places(sheet.rows());
  read_axis(sheet, x, reading, &Point::x, places);
  read_axis(sheet, y, reading, &Point::y, places);
  return places;
}

}  // namespace cli::records
