#include <map>
#include <memory>
#include <mutex>

#include "algebra/term_block.hpp"
#include "hironaka/errors.hpp"

namespace hironaka {
namespace {

// Contexts are never freed, so that a polynomial may outlive any other object.
const RingContext* shared_context(int variable_count, std::uint64_t characteristic) {
  static std::mutex mutex;
  static auto* const contexts = new std::map<std::pair<int, std::uint64_t>, RingContext>;
  const std::lock_guard lock(mutex);
  const auto [place, is_new] = contexts->try_emplace({variable_count, characteristic});
  RingContext& context = place->second;
  if (is_new) {
    context.variable_count = variable_count;
    context.characteristic = characteristic;
    if (characteristic == 0) {
      fmpq_mpoly_ctx_init(&context.rational, variable_count, ORD_DEGREVLEX);
    } else {
      nmod_mpoly_ctx_init(&context.modular, variable_count, ORD_DEGREVLEX, characteristic);
    }
    make_permanent_polynomials(context);
  }
  return &context;
}

}  // namespace

Ring::Ring(int variable_count, std::uint64_t characteristic) {
  if (variable_count < 1) throw BrokenInvariant("a ring needs a variable");
  if (variable_count == 1 && characteristic == 0) {
    static const Facts* const default_context = shared_context(1, 0);
    facts_ = default_context;
  } else {
    facts_ = shared_context(variable_count, characteristic);
  }
}

const Packing& packing(Ring ring, flint_bitcnt_t bits) {
  if (bits > FLINT_BITS) exponent_overflow();
  auto& slot = Flint::context(ring).packings[bits];
  const Packing* known = slot.load(std::memory_order_acquire);
  if (known != nullptr) return *known;
  const mpoly_ctx_struct* layout = layout_of(ring);
  const auto in_word = static_cast<slong>(FLINT_BITS / bits);
  const slong count = ring.variable_count();  // the degree is the field after the variables'
  auto made = std::make_unique<Packing>(
      Packing{.bits = bits,
              .stride = mpoly_words_per_exp_sp(bits, layout),
              .mask = ~ulong{0} >> (FLINT_BITS - bits),
              .tops = mpoly_overflow_mask_sp(bits),
              .degree = {count / in_word, count % in_word * static_cast<slong>(bits)}});
  for (int j = 0; j < count; ++j) {
    Packing::Field& field = made->fields.emplace_back();
    mpoly_gen_monomial_offset_shift_sp(made->generators.emplace_back(made->stride).data(),
                                       &field.word, &field.shift, j, bits, layout);
  }
  made->comparison_mask.resize(made->stride);
  mpoly_get_cmpmask(made->comparison_mask.data(), made->stride, bits, layout);
  return slot.compare_exchange_strong(known, made.get()) ? *made.release() : *known;
}

bool is_prime(std::uint64_t number) {
  // GMP's test starts with Baillie–PSW, which is exact below 2^64, and needs no table of primes.
  return mpz_probab_prime_p(mpz_class(number).get_mpz_t(), 25) != 0;
}

ulong residue(const mpq_class& value, Ring ring) {
  const ulong prime = ring.characteristic();
  const ulong numerator = mpz_fdiv_ui(value.get_num_mpz_t(), prime);
  const ulong denominator = mpz_fdiv_ui(value.get_den_mpz_t(), prime);
  if (denominator == 0) {
    throw BadInput("the characteristic " + std::to_string(prime) + " divides the denominator of " +
                   value.get_str());
  }
  return nmod_div(numerator, denominator, fp_context(ring)->mod);
}

}  // namespace hironaka
