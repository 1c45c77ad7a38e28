#pragma once

#include "kernels/models/sequencing/sequencer.hpp"
#include "kernels/simd/screen.hpp"

namespace wright::kernels {

// For a formula that uses none of t, A and I.
Screen<PlainSequencer> plain_screen();
Screen<HistorySequencer> history_screen();

}  // namespace wright::kernels
