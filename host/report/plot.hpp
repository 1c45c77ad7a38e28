#pragma once

#include <algorithm>
#include <cmath>

#include "host/report/svg.hpp"

namespace wright {

struct Axis {
  double from;  // on the page
  double to;
  double low = INFINITY;
  double high = -INFINITY;

  void cover(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
  }

  double place(double value) const {
    return from + (to - from) * (high > low ? (value - low) / (high - low) : 0.5);
  }
};

// Also draws the line along the bottom.
void draw_axis_labels(Svg&, const Axis& x, const Axis& y, std::string_view x_label,
                      std::string_view y_label);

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
