// The processes that share one search. The base class is a process alone.
#pragma once

#include <string>
#include <vector>

#include "host/problem/threads.hpp"

namespace wright {

class Team {
 public:
  virtual ~Team() = default;

  virtual int rank() const { return 0; }
  virtual int size() const { return 1; }
  virtual Seat seat() const { return {}; }
  bool leads() const { return rank() == 0; }

  // Every rank calls it, and gets every rank's message.
  virtual std::vector<std::string> all_gather(const std::string& message) { return {message}; }
  // Both ranks call it, each naming the other, and get the other's message.
  virtual std::string trade(int /*partner*/, const std::string& message) { return message; }

  std::string from_leader(const std::string& message) {
    return all_gather(leads() ? message : "").front();
  }
};

}  // namespace wright
