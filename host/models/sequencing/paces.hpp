// Fits kernels::Paces below a formula.
#pragma once

#include "host/models/sequencing/analysis.hpp"
#include "kernels/models/sequencing/sequencer_search.hpp"

namespace wright::sequencing {

kernels::Paces fit_paces(const Shop&, const std::vector<Envelope>&, TableStore&);

}  // namespace wright::sequencing
