// One machine or a flow shop under any objective, release dates and formula:
// docs/models/sequencing.md.
#pragma once

#include <array>

#include "host/io/formula.hpp"
#include "host/models/sequences.hpp"

namespace wright::sequencing {

// The first five are in the order of single_machine::Objective.
enum Criterion : std::uint8_t {
  kMakespan,
  kTotalCompletion,
  kWeightedCompletion,
  kMaxLateness,
  kTotalTardiness,
  kMaxTardiness,
  kWeightedTardiness,
  kTardyJobs,
  kWeightedTardyJobs,
  kCriteria
};

struct Goal {
  std::array<double, kCriteria> factors = {};

  // The criterion, if it is the whole objective.
  std::optional<Criterion> only() const;
  bool has_weights() const {
    return factors[kWeightedCompletion] + factors[kWeightedTardiness] +
               factors[kWeightedTardyJobs] >
           0;
  }
  bool has_due_dates() const {
    return std::accumulate(factors.begin() + kMaxLateness, factors.end(), 0.0) > 0;
  }
  std::string describe() const;
};

struct Shop {
  Matrix times;                     // p, by machine and job
  std::vector<double> total_times;  // P, by machine
  Goal goal;
  // Each is empty if the instance does not need it.
  std::vector<double> release_dates, due_dates, weights;
  Formula formula;
  Matrix job_parameters, machine_parameters;
  // What A sums, which the built-in curve of single-machine may change.
  std::vector<double> work_weights;  // by position; empty for all 1
  bool weighs_normal_work = false;

  int jobs() const { return static_cast<int>(times.front().size()); }
  int machines() const { return static_cast<int>(times.size()); }
  double release(int job) const { return release_dates.empty() ? 0 : release_dates[job]; }
  double due_date(int job) const { return due_dates.empty() ? 0 : due_dates[job]; }
  double weight(int job) const { return weights.empty() ? 1 : weights[job]; }
  double work_weight(int position) const {
    return work_weights.empty() ? 1 : work_weights[position];
  }
};

// Adds the fields that both models share after a model's own, whose order its fingerprints depend
// on.
std::vector<std::string_view> with_its_fields(std::vector<std::string_view> own);

// Leaves the formula empty if there is no `actual_time`.
Shop read_shop(const Field&, Matrix times);
// Of a model's built-in learning. Besides the usual names it may use S, the share of work left.
void set_formula(Shop&, std::string_view text);
Outline outline_of(const Shop&);

Evaluation evaluate(const Shop&, const Solution&);
// The pace at each position, if every time is p times that, and it never rises.
std::optional<std::vector<double>> falling_paces(const Shop&);

std::unique_ptr<Problem> make_problem(Shop, Outline);
// Searches with `fast`, a problem that is the same but for the spelling of its times.
std::unique_ptr<Problem> make_tabulated_problem(Shop, std::unique_ptr<Problem> fast);

}  // namespace wright::sequencing
