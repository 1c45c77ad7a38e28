// Writes SVG elements. Whatever is passed as text stays text.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace wright {

// For XML and HTML, in content and in attributes.
std::string escaped(std::string_view text);
// Round values from `low` to `high`, about `count` of them.
std::vector<double> round_ticks(double low, double high, int count);
// Distinct also to the colour-blind; they repeat after ten.
const char* series_colour(std::size_t index);

class Svg {
 public:
  static constexpr double kCharacterWidth = 7;  // generous, at the usual size

  // `style` is attributes, and never users' text.
  void rect(double x, double y, double width, double height, std::string_view style,
            std::string_view tooltip = {});
  void line(double x1, double y1, double x2, double y2, std::string_view style,
            std::string_view tooltip = {});
  void polyline(const std::vector<std::pair<double, double>>& points, std::string_view colour,
                bool with_dots);
  void text(double x, double y, std::string_view text, std::string_view style = {});
  void define(std::string_view markup) { body_ += markup; }
  // Places another drawing with its top left corner here.
  void embed(double x, double y, const Svg&);

  std::string document(double width, double height, std::string_view title) const;

 private:
  std::string body_;
};

}  // namespace wright
