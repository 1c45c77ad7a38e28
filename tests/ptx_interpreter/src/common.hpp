// Error reporting, settings and bit utilities shared by the whole interpreter.
#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <string>

namespace ptxemu {

using u32 = std::uint32_t;
using u64 = std::uint64_t;
using s64 = std::int64_t;

// Ends the process: an error code could be ignored by the program under test.
[[noreturn]] inline void stop(const std::string& reason) {
  std::fprintf(stderr, "ptxemu: %s\n", reason.c_str());
  std::fflush(nullptr);
  std::_Exit(70);
}

// A mistake made by a device thread. The scheduler catches it, adds where it happened, and stops.
struct Fault : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline int environment_number(const char* name, int otherwise, int maximum = 1'000'000'000) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing sets the environment
  const char* text = std::getenv(name);
  if (!text) return otherwise;
  char* end = nullptr;
  const long value = std::strtol(text, &end, 10);
  if (end == text || *end || value < 0 || value > maximum)
    stop(std::string(name) + " must be a number from 0 to " + std::to_string(maximum));
  return static_cast<int>(value);
}

enum class RaceCheck { kOff, kOwnKernels, kAllKernels };
enum class ApproxError { kNone, kUp, kDown, kMixed };

struct Settings {
  int devices = environment_number("PTXEMU_DEVICES", 1, 64);
  u64 memory_bytes = u64(environment_number("PTXEMU_MIB", 256)) << 20;
  int architecture = environment_number("PTXEMU_ARCH", 75);
  int seed = environment_number("PTXEMU_SEED", 1);
  RaceCheck races = RaceCheck(environment_number("PTXEMU_RACES", 1, 2));
  ApproxError approx = ApproxError(environment_number("PTXEMU_APPROX", 0, 3));
  bool trace = environment_number("PTXEMU_TRACE", 0, 1);
  bool no_image = environment_number("PTXEMU_NO_IMAGE", 0, 1);
  bool old_driver = environment_number("PTXEMU_OLD_DRIVER", 0, 1);
  // Faults of device 0.
  int failing_call = environment_number("PTXEMU_FAIL_CALL", 0);
  int corrupt_copy = environment_number("PTXEMU_CORRUPT_COPY", 0);
  int stalling_call = environment_number("PTXEMU_STALL_CALL", 0);
};

inline const Settings& settings() {
  static const Settings instance;
  return instance;
}

constexpr u64 low_bits(u64 count) { return count >= 64 ? ~u64{0} : (u64{1} << count) - 1; }
constexpr u64 align_up(u64 value, u64 unit) { return (value + unit - 1) / unit * unit; }

}  // namespace ptxemu
