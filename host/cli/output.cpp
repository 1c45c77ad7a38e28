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

void deliver_beside(const std::string& path, const std::function<std::string()>& content,
                    const std::function<void()>& write_result) {
  const bool goes_first = !path.empty() && !is_standard_output(path);
  try {
    if (goes_first) deliver(path, content());
  } catch (const InputError&) {
    write_result();
    throw;
  }
  write_result();
  if (!path.empty() && !goes_first) deliver(path, content());
}

void Output::declare_tables(Arguments& arguments) {
  arguments.flag("--csv", csv, "Write the result as CSV");
  arguments.flag("--latex", latex, "Write the result as a LaTeX table");
}

void Output::choose_format(const std::vector<Format>& offered) {
  if ((csv && json) || (latex && (csv || json)))
    throw InputError("--csv, --latex and --json exclude each other");
  std::optional<Format> asked;
  if (json || csv || latex) asked = json ? Format::kJson : csv ? Format::kCsv : Format::kLatex;
  format = format_for(file, offered, asked);
}

void Output::declare(Arguments& arguments) {
  arguments.flag("--json", json, "Write the result as JSON");
  arguments.output_file("-o,--output", file,
                        "Write the result to this file, in the format that its name asks for");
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
