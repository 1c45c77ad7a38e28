// Each study prints one table. Ratios compare rows that were measured in the same run.
#pragma once

#include <fmt/core.h>

#include <functional>

#include "host/report/table.hpp"
#include "host/study/generate.hpp"
#include "wright/wright.hpp"

namespace wright::bench {

void composition_enumeration();
void single_batch_sizes();
void published_search();
void two_machines();
void five_machines();
void heuristic_times();
void single_machine();
void taillard();
void batch_flow_shops();
void partial_forgetting();
void published_batches();
void flexible_flow_shop();
void shapes();
void large_shops();
void sequencing();
void sequencing_sizes();
void landscapes();
void lists();
void fronts();
void large_files();
void ranks();
void census();

// A file of data/, with fields overridden as by --set.
Instance load(const std::string& relative, Overrides = {});
std::vector<Instance> taillard_instances(const std::vector<int>& numbers, const Overrides& = {});
std::vector<int> ten_from(int first);
// The least of several timings: other work on the machine only ever adds.
double least_seconds(int repeats, const std::function<void()>& action);
// Throws unless two methods found the same optimum.
void require_agreement(double a, double b);
void print(const Rows&);

// Solves groups of instances, and prints a row for each group as it ends.
class ProofTable {
 public:
  ProofTable();
  void add(const std::string& label, const std::vector<Instance>&, double time_limit,
           int threads = 2);
};

}  // namespace wright::bench
