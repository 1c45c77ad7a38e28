#pragma once

#include "wright/wright.hpp"

namespace wright::cli {

// One line on standard error that rewrites itself, if that is a terminal.
class ProgressLine {
 public:
  explicit ProgressLine(bool quiet);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  void show(const Progress&);
  void show(const std::string& text);

 private:
  bool enabled_;
  bool shown_ = false;
  double shown_at_ = 0;
  std::optional<Progress> first_;  // rates count from here: a resumed search did not start at 0
};

std::string progress_bar(double fraction);

}  // namespace wright::cli
