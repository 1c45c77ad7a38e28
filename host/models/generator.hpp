// Seeded random instances. A model's generator writes its fields as JSON text.
#pragma once

#include <fmt/format.h>

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "host/problem/random.hpp"

namespace wright {

// Which of a model's sizes these are is the model's to say.
struct Sizes {
  int jobs = 0;
  int parts = 0;
  int machines = 0;
  int operators = 0;
  int workers = 0;
  int stages = 0;
  // Of the normal times, in the models that order jobs.
  int least_time = 1;
  int most_time = 100;
};

// A field and the values that a paper's experiment gives it.
struct GridAxis {
  std::string_view field;
  std::vector<double> values;
};

struct Generator {
  Sizes usual;  // 0 for those that the model does not have
  // The members of a JSON object, apart from the model's name and the grid's fields.
  std::string (*draw)(const Sizes&, Random&) = nullptr;
  std::vector<GridAxis> grid = {};
};

// Draws in order; the arguments of one call would be drawn in an order that compilers choose.
inline std::string json_list(int count, const std::function<std::string()>& item) {
  std::string text = "[";
  for (int i = 0; i < count; ++i) text += (i == 0 ? "" : ",") + item();
  return text + "]";
}

// Whole numbers from `low` to `high`, divided by `scale`.
inline std::string random_list(Random& random, int count, int low, int high, double scale = 1) {
  return json_list(count, [&] { return fmt::to_string(random.between(low, high) / scale); });
}

inline std::string random_matrix(Random& random, int rows, int columns, int low, int high) {
  return json_list(rows, [&] { return random_list(random, columns, low, high); });
}

}  // namespace wright
