#pragma once

#include "kernels/models/sequencing/one_machine.hpp"
#include "kernels/models/sequencing/sequencer.hpp"
#include "kernels/simd/screen.hpp"

namespace wright::kernels {

// For a formula that does not use the start time.
Screen<PlainSequencer> sequencing_screen();
Screen<OneMachine> one_machine_screen();

}  // namespace wright::kernels
