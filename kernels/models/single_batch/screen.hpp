#pragma once

#include "kernels/models/single_batch/single_batch.hpp"
#include "kernels/simd/screen.hpp"

namespace wright::kernels {

inline constexpr int kMostScreenedParts = 15;

Screen<SingleBatch> single_batch_screen();
// The part of that screen that keeps every score.
void score_compositions(const SingleBatch&, std::span<const SingleBatch::State>, ScoreBuffer&);

}  // namespace wright::kernels
