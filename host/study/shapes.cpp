#include "host/study/shapes.hpp"

#include "host/io/words.hpp"
#include "wright/wright.hpp"

namespace wright {

std::string draw_shape(std::string_view shape, const Sizes& sizes, Random& random) {
  if (std::ranges::count(kShapes, shape) == 0)
    throw InputError(
        fmt::format("--shape is {}; it must be one of {}", quote(shape), fmt::join(kShapes, ", ")));
  constexpr int kProducts = 4;
  const int long_job = random.below(sizes.jobs);
  std::vector<std::vector<double>> rows(sizes.machines);
  for (int job = 0; job < sizes.jobs; ++job) {
    const int size = random.between(5, 100);
    const int lot = std::array{1, 2, 5, 10, 20, 50}[random.below(6)];
    const auto time = [&](const std::vector<double>& row) -> double {
      if (shape == "job-correlated") return std::round(size * random.between(80, 120) / 100.0);
      if (shape == "lot-sizes") return lot * random.between(1, 9);
      if (shape == "one-long-job")
        return job == long_job ? random.between(250, 350) : random.between(1, 50);
      if (shape == "four-products")
        return job < kProducts ? random.between(1, 99) : row[job - kProducts];
      return random.between(1, 999) / 100.0;
    };
    for (std::vector<double>& row : rows) row.push_back(time(row));
  }
  auto row = rows.begin();
  return R"("processing_time":)" +
         json_list(sizes.machines, [&] { return fmt::format("[{}]", fmt::join(*row++, ",")); });
}

}  // namespace wright
