#pragma once

#include "kernels/models/single_machine/single_machine.hpp"
#include "kernels/simd/screen.hpp"

namespace wright::kernels {

Screen<SingleMachine> single_machine_screen();

}  // namespace wright::kernels
