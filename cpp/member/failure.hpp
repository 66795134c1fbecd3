// How near a state is to failure, and what made a load fall.
#pragma once

#include "member/balance.hpp"

namespace ferrolith::member {

// The nearest of: crushing, rupture, an anchor's strength, and the end of a branch coming loose.
Margin margin_of(Bar& bar, const Balance& balance);

// What softened most between the state `before` and the bar's own: bond or concrete.
// Limit::none if nothing did.
Limit softening_since(Bar& bar, const State& before);

}  // namespace ferrolith::member
