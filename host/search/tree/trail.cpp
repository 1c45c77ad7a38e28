#include "host/search/tree/trail.hpp"

#include <algorithm>

namespace wright {

using kernels::Link;

Link* Trail::extend(int stage, std::size_t count) {
  Stage& links = stages_[stage];
  if (links.count + count > links.capacity) {
    const std::size_t capacity = std::max(links.count + count, links.capacity / 2 * 3);
    kernels::NodeMemory larger = ops_.allocate(capacity * sizeof(Link));
    if (links.count > 0) ops_.copy(larger.get(), links.links.get(), links.count * sizeof(Link));
    links.links = std::move(larger);
    capacity_ += capacity - std::exchange(links.capacity, capacity);
  }
  return reinterpret_cast<Link*>(links.links.get()) +
         std::exchange(links.count, links.count + count);
}

void Trail::forget_from(int stage) {
  const auto first = stages_.lower_bound(stage);
  for (auto it = first; it != stages_.end(); ++it) capacity_ -= it->second.capacity;
  stages_.erase(first, stages_.end());
}

Path Trail::Reader::path_of(Link link) {
  constexpr std::size_t kPageLinks = 256;
  Path path;
  while (link.parent_stage >= 0) {
    path.push_back(link.choice);
    const Stage& stage = trail_.stages_.at(link.parent_stage);
    auto& pages = pages_[link.parent_stage];
    pages.resize((stage.count + kPageLinks - 1) / kPageLinks);
    std::vector<Link>& page = pages.at(link.parent_index / kPageLinks);
    if (page.empty()) {
      const std::size_t first = link.parent_index / kPageLinks * kPageLinks;
      page.resize(std::min(kPageLinks, stage.count - first));
      trail_.ops_.copy(page.data(), &stage.links[first * sizeof(Link)], page.size() * sizeof(Link));
    }
    const Link parent = page.at(link.parent_index % kPageLinks);
    if (parent.parent_stage >= link.parent_stage) throw std::logic_error("the trail has a loop");
    link = parent;
  }
  std::ranges::reverse(path);
  return path;
}

}  // namespace wright
