// aps derive FILE
#include <fmt/core.h>

#include <charconv>

#include "course/derive/part.h"
#include "course/derive/prover.h"
#include "driver/commands/commands.h"
#include "driver/drawing.h"
#include "driver/session.h"
#include "frontend/parse.h"
#include "interp/variants.h"

namespace aps::driver {
namespace {

Position parse_position(std::string_view text) {
  const auto number = [](std::string_view digits) {
    std::uint32_t value = 0;
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), value);
    return error == std::errc{} && end == digits.end() ? value : 0;
  };
  const std::size_t colon = text.find(':');
  const Position position{number(text.substr(0, colon)), number(text.substr(colon + 1))};
  if (colon == std::string_view::npos || position.line == 0 || position.column == 0) {
    throw UsageError("--at takes LINE:COL, both from 1, as in --at 3:12");
  }
  return position;
}

std::optional<std::uint32_t> offset_of(Position position, const Source& source) {
  if (position.line > source.line_count()) return std::nullopt;
  const Range line = source.line(position.line);
  for (std::uint32_t offset = line.begin; offset < line.end; ++offset) {
    if (!is_utf8_continuation(source.text()[offset]) && --position.column == 0) return offset;
  }
  return std::nullopt;
}

class DeriveCommand : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    arguments.required("FILE", file_, "The program, or - for standard input");
    arguments.flag("--typing", typing_, "Derive the program's type (default)");
    arguments.flag("--eval", evaluation_, "Derive its evaluation");
    drawing_.declare(arguments);
    arguments.whole_number("--depth", "N", depth_, 0, UINT32_MAX, "Show N levels of premises");
    arguments.option("--at", "LINE:COL", at_, "Show the first judgement about the code there");
    arguments.whole_number("--max-nodes", "N", node_limit_, 1, most_nodes,
                           fmt::format("Stop after N judgements (default {})", node_limit_));
    declare_variants(arguments, variant_names_);
    settings_.declare(arguments);
  }

  Exit run() override {
    if (typing_ && evaluation_) throw UsageError("choose one of --typing and --eval");
    drawing_.keep_off(file_);
    if (!at_.empty()) position_ = parse_position(at_);
    Session session(settings_);
    variants_ = interp::load_variants(variant_names_);
    return session.with_file(file_, [&] {
      derive::Derived derived = prove(session);
      drawing_.draw(chosen_part(std::move(derived.derivation), session.source()));
      return errors_.empty() ? Exit::Success : session.report(Failure(errors_));
    });
  }

 private:
  static constexpr std::uint64_t most_nodes = 100'000'000;

  derive::Derived prove(Session& session) {
    try {
      const CheckedProgram checked = session.check(Session::Warnings::Hide, variants_);
      derive::Derived derived = (evaluation_ ? derive::derive_evaluation : derive::derive_typing)(
          checked.program(), variants_, node_limit_, settings_.memory_bytes());
      if (derived.error) errors_.push_back(*derived.error);
      return derived;
    } catch (const Failure& failure) {
      if (category_of(failure.code()) != Category::Type) throw;
      errors_ = failure.diagnostics();
    }
    // An ill-typed program has no evaluation, so even --eval shows where its typing fails.
    const Program program =
        parse(std::make_shared<const Source>(session.source()), settings_.dialect);
    derive::Derived derived =
        derive::derive_typing(program, variants_, node_limit_, settings_.memory_bytes());
    if (derived.error && derived.error->code == Code::Stuck)
      derived.derivation.failure = errors_.front().message;
    return derived;
  }

  derive::Derivation chosen_part(derive::Derivation whole, const Source& source) const {
    std::optional<derive::NodeIndex> root = 0;
    if (position_) {
      const std::optional<std::uint32_t> offset = offset_of(*position_, source);
      root = offset ? derive::node_at(whole, *offset) : std::nullopt;
    }
    if (!root) throw UsageError(fmt::format("--at {} is outside the program", at_));
    return derive::part_of(std::move(whole), *root, depth_);
  }

  std::string file_;
  bool typing_ = false;
  bool evaluation_ = false;
  Drawing drawing_;
  std::uint64_t depth_ = UINT64_MAX;
  std::uint64_t node_limit_ = derive::default_node_limit;
  std::string at_;
  std::optional<Position> position_;
  std::vector<std::string> variant_names_;
  Variants variants_;
  std::vector<Diagnostic> errors_;
  Settings settings_;
};

}  // namespace

const CommandInfo derive_command{
    "derive", "Draw the derivation of a program's typing or evaluation",
    "aps derive sort.aps --eval --format html -o sort.html", make_subcommand<DeriveCommand>};

}  // namespace aps::driver
