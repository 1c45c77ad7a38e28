#include "host/io/weighted_tardiness.hpp"

#include <algorithm>

#include "host/io/words.hpp"

namespace wright {

std::vector<Document> read_weighted_tardiness(std::string_view text) {
  if (text.size() > 4 << 20 || text.find_first_not_of("0123456789 \t\n") != std::string_view::npos)
    return {};
  std::vector<double> numbers;
  for (const std::string_view word : split(text, " \t\n"))
    numbers.push_back(parse_decimal(word).value_or(0));
  // The size shows in the ranges: times are from 1 to 100 and weights from 1 to 10.
  for (const std::size_t jobs : {40, 50, 100}) {
    std::vector<Document> documents;
    bool fits = numbers.size() % (3 * jobs) == 0;
    for (auto next = numbers.begin(); fits && next != numbers.end();) {
      const auto take = [&](double above, double most) {
        const std::vector<double> list(next, next + static_cast<int>(jobs));
        next += std::ssize(list);
        const auto [least, largest] = std::ranges::minmax(list);
        fits &= most > 100 || (least >= 1 && largest > above && largest <= most);
        return list;
      };
      documents.push_back({{{"model", "single-machine"},
                            {"objective", "weighted-tardiness"},
                            {"processing_time", take(10, 100)},
                            {"weight", take(0, 10)},
                            {"due_date", take(0, kLargestInput)}}});
    }
    if (fits) return documents;
  }
  return {};
}

}  // namespace wright
