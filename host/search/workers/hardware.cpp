#include "host/search/workers/hardware.hpp"

#include <hwy/targets.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <future>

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

kernels::cuda::Inventory listed_gpus() {
#ifdef WRIGHT_HAS_CUDA
  return kernels::cuda::list_gpus();
#else
  std::error_code ignored;
  return {.fault = "this build was made without the CUDA Toolkit",
          .has_unusable_gpu = std::filesystem::exists("/dev/nvidiactl", ignored)};
#endif
}

void open_gpu([[maybe_unused]] int index) {
#ifdef WRIGHT_HAS_CUDA
  kernels::cuda::open_gpu(index);
#endif
}

const kernels::cuda::Inventory& gpu_inventory() {
  static const kernels::cuda::Inventory tried = [] {
    kernels::cuda::Inventory inventory = listed_gpus();
    for (kernels::cuda::Gpu& gpu : inventory.gpus) {
      try {
        std::async(std::launch::async, open_gpu, gpu.index).get();
      } catch (const std::runtime_error& fault) {
        gpu.fault = fault.what();
      }
    }
    const auto works = [](const kernels::cuda::Gpu& gpu) { return gpu.fault.empty(); };
    if (!inventory.gpus.empty() && std::ranges::none_of(inventory.gpus, works))
      inventory.fault = inventory.gpus.front().fault;
    return inventory;
  }();
  return tried;
}

void require_gpus() {
  if (const std::string fault = listed_gpus().fault; !fault.empty())
    throw BackendUnavailable("the cuda back end is unavailable: " + fault);
}

}  // namespace wright
