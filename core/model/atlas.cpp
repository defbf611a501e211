#include "model/atlas.hpp"

namespace hironaka {

int Chart::dimension() const { return ring.variable_count() - static_cast<int>(relations.size()); }

}  // namespace hironaka
