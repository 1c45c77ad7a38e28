// The flags that several commands share. Hides CLI11, which is slow to compile, from the commands.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "host/api/sweep.hpp"
#include "host/io/option_values.hpp"
#include "host/search/workers/team.hpp"
#include "wright/wright.hpp"

namespace CLI {
class App;
}

namespace wright::cli {

// Declares one command's arguments. The targets must outlive the parsing.
class Arguments {
 public:
  using Take = std::function<void(const std::string&)>;

  Arguments(CLI::App& command, Team& team) : command_(command), team_(team) {}

  Team& team() const { return team_; }

  void positional(const char* name, std::string& target, const char* help);
  void positionals(const char* name, std::vector<std::string>& target, const char* help);
  void optional_positionals(const char* name, std::vector<std::string>& target, const char* help);
  void flag(const char* name, bool& target, const char* help);
  // `take` is called once for each use; an InputError from it is given the option's name.
  void option(const std::string& name, const char* value_name, Take take, const char* help);
  void repeatable(const char* name, const char* value_name, Take take, const char* help);
  // The same, and one use may have several values.
  void several(const char* name, const char* value_name, Take take, const char* help);
  void text(const char* name, const char* value_name, std::string& target, const char* help);
  void output_file(const char* name, std::string& target, const char* help);
  void svg_file(const char* name, std::string& target, const char* help);
  void examples(const char* lines);

  void overrides(Overrides&);
  void sweep(Sweep&);
  void reading(ReadOptions&);
  void searching(Options&);

 private:
  CLI::App& command_;
  Team& team_;
};

}  // namespace wright::cli
