#include "host/cli/output.hpp"

#include <unistd.h>

#include <cstdio>
#include <system_error>

#include "host/io/files.hpp"

namespace wright::cli {
namespace {

bool is_standard_output(const std::string& path) {
  return path.empty() || path == "-" || path == "/dev/stdout";
}

}  // namespace

void tell(std::string_view message) {
  const char* clear_progress = isatty(STDERR_FILENO) != 0 ? "\r\x1b[K" : "";
  const std::string line = clear_progress + ("wright: " + std::string(message)) + "\n";
  static_cast<void>(std::fputs(line.c_str(), stderr));
}

void deliver(const std::string& path, std::string_view content) {
  if (!is_standard_output(path)) return write_whole(path, content);
  if (std::fwrite(content.data(), 1, content.size(), stdout) != content.size() ||
      std::fflush(stdout) != 0)
    throw InputError("standard output cannot be written: " +
                     std::generic_category().message(errno));
}

void Output::declare(Arguments& arguments) {
  arguments.flag("--json", json, "Write JSON");
  arguments.output_file("-o,--output", file, "Write to this file, whole or not at all");
  arguments.flag("-q,--quiet", quiet, "No progress and no warnings");
}

void Output::warn(const std::string& message) {
  if (!quiet && warnings_.insert(message).second) tell("warning: " + message);
}

void Output::append(std::string_view text) {
  if (is_standard_output(file)) return deliver(file, text);
  if (std::error_code ignored; !std::filesystem::is_regular_file(file, ignored)) written_.clear();
  written_ += text;
  try {
    deliver(file, written_);
  } catch (const InputError& error) {
    deliver("-", text);  // it may have taken days
    throw InputError(error.what() + std::string("; the result went to standard output instead"));
  }
}

}  // namespace wright::cli
