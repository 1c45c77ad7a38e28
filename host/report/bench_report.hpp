// The timings of `wright bench`, and how they are printed.
#pragma once

#include <array>

#include "host/report/hardware.hpp"
#include "wright/wright.hpp"

namespace wright {

// One scalar thread, one vector thread, all threads, the GPU.
inline constexpr std::array kBenchPaths = {"scalar", "vector", "threads", "cuda"};
inline constexpr std::size_t kCudaPath = 3;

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
  std::string instance = {};  // its name, if it is the user's own

  std::string title() const { return (instance.empty() ? model : instance) + ", " + method; }

  // From here on the GPU is faster than every CPU path.
  std::optional<int> gpu_wins_from() const;
};

struct BenchReport {
  Hardware hardware;
  std::string no_gpu;  // why the cuda path was not measured; empty if it was
  std::vector<BenchSeries> series;
  int threads = 0;  // of the path `threads`
};

std::string bench_text(const BenchReport&);
std::string bench_json(const BenchReport&);
std::string bench_svg(const BenchReport&);

}  // namespace wright
