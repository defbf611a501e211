#include <map>
#include <memory>
#include <mutex>

#include "algebra/flint.hpp"
#include "hironaka/errors.hpp"

namespace hironaka {
namespace {

// Contexts are never freed, so that a polynomial may outlive any other object.
const Ring::Context* shared_context(int variable_count, std::uint64_t characteristic) {
  static std::mutex mutex;
  static auto* const contexts = new std::map<std::pair<int, std::uint64_t>, Ring::Context>;
  const std::lock_guard lock(mutex);
  const auto [place, is_new] = contexts->try_emplace({variable_count, characteristic});
  Ring::Context& context = place->second;
  if (is_new) {
    context.variable_count = variable_count;
    context.characteristic = characteristic;
    if (characteristic == 0) {
      fmpq_mpoly_ctx_init(&context.rational, variable_count, ORD_DEGREVLEX);
    } else {
      nmod_mpoly_ctx_init(&context.modular, variable_count, ORD_DEGREVLEX, characteristic);
    }
  }
  return &context;
}

}  // namespace

Ring::Ring(int variable_count, std::uint64_t characteristic) {
  if (variable_count < 1) throw BrokenInvariant("a ring needs a variable");
  if (variable_count == 1 && characteristic == 0) {
    static const Context* const default_context = shared_context(1, 0);
    context_ = default_context;
  } else {
    context_ = shared_context(variable_count, characteristic);
  }
}

const Packing& packing(Ring ring, const mpoly_ctx_struct* layout, flint_bitcnt_t bits) {
  auto& slot = Flint::context(ring).packings[bits];
  const Packing* known = slot.load(std::memory_order_acquire);
  if (known != nullptr) return *known;
  auto made = std::make_unique<Packing>();
  const slong stride = mpoly_words_per_exp_sp(bits, layout);
  for (int j = 0; j < ring.variable_count(); ++j) {
    Packing::Field& field = made->fields.emplace_back();
    mpoly_gen_monomial_offset_shift_sp(made->generators.emplace_back(stride).data(), &field.word,
                                       &field.shift, j, bits, layout);
  }
  made->comparison_mask.resize(stride);
  mpoly_get_cmpmask(made->comparison_mask.data(), stride, bits, layout);
  return slot.compare_exchange_strong(known, made.get()) ? *made.release() : *known;
}

int Ring::variable_count() const { return context_->variable_count; }

std::uint64_t Ring::characteristic() const { return context_->characteristic; }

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
