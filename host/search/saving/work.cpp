#include "host/search/saving/work.hpp"

#include <algorithm>
#include <span>

namespace wright {

void NodePacker::operator()(const OpenNode& node) {
  const auto rest = std::ranges::mismatch(node.path, previous_).in1;
  write_(rest - node.path.begin(), std::span(rest, node.path.end()), node.bound);
  previous_ = node.path;
}

void unpack_nodes(const Work& work, const std::function<void(const std::vector<OpenNode>&)>& take) {
  constexpr std::size_t kBatch = 20'000;
  ByteReader read(work.nodes);
  std::vector<OpenNode> batch;
  Path path;
  while (!read.at_end()) {
    path.resize(std::min(read.next<std::size_t>(), path.size()));
    std::ranges::copy(read.next<Path>(), std::back_inserter(path));
    batch.push_back({path, read.next<double>()});
    if (batch.size() < kBatch && !read.at_end()) continue;
    take(batch);
    batch.clear();
  }
}

}  // namespace wright
