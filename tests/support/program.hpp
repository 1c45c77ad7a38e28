// Runs the real program from a shell, as a user would.
#pragma once

#include "tests/support/cases.hpp"

namespace wright::test {

struct Outcome {
  int exit_code;
  std::string out;
  std::string err;

  Json json() const { return Json::parse(out); }
  std::vector<Json> json_lines() const;
};

// Shell commands after which no file can grow. ThreadSanitizer would die writing a temporary file.
inline const std::string kFullDisk = "ulimit -f 0; export TMPDIR=/absent; ";

// Each test has an empty folder to itself, with `data` linked into it and the build on its PATH.
class Shell : public testing::Test {
 protected:
  Shell();
  ~Shell() override;

  Outcome run(const std::string& command) const;
  // The standard error of a command that must exit with 2 and print no result.
  std::string refused(const std::string& command) const;
  void write(const std::string& name, const std::string& content) const;
  std::string read(const std::string& name) const;
  std::filesystem::path path_of(const std::string& name) const { return folder_ / name; }

 private:
  std::filesystem::path folder_;
};

}  // namespace wright::test
