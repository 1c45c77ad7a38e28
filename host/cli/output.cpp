#include "host/cli/output.hpp"

#include <unistd.h>

#include <cstdio>
#include <system_error>

#include "host/api/solution_text.hpp"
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
  arguments.flag("--json", json, "Write the result as JSON");
  arguments.output_file("-o,--output", file,
                        "Write the result to this file. The file is written whole or not at all");
  arguments.flag("-q,--quiet", quiet, "Show no progress and no warnings");
}

void Output::warn(const std::string& message) {
  if (!quiet && warnings_.insert(message).second) tell("warning: " + message);
}

void Output::append(std::string_view text) {
  append([&](const Sink& sink) { sink(text); });
}

void Output::append(const std::function<void(const Sink&)>& write) {
  if (is_standard_output(file)) return write([&](std::string_view piece) { deliver(file, piece); });
  if (std::error_code ignored; !std::filesystem::is_regular_file(file, ignored)) written_.clear();
  const std::size_t before = written_.size();
  write([&](std::string_view piece) { written_ += piece; });
  try {
    deliver(file, written_);
  } catch (const InputError& error) {
    deliver("-", std::string_view(written_).substr(before));  // it may have taken days
    throw InputError(error.what() + std::string("; the result went to standard output instead"));
  }
}

Solution Output::take_solution(const Instance& instance, const std::string& path,
                               std::string_view text) {
  ParsedSolution parsed =
      naming(display_name(path), [&] { return parse_solution(instance, text); });
  if (parsed.alternative) warn(display_name(path) + ": " + parsed.doubt);
  return std::move(parsed.solution);
}

}  // namespace wright::cli
