// Where the targets are, and a value for each as a map.
#pragma once

#include "formats/table.hpp"
#include "pictures/page.hpp"
#include "pictures/svg.hpp"

namespace cli {

struct Degrees {
  explicit Degrees(const Table& targets)
      : longitude(targets.numbers_within("longitude", -180, 360)),
        latitude(targets.numbers_within("latitude", -90, 90)) {}

  Numbers longitude;
  Numbers latitude;
};

// By the columns x and y, or longitude and latitude. Without them it draws bars.
class Map {
 public:
  explicit Map(const Table& targets);

  void draw(Page& page, const std::string& heading, const Texts& names, const Numbers& values,
            const std::string& caption) const;

 private:
  void lay_out(const Numbers& east, const Numbers& north);

  std::vector<Point> places_;  // on the sheet
  Point cell_{};
  bool is_grid_ = false;
  double height_ = 0;
};

}  // namespace cli
