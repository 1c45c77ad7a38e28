#include "host/search/workers/hardware.hpp"

#include <hwy/targets.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "wright/wright.hpp"

namespace wright {
namespace {

// A limit on any enclosing group applies too; Slurm sets it on the job, above the step.
std::uint64_t least_limit(const std::filesystem::path& mount, std::filesystem::path group,
                          const char* file) {
  std::uint64_t least = UINT64_MAX;
  for (group = group.relative_path();; group = group.parent_path()) {
    if (std::uint64_t limit = 0; std::ifstream(mount / group / file) >> limit)
      least = std::min(least, limit);
    if (group.empty()) return least;
  }
}

std::uint64_t read_memory_bytes() {
  auto bytes = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::string group = line.substr(line.rfind(':') + 1);
    if (line.starts_with("0::"))
      bytes = std::min(bytes, least_limit("/sys/fs/cgroup", group, "memory.max"));
    if (line.find(":memory:") != std::string::npos)
      bytes = std::min(bytes, least_limit("/sys/fs/cgroup/memory", group, "memory.limit_in_bytes"));
  }
  return bytes;
}

}  // namespace

std::string cpu_name() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    const std::size_t colon = line.find(": ");
    if (line.starts_with("model name") && colon != std::string::npos) return line.substr(colon + 2);
  }
  return "unknown CPU";
}

std::string vector_target() { return hwy::TargetName(hwy::SupportedAndGeneratedTargets().front()); }

std::uint64_t memory_bytes() {
  static const std::uint64_t bytes = read_memory_bytes();
  return bytes;
}

const kernels::cuda::Inventory& gpu_inventory() {
#ifdef WRIGHT_HAS_CUDA
  static const kernels::cuda::Inventory inventory = kernels::cuda::take_inventory();
#else
  static const kernels::cuda::Inventory inventory{{},
                                                  "this build was made without the CUDA Toolkit"};
#endif
  return inventory;
}

std::vector<int> usable_gpus() {
  std::vector<int> usable;
  for (const auto& gpu : gpu_inventory().gpus)
    if (gpu.fault.empty()) usable.push_back(gpu.index);
  return usable;
}

std::vector<int> gpus_for(Seat seat) {
  std::vector<int> mine;
  const std::vector<int> all = usable_gpus();
  const std::size_t stride = std::min<std::size_t>(seat.count, all.size());
  for (std::size_t i = 0; i < all.size(); ++i)
    if (i % stride == seat.index % stride) mine.push_back(all[i]);
  return mine;
}

std::vector<int> require_gpus() {
  if (!gpu_inventory().fault.empty())
    throw BackendUnavailable("the cuda back end is unavailable: " + gpu_inventory().fault);
  return usable_gpus();
}

}  // namespace wright
