#include "host/search/questions/distribution.hpp"

#include <algorithm>

#include "kernels/core/question.hpp"

namespace wright {
namespace {

using kernels::BinGrid;
using kernels::optimality_tolerance;

constexpr int kFineBins = 16'384;
constexpr int kUsualBins = 50;
constexpr double kWidestWholeSpan = 4096;

// It depends on the range alone, and a wider range never gets a finer grid.
BinGrid grid_for(double least, double most) {
  const int finest = std::ilogb(std::max({1.0, -least, most})) - 34;
  for (int exponent = std::max(finest, std::ilogb(std::max(most - least, 1e-300)) - 15);;
       ++exponent) {
    BinGrid grid{std::ldexp(1.0, -exponent), 0, 0};
    grid.first = grid.place_of(least);
    grid.count = static_cast<int>(grid.place_of(most)) + 1;
    if (grid.count <= kFineBins) return grid;
  }
}

void add_bins(const Distribution& from, const BinGrid& grid, std::vector<std::uint64_t>& bins) {
  const BinGrid own = grid_for(from.least, from.most);
  const int halvings = std::min(std::ilogb(own.per_width) - std::ilogb(grid.per_width), 62);
  const auto own_first = static_cast<std::int64_t>(own.first);
  const auto first = static_cast<std::int64_t>(grid.first);
  for (int bin = 0; bin < own.count; ++bin)
    bins.at(((own_first + bin) >> halvings) - first) += from.fine_bins.at(bin);
}

double just_above(double value) { return std::nextafter(value, kernels::kInfinity); }

}  // namespace

void Distribution::widen_to(double low, double high) {
  if (low >= least && high <= most) return;
  low = std::min(low, least);
  high = std::max(high, most);
  const BinGrid grid = grid_for(low, high);
  std::vector<std::uint64_t> bins(grid.count);
  if (feasible > 0) add_bins(*this, grid, bins);
  fine_bins = std::move(bins);
  least = low;
  most = high;
  std::erase_if(near_least, [&](const Tally& tally) {
    return tally.value > low + 2 * optimality_tolerance(low);
  });
}

// Chan, Golub and LeVeque (1979).
void Distribution::add_moments(std::uint64_t count, double their_mean, double their_squares) {
  const double distance = their_mean - mean;
  const double share = static_cast<double>(count) / static_cast<double>(feasible + count);
  squares += their_squares + distance * share * static_cast<double>(feasible) * distance;
  mean += distance * share;
  feasible += count;
}

// Rounding to a fraction of the tolerance keeps this list short.
void Distribution::add_near_least(Tally tally) {
  if (tally.value > least + 2 * optimality_tolerance(least)) return;
  const double width = kernels::level_width(tally.value) / 64;
  tally.value = std::round(tally.value / width) * width;
  const auto same = std::ranges::find(near_least, tally.value, &Tally::value);
  if (same == near_least.end())
    near_least.push_back(tally);
  else
    same->count += tally.count;
}

void Distribution::add(kernels::Scores& scores, std::span<const double> ranked) {
  const kernels::Scores::Summary block = scores.summary();
  total += block.solutions;
  if (block.feasible == 0) return;
  widen_to(block.least, block.most);
  const double block_mean = block.sum / static_cast<double>(block.feasible);
  add_moments(block.feasible, block_mean, scores.squares_about(block_mean));
  is_whole = is_whole && scores.are_whole();
  const BinGrid grid = grid_for(least, most);
  fine_bins.resize(grid.count + kernels::kSpareBins);
  scores.count_into(grid, fine_bins.data());
  fine_bins.resize(grid.count);

  const auto count_below = [&](double limit) {
    return limit <= block.least ? 0
           : limit > block.most ? block.feasible
                                : scores.count_below(limit);
  };
  below.resize(2 * ranked.size());
  for (std::size_t i = 0; i < ranked.size(); ++i) {
    below[2 * i] += count_below(ranked[i] - optimality_tolerance(ranked[i]));
    below[2 * i + 1] += count_below(just_above(ranked[i] + optimality_tolerance(ranked[i])));
  }
  const double near = least + 2 * optimality_tolerance(least);
  const std::uint64_t near_count = count_below(near);
  if (near_count == 0) return;
  if (near_count == count_below(just_above(block.least)))
    return add_near_least({block.least, near_count});
  for (const double value : scores.below(near)) add_near_least({value, 1});
}

void Distribution::add(const Distribution& other) {
  total += other.total;
  if (other.feasible == 0) return;
  widen_to(other.least, other.most);
  add_moments(other.feasible, other.mean, other.squares);
  is_whole = is_whole && other.is_whole;
  add_bins(other, grid_for(least, most), fine_bins);
  for (const Tally& tally : other.near_least) add_near_least(tally);
  below.resize(std::max(below.size(), other.below.size()));
  for (std::size_t i = 0; i < other.below.size(); ++i) below[i] += other.below[i];
}

std::uint64_t Distribution::optima() const {
  std::uint64_t count = 0;
  for (const Tally& tally : near_least)
    if (tally.value <= least + optimality_tolerance(least)) count += tally.count;
  return count;
}

Histogram Distribution::histogram(int bins) const {
  if (feasible == 0) return {};
  const BinGrid grid = grid_for(least, most);
  const double fine_width = 1 / grid.per_width;
  const double span = std::round(most) - std::round(least);
  double start = grid.first * fine_width;
  double width = 0;
  if (bins == 0 && is_whole && span <= kWidestWholeSpan && fine_width <= 0.5) {
    bins = static_cast<int>(span) + 1;
    start = std::round(least) - 0.5;
    width = 1;
  } else if (most - least <= optimality_tolerance(least)) {
    bins = std::max(bins, 1);
    start = kernels::level_of(least) - 0.5;
    width = 1;
  } else {
    if (bins == 0) bins = kUsualBins;
    width = std::ceil(1.0 * grid.count / bins) * fine_width;
  }
  Histogram result{.edges = {}, .counts = std::vector<std::uint64_t>(bins)};
  for (int edge = 0; edge <= bins; ++edge) result.edges.push_back(start + edge * width);
  for (int bin = 0; bin < grid.count; ++bin) {
    const double middle = (grid.first + bin + 0.5) * fine_width;
    result.counts[std::clamp<double>((middle - start) / width, 0, bins - 1)] += fine_bins.at(bin);
  }
  return result;
}

}  // namespace wright
