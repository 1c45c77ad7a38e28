#include <map>

#include "host/models/sequencing/shop.hpp"

namespace wright::sequencing {

std::vector<int> earlier_twins(const Shop& shop) {
  // Everything that the shop says of a job.
  Matrix rows = shop.times;
  rows.insert(rows.end(), shop.job_parameters.begin(), shop.job_parameters.end());
  rows.insert(rows.end(), {shop.release_dates, shop.due_dates, shop.weights});
  std::map<std::vector<double>, int> last_with;
  std::vector<int> twins;
  for (int job = 0; job < shop.jobs(); ++job) {
    std::vector<double> data;
    for (const std::vector<double>& row : rows)
      if (!row.empty()) data.push_back(row[job]);
    twins.push_back(std::exchange(last_with.try_emplace(data, -1).first->second, job));
  }
  return twins;
}

}  // namespace wright::sequencing
