#include "host/study/job_data.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "host/models/sequences.hpp"

namespace wright {
namespace {

// Taillard's (1993): the longest job, or a machine's work between its least head and tail.
double least_makespan(const Matrix& times) {
  std::vector<double> heads(times.front().size());
  std::vector<double> totals = heads;
  for (const std::vector<double>& row : times)
    std::ranges::transform(totals, row, totals.begin(), std::plus{});
  double bound = std::ranges::max(totals);
  for (const std::vector<double>& row : times) {
    const double head = std::ranges::min(heads);
    double tail = bound;
    for (std::size_t job = 0; job < row.size(); ++job)
      tail = std::min(tail, totals[job] - (heads[job] += row[job]));
    bound = std::max(bound, head + std::accumulate(row.begin(), row.end(), 0.0) + tail);
  }
  return bound;
}

Matrix times_of(const Json& document) {
  const Field times = Field(document)["processing_time"];
  constexpr int kAny = 1'000'000;
  return document["model"] == "flow-shop" ? times.matrix({1, kAny, "machine"}, {1, kAny, "job"}, {})
                                          : Matrix{times.numbers({1, kAny, "job"}, {})};
}

}  // namespace

std::string DateShares::suffix() const {
  std::string text;
  for (const auto& [letter, share] :
       {std::pair{'r', release_range}, {'t', tardiness_factor}, {'d', due_range}})
    if (share) text += fmt::format("-{}{}", letter, *share);
  return text;
}

void draw_job_data(Json& document, const DateShares& shares, Random& random) {
  const std::string objective = document.value("objective", Json()).dump();
  const auto lacks = [&](const char* field, const char* part_of_objective) {
    return !document.contains(field) && objective.find(part_of_objective) != std::string::npos;
  };
  const bool draws_due_dates = shares.tardiness_factor || shares.due_range ||
                               lacks("due_date", "tard") || lacks("due_date", "lateness");
  const Matrix times = times_of(document);
  const double length = least_makespan(times);
  const auto date = [&](double low, double high) {
    return std::llround(std::max(length * (low + (high - low) * random.fraction()), 0.0));
  };
  // Potts and Van Wassenhove (1982), counted from the job's release.
  const double centre = 1 - shares.tardiness_factor.value_or(0.4);
  const double spread = shares.due_range.value_or(0.6) / 2;
  Json releases;
  Json due_dates;
  Json weights;
  for (std::size_t job = 0; job < times.front().size(); ++job) {
    const long long release = date(0, shares.release_range.value_or(0));
    releases.push_back(release);
    due_dates.push_back(release + date(centre - spread, centre + spread));
    weights.push_back(random.between(1, 10));
  }
  if (shares.release_range) document["release_date"] = releases;
  if (draws_due_dates) document["due_date"] = due_dates;
  if (lacks("weight", "weighted")) document["weight"] = weights;
}

}  // namespace wright
