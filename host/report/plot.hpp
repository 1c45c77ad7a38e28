#pragma once

#include "host/report/svg.hpp"

namespace wright {

struct PlotLine {
  std::string label;
  std::size_t colour;
  std::vector<std::pair<double, double>> points;
};

struct Plot {
  static constexpr double kWidth = 560;
  static constexpr double kHeight = 300;

  std::string title;
  std::string x_label;
  std::string y_label;
  std::vector<PlotLine> lines = {};
  bool logarithmic = false;  // the y axis; such a plot also marks its points
  std::vector<std::string> x_names =
      {};  // if x is 0, 1, 2 and so on for these; it marks its points too

  Svg draw() const;
};

}  // namespace wright
