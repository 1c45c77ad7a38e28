// Python notes a Ctrl-C and acts on it only between its own instructions, which a search has none
// of.
#pragma once

#include <stop_token>

namespace wright::python {

// While one exists, SIGINT also stops its token; Python's handler still runs as usual. Make and
// destroy it while holding the GIL.
class InterruptWatch {
 public:
  InterruptWatch();
  ~InterruptWatch();
  InterruptWatch(const InterruptWatch&) = delete;
  InterruptWatch& operator=(const InterruptWatch&) = delete;

  std::stop_token token() const { return source_.get_token(); }
  void stop() const { source_.request_stop(); }

 private:
  std::stop_source source_;
};

}  // namespace wright::python
