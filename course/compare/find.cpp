#include "course/compare/find.h"

#include <algorithm>
#include <chrono>
#include <memory>
#include <vector>

#include "course/compare/reductions.h"
#include "course/gen/generate.h"
#include "course/run/run.h"
#include "frontend/parse.h"
#include "frontend/print/format.h"
#include "typer/check.h"

namespace aps::compare {
namespace {

// A run that takes more rules proves nothing: it might have ended as the other did.
constexpr std::uint64_t step_limit = 50'000;
// Shrinking may end in a program that no single step improves, so another start is tried.
constexpr std::ptrdiff_t lines_on_a_slide = 12;
constexpr int most_starts = 3;

std::shared_ptr<const Source> as_source(const std::string& text) {
  return std::make_shared<Source>("found", text);
}

// On one line, so that a text's length does not count its layout.
std::string flattened(const std::string& text) {
  std::string line;
  for (const char character : text) {
    const bool is_blank = character == ' ' || character == '\n';
    if (!is_blank || !line.ends_with(' ')) line += is_blank ? ' ' : character;
  }
  return line;
}

class Finder {
 public:
  explicit Finder(const Search& search) : search_(search) {}

  Finding find() {
    Finding finding;
    for (int starts = 0; starts < most_starts && has_time();) {
      const gen::Request request = nth_request(finding.programs_tried++);
      const std::optional<Witness> found =
          separate(flattened(gen::generate(request)), request.edition);
      if (!found) continue;
      ++starts;
      const Witness small = formatted(shrink(*found));
      if (!finding.witness || small.text.size() < finding.witness->text.size()) {
        finding.witness = small;
      }
      if (std::ranges::count(finding.witness->text, '\n') <= lines_on_a_slide) break;
    }
    return finding;
  }

 private:
  bool has_time() const {
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
    return spent.count() < search_.seconds;
  }

  // The periods 2, 3 and 7 share no factor, so every combination comes up.
  gen::Request nth_request(std::uint64_t count) const {
    const bool is_2022 = count % 2 == 1 || search_.dialect.level == Level::Aps1a;
    return {
        .seed = (search_.seed << 32U) + count,
        .edition = search_.dialect.edition.value_or(is_2022 ? Edition::Of2022 : Edition::Of2018),
        .level = search_.dialect.level,
        .size = 4 + (2 * static_cast<int>(count % 7)),
        .ill_typed = count % 3 == 2};
  }

  Dialect dialect_of(Edition edition) const {
    return {.edition = edition, .level = search_.dialect.level};
  }

  run::Outcome outcome_of(const std::string& text, Edition edition,
                          const Variants& variants) const {
    const run::Job job{as_source(text), {run::Engine::Rules, dialect_of(edition), variants}};
    run::Outcome outcome = run::run_by_rules(job, step_limit, search_.memory_bytes);
    if (outcome.error == Code::BadVariant) {
      throw Failure({.code = Code::BadVariant, .message = outcome.message});
    }
    return outcome;
  }

  // A simpler program must show the same thing: it may lose an error, but not gain one.
  static bool is_usable(const run::Outcome& outcome, const run::Outcome* before) {
    if (outcome.is(Category::Limit) || outcome.is(Category::Syntax)) return false;
    return before == nullptr || !outcome.error || outcome.ending() == before->ending();
  }

  std::optional<Witness> separate(const std::string& text, Edition edition,
                                  const Witness* before = nullptr) const {
    const run::Outcome standard = outcome_of(text, edition, {});
    if (!is_usable(standard, before != nullptr ? &before->standard : nullptr)) return std::nullopt;
    const run::Outcome varied = outcome_of(text, edition, search_.variants);
    if (!is_usable(varied, before != nullptr ? &before->varied : nullptr)) return std::nullopt;
    if (!run::differ(standard, varied)) return std::nullopt;
    return Witness{text, edition, standard, varied};
  }

  // The outcomes differ, so one side at least finds the program well typed.
  std::vector<std::string> simpler_than(const Witness& witness) const {
    return reductions(check_types(
        parse(as_source(witness.text), dialect_of(witness.edition)), search_.memory_bytes,
        witness.standard.is(Category::Type) ? search_.variants : Variants{}));
  }

  // A pass goes from the boldest reductions to the least. After a success it does not go back to
  // bolder ones, which have mostly just failed; the next pass does.
  Witness shrink(Witness witness) const {
    for (bool improved = true; improved;) {
      improved = false;
      std::size_t boldest = witness.text.size();
      while (std::optional<Witness> simpler = reduce(witness, boldest)) {
        boldest = witness.text.size() - simpler->text.size();
        witness = std::move(*simpler);
        improved = true;
      }
    }
    return witness;
  }

  std::optional<Witness> reduce(const Witness& witness, std::size_t most_removed) const {
    for (const std::string& text : simpler_than(witness)) {
      if (!has_time()) break;
      if (text.size() + most_removed < witness.text.size()) continue;
      if (std::optional<Witness> simpler = separate(text, witness.edition, &witness))
        return simpler;
    }
    return std::nullopt;
  }

  // It runs again, for the positions of its errors.
  Witness formatted(const Witness& witness) const {
    const Edition edition = witness.edition;
    const std::string text = format_program(parse(as_source(witness.text), dialect_of(edition)));
    return {text, edition, outcome_of(text, edition, {}),
            outcome_of(text, edition, search_.variants)};
  }

  const Search& search_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace

Finding find_witness(const Search& search) { return Finder(search).find(); }

}  // namespace aps::compare
