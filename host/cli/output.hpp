// Where a command's results and messages go.
#pragma once

#include <set>

#include "host/cli/arguments.hpp"
#include "host/io/file_format.hpp"
#include "host/io/text_writer.hpp"

namespace wright::cli {

// One line on standard error.
void tell(std::string_view message);

// To the file, or to standard output if the path is empty or "-".
void deliver(const std::string& path, std::string_view content);

// Writes a chart or report, if `path` names one, and then the result. The chart goes first, because
// a reader such as `head` may end the program during the result. Its failure does not lose the
// result.
void deliver_beside(const std::string& path, const std::function<std::string()>& content,
                    const std::function<void()>& write_result);

// What a command that reports schedules can write.
inline const std::vector<Format> kResultFormats = {Format::kText, Format::kJson, Format::kCsv,
                                                   Format::kTsv,  Format::kXlsx, Format::kLatex};

struct Output {
  bool json = false;
  bool csv = false;
  bool latex = false;
  Format format = Format::kText;  // once it is chosen
  bool quiet = false;
  std::string file;

  void declare(Arguments&);
  void declare_tables(Arguments&);
  // From the flags and the file's name. Call it before any long work, since it may refuse.
  void choose_format(const std::vector<Format>& offered);
  std::function<void(const std::string&)> warner() {
    return [this](const std::string& message) { warn(message); };
  }
  // Each message once: a fault of the machine strikes every instance of a file.
  void warn(const std::string& message);
  // Adds to the result. A file is rewritten whole each time, so it always holds what is done.
  void append(std::string_view text);
  // The same for a result that comes in pieces, so that standard output need not wait for all.
  void append(const std::function<void(const Sink&)>& write);
  // Warns of a doubt about its meaning.
  Solution take_solution(const Instance&, const std::string& path, std::string_view text);

 private:
  std::string written_;
  std::set<std::string> warnings_;
};

}  // namespace wright::cli
