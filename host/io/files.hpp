#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "wright/wright.hpp"

namespace wright {

inline constexpr std::size_t kLargestInputBytes = std::size_t{64} << 20;

inline constexpr const char* kTooLargeForMemory =
    "there is not enough memory to read it; allow the process more, or split the file";

// How messages and results name a path; "-" is standard input.
std::string display_name(const std::filesystem::path&);

// The errors of read_bytes leave naming the file to `naming`.
std::string read_bytes(const std::filesystem::path&, std::size_t limit = kLargestInputBytes);

// Replaces the file in one step, synced to disk, or throws an InputError and leaves it as it was.
void write_whole(const std::filesystem::path&, std::string_view content);
// Refuses now what write_whole would refuse after a long search.
void require_writable(const std::filesystem::path&);

// Runs `action`, and puts `source` in front of any InputError from it.
template <class Action>
auto naming(std::string_view source, Action action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw InputError(std::string(source) + ": " + error.what());
  } catch (const std::bad_alloc&) {
    throw InputError(std::string(source) + ": " + kTooLargeForMemory);
  }
}

}  // namespace wright
