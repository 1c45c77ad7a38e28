// Lagrangian relaxation of "each job once": a relaxed schedule may use a job any number of times,
// and earns its price each time. Its least cost plus all the prices is a lower bound, since a true
// schedule is one of them and earns just that. Any prices are valid; these make the bound high.
#pragma once

#include <functional>
#include <vector>

namespace wright {

class Run;

namespace sequencing {

// Returns the least cost less earnings, and counts how often that schedule uses each job.
using Relaxation = std::function<double(const std::vector<double>& prices, std::vector<int>& uses)>;

// Ends early once the bound is within `enough` of `goal`, the cost of a known schedule.
std::vector<double> find_prices(int jobs, const Relaxation&, int rounds, double goal, double enough,
                                const Run&);

}  // namespace sequencing
}  // namespace wright
