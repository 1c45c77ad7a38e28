#pragma once

#include "kernels/models/single_batch/single_batch.hpp"
#include "kernels/simd/screen.hpp"

namespace wright::kernels {

inline constexpr int kMostScreenedParts = 15;

Screen<SingleBatch> single_batch_screen();

}  // namespace wright::kernels
