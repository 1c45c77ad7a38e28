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

  Svg draw() const;
};

}  // namespace wright
