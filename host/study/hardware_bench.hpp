// The same work on each back end, at growing sizes.
#pragma once

#include <array>

#include "wright/wright.hpp"

namespace wright {

// One scalar thread, one vector thread, all threads, the GPU.
inline constexpr std::array kBenchPaths = {"scalar", "vector", "threads", "cuda"};

struct BenchTiming {
  double seconds;
  std::uint64_t work;  // solutions scored, or nodes
  bool finished;       // else the time limit stopped it, and only its rate counts

  double rate() const { return static_cast<double>(work) / seconds; }
};

struct BenchRow {
  int size;
  std::optional<double> objective;
  std::array<std::optional<BenchTiming>, kBenchPaths.size()> paths;

  // Over the scalar path: by time where both finished, and by rate otherwise.
  std::optional<double> speed_up(std::size_t path) const;
};

struct BenchSeries {
  std::string model;
  std::string method;
  std::string size_name;
  bool has_vector_kernel;
  std::vector<BenchRow> rows;

  // From here on the GPU is faster than every CPU path.
  std::optional<int> gpu_wins_from() const;
};

struct BenchRequest {
  std::vector<std::string> models;  // empty: all
  double seconds = 0.5;             // for one run, at most
  Options options;
  std::function<void(const std::string&)> on_progress;
};

struct BenchReport {
  std::string no_gpu;  // why the cuda path was not measured; empty if it was
  std::vector<BenchSeries> series;
};

// It is an internal error if two paths disagree on an answer.
BenchReport compare_back_ends(const BenchRequest&);

}  // namespace wright
