#include "lemmas/claims.hpp"

namespace hironaka::lemmas {

const std::vector<Claim>& all_claims() {
  constexpr bool is_false = true;
  static const std::vector<Claim> claims{
      {"blowup-d", "one blow-up: d' <= G(n,d,mu)", {"c_G"}},
      {"blowup-n", "one blow-up: n' <= 2n"},
      {"blowup-l", "one blow-up: l' <= l + n, where l counts u, g and f"},
      {"blowup-l-gluing", "one blow-up: l' <= l + n, where l counts gluing maps too", {}, is_false},
      {"blowup-q", "one blow-up: q' <= nq"},
      {"order", "ord N(I) <= M(d,n)", {"c_M"}},
      {"derivative-degree", "a derivation adds at most n*d2 to the degree"},
      {"marking", "mu(O) <= mu*order and mu(J) <= (mu*order)!"},
      {"degree-J", "deg J <= (mu*order)!*n*d; without H, deg J <= B(d,n)", {}, is_false},
      {"degree-contact", "a maximal contact has degree <= order*n*d"},
      {"count-D", "D^i I has <= (n+1)^i*l generators on X"},
      {"count-D-ambient", "D^i I has <= (n+1)^i*l generators on C^n", {}, is_false},
      {"count-O", "O(I) has <= L_O(l,mu) generators"},
      {"count-H", "H(I) has <= L_H(l,mu,n) generators"},
      {"count-C", "C(I) has <= L_C(l,mu,n) generators", {}, is_false},
      {"count-J", "J has <= F(d,n,mu,l) generators", {"c_M"}},
      {"count-contacts", "there are <= l*C(d,n) neighbourhoods of maximal contact", {"c_M"}},
      {"depth", "a path in the tree has <= 2m edges"},
      {"rounds-1a", "a node has <= m edges 1a"},
      {"rounds-2a", "the order falls with each edge 2a, so a node has <= order of them"},
      {"monomial-total", "Step 2b on x^a takes <= |a| blow-ups in all", {}, is_false},
      {"monomial-chain", "Step 2b on x^a takes <= |a| blow-ups over any one point"},
      {"blbar-l", "after t blow-ups l' <= l + 2^(t-1)*n, by the recursion", {}, is_false},
      {"blbar-q", "after t blow-ups q' <= (2^(t+1)-1)*n^t*q, by the recursion", {}, is_false},
      {"total", "the peak of a subtree is <= Gamma of its entry", {"c_D", "c_G", "c_L", "c_M"}},
  };
  return claims;
}

}  // namespace hironaka::lemmas
