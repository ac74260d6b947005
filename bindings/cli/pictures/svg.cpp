#include "pictures/svg.hpp"

#include <algorithm>
#include <array>

#include "pictures/page.hpp"

namespace cli {
namespace {

std::string filled(std::string_view colour) { return "fill=\"" + std::string(colour) + '"'; }

std::string tip_of(const std::string& tip) {
  return tip.empty() ? "" : "<title>" + escaped(tip) + "</title>";
}

}  // namespace

std::string colour_of(double share) {
  constexpr std::array<unsigned, 9> stops{0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c,
                                          0x28ae80, 0x5ec962, 0xaddc30, 0xfde725};
  const double place = share > 0 ? std::min(share, 1.0) * 8 : 0;
  const Index low = std::min<Index>(static_cast<Index>(place), 7);
  std::string colour = "#";
  for (const unsigned shift : {16U, 8U, 0U}) {
    const auto level = static_cast<Index>(std::lround(std::lerp(
        stops[low] >> shift & 255U, stops[low + 1] >> shift & 255U, place - static_cast<double>(low))));
    colour.append({"0123456789abcdef"[level / 16], "0123456789abcdef"[level % 16]});
  }
  return colour;
}

Extent::Extent(const Numbers& values) {
  bool first = true;
  for (const double value : values) {
    if (!std::isfinite(value)) continue;
    lowest = first ? value : std::min(lowest, value);
    highest = first ? value : std::max(highest, value);
    first = false;
  }
}

Scale::Scale(const Numbers& values, double from, double to) : from_(from), to_(to) {
  const Extent extent(values);
  const double size = std::max(std::abs(extent.lowest), std::abs(extent.highest));
  const double rough = (size < 1e-300 ? 1 : std::max(extent.width(), size * 1e-4)) / 5;
  const double power = std::pow(10, std::floor(std::log10(rough)));
  const double step = power * (rough > 5 * power ? 10 : (rough > 2 * power ? 5 : (rough > power ? 2 : 1)));
  for (double k = std::floor(extent.lowest / step + 1e-9);
       ticks.size() < 2 || ticks.back() < extent.highest - 1e-9 * step; ++k)
    ticks.push_back(k * step);
}

void Svg::shape(std::string_view name, std::initializer_list<std::pair<const char*, double>> numbers,
                const std::string& rest, const std::string& inside) {
  body_.append("<").append(name);
  for (const auto& [key, number] : numbers)
    body_.append(" ").append(key).append("=\"").append(exact(std::round(100 * number) / 100)).append("\"");
  body_.append(" ").append(rest).append(">").append(inside).append("</").append(name).append(">\n");
}

void Svg::line(Point from, Point to, std::string_view colour, double width) {
  shape("line", {{"x1", from.x}, {"y1", from.y}, {"x2", to.x}, {"y2", to.y}, {"stroke-width", width}},
        "stroke=\"" + std::string(colour) + '"', "");
}

void Svg::box(Point corner, Point size, std::string_view colour, const std::string& tip) {
  shape("rect", {{"x", corner.x}, {"y", corner.y}, {"width", size.x}, {"height", size.y}}, filled(colour),
        tip_of(tip));
}

void Svg::dot(Point centre, double radius, std::string_view colour, const std::string& tip) {
  shape("circle", {{"cx", centre.x}, {"cy", centre.y}, {"r", radius}}, filled(colour), tip_of(tip));
}

void Svg::text(Point place, const std::string& words, std::string_view anchor) {
  shape("text", {{"x", place.x}, {"y", place.y + 4}}, "text-anchor=\"" + std::string(anchor) + '"',
        escaped(words));
}

std::string Svg::markup(double height) const {
  return R"(<svg role="img" viewBox="0 0 )" + exact(sheet_width) + " " + exact(std::ceil(height)) + "\">\n" +
         body_ + "</svg>";
}

}  // namespace cli
