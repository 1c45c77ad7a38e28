#include "host/search/questions/findings.hpp"

#include <algorithm>

namespace wright {
namespace {

using Kept = decltype(Findings::kept);

bool offer_to_list(Kept& kept, Found found, std::uint64_t most) {
  if (kept.size() >= most && !ByLevelAndKey{}(found, *kept.rbegin())) return false;
  const bool is_new = kept.insert(std::move(found)).second;
  if (kept.size() > most) kept.erase(std::prev(kept.end()));
  return is_new;
}

// Of two solutions at the same levels, the one with the lower key stays.
bool offer_to_front(Kept& kept, Found found) {
  const auto stands_for = [](const Found& a, const Found& b) {
    const ValuePair mine = levels_of(a.values);
    const ValuePair other = levels_of(b.values);
    return mine == other ? a.key <= b.key
                         : mine.first <= other.first && mine.second <= other.second;
  };
  if (std::ranges::any_of(kept, [&](const Found& each) { return stands_for(each, found); }))
    return false;
  std::erase_if(kept, [&](const Found& each) { return stands_for(found, each); });
  kept.insert(std::move(found));
  return true;
}

}  // namespace

bool Findings::offer(const Question& question, Found found) {
  return question.is_list() ? offer_to_list(kept, std::move(found), question.most_kept())
                            : offer_to_front(kept, std::move(found));
}

void Findings::add(const Question& question, const Findings& other) {
  for (const Found& found : other.kept) offer(question, found);
  count += other.count;
  distribution.add(other.distribution);
}

ListEnd ListEnd::of(const Question& question, const Findings& findings) {
  if (!question.is_list() || findings.kept.size() < question.most_kept()) return {};
  const Found& last = *findings.kept.rbegin();
  const double level = kernels::level_of(last.values.first);
  // The grid changes at a power of two, so each side asks for its own width.
  const double step = kernels::level_width(level) / 4;
  return {level - kernels::level_width(level - step) / 2,
          level + kernels::level_width(level + step) / 2, last.key};
}

double ListEnd::limit_for(const Path& start) const {
  return comes_after(start, key) ? ties_from : ties_to;
}

bool comes_after(const Path& start, const Path& key) {
  const auto [mine, other] = std::ranges::mismatch(start, key);
  return mine != start.end() && other != key.end() && *mine > *other;
}

}  // namespace wright
