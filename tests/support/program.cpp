#include "tests/support/program.hpp"

#include <sys/wait.h>

#include <fstream>
#include <sstream>

namespace wright::test {

std::vector<Json> Outcome::json_lines() const {
  std::vector<Json> lines;
  std::istringstream text(out);
  for (std::string line; std::getline(text, line);) lines.push_back(Json::parse(line));
  return lines;
}

Shell::Shell() {
  std::string pattern = std::filesystem::temp_directory_path() / "wright-test-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("no temporary folder");
  folder_ = pattern;
  std::filesystem::create_directory_symlink(source_path("data"), folder_ / "data");
}

Shell::~Shell() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

Outcome Shell::run(const std::string& command) const {
  write(".command", command);
  const std::string line = "cd '" + folder_.string() +
                           "' && PATH='" WRIGHT_BINARY_DIR
                           "':$PATH bash .command </dev/null >.out 2>.err";
  const int status =
      std::system(line.c_str());  // NOLINT(bugprone-command-processor,concurrency-mt-unsafe)
  return {WEXITSTATUS(status), read(".out"), read(".err")};
}

std::string Shell::refused(const std::string& command) const {
  const Outcome outcome = run(command);
  EXPECT_EQ(outcome.exit_code, 2) << command << '\n' << outcome.err;
  EXPECT_EQ(outcome.out, "") << command;
  return outcome.err;
}

void Shell::write(const std::string& name, const std::string& content) const {
  std::ofstream(folder_ / name, std::ios::binary) << content;
}

std::string Shell::read(const std::string& name) const {
  std::ostringstream content;
  content << std::ifstream(folder_ / name, std::ios::binary).rdbuf();
  return content.str();
}

}  // namespace wright::test
