#pragma once

#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <unordered_map>

#include "algebra/polynomial.hpp"

namespace hironaka {

// Remembers factorisations, Gröbner bases and tests for points, since neighbouring charts ask for
// the same ones. It changes no result. Safe to share between threads.
class Memo {
 public:
  struct Question {
    Polynomials polynomials;
    std::vector<std::int64_t> settings;
    friend bool operator==(const Question&, const Question&) = default;
  };

  struct Verdict {
    bool has_point = false;
    std::int64_t groebner_bases = 0;  // that it took
  };

  // Forgets everything when it is full.
  template <typename Answer>
  class Table {
   public:
    Answer recall(Question question, const std::function<Answer()>& compute) {
      {
        const std::lock_guard lock(mutex_);
        if (const auto known = answers_.find(question); known != answers_.end())
          return known->second;
      }
      Answer answer = compute();
      const std::lock_guard lock(mutex_);
      if (terms_ > most_terms) {
        answers_.clear();
        terms_ = 0;
      }
      for (const Polynomial& f : question.polynomials) terms_ += f.term_count();
      answers_.emplace(std::move(question), answer);
      return answer;
    }

   private:
    struct Hash {
      std::size_t operator()(const Question& question) const {
        std::size_t hash = 0;
        for (const Polynomial& f : question.polynomials) hash = hash * 31 + f.hash();
        return hash;
      }
    };
    static constexpr std::size_t most_terms = 50'000;

    std::mutex mutex_;
    std::unordered_map<Question, Answer, Hash> answers_;
    std::size_t terms_ = 0;  // in the questions
  };

  Table<std::vector<Factor>> factors;
  Table<std::optional<Polynomials>> bases;
  Table<Verdict> points;

  // The memo of this thread, or null.
  static Memo* current() noexcept { return current_; }

 private:
  friend class MemoScope;
  static constinit inline thread_local Memo* current_ = nullptr;
};

// While it lives, the algebra on this thread uses the memo.
class MemoScope {
 public:
  explicit MemoScope(Memo& memo) noexcept : outer_(std::exchange(Memo::current_, &memo)) {}
  ~MemoScope() { Memo::current_ = outer_; }
  MemoScope(const MemoScope&) = delete;
  MemoScope& operator=(const MemoScope&) = delete;

 private:
  Memo* outer_;
};

}  // namespace hironaka
