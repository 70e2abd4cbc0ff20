// Each reduction is chosen on the AST and made on the text, so that no tree is ever copied.
#include "course/compare/reductions.h"

#include <algorithm>
#include <map>
#include <set>

#include "frontend/children.h"

namespace aps::compare {
namespace {

struct Edit {
  Range range;
  std::string text{};
};

// Calls `visitor` on the node and on all that it holds.
template <typename N, typename Visitor>
void for_each_descendant(const N& node, const Visitor& visitor) {
  visitor(node);
  for_each_child(node, [&](const auto* child) { for_each_descendant(*child, visitor); });
}

template <typename Wanted, typename N>
std::vector<const Wanted*> all_within(const N& root) {
  std::vector<const Wanted*> found;
  for_each_descendant(root, [&]<typename Part>(const Part& part) {
    if constexpr (std::same_as<Part, Wanted>) found.push_back(&part);
  });
  return found;
}

template <typename N>
std::vector<Range> ranges_of(const std::vector<N*>& nodes) {
  std::vector<Range> ranges;
  ranges.reserve(nodes.size());
  for (const N* node : nodes) ranges.push_back(node->range);
  return ranges;
}

// Takes `count` items out of a longer list, with their separators.
Edit without(const std::vector<Range>& items, std::size_t first, std::size_t count = 1) {
  if (first + count < items.size()) return {{items[first].begin, items[first + count].begin}};
  return {{items[first - 1].end, items.back().end}};
}

class Reducer {
 public:
  explicit Reducer(const CheckedProgram& checked)
      : checked_(checked), source_(*checked.program().source), body_(checked.program().body()) {}

  std::vector<std::string> all() {
    for (const Expr* expression : all_within<Expr>(body_)) {
      if (const auto* name = as<Name>(*expression)) uses_[name->binding].push_back(name);
      if (const auto* call = as<Application>(*expression)) calls_.push_back(call);
      use_literal(*expression);
      hoist_operands(*expression);
    }
    const std::vector<const Command*> commands = all_within<Command>(body_);
    for (const Command* command : commands) {
      if (const auto* call = as<Call>(*command)) calls_.push_back(call);
    }
    for (const Command* command : commands) simplify(*command);
    for (const Block* block : all_within<Block>(body_)) drop_commands(*block);
    for (const Function* function : all_within<Function>(body_)) simplify(*function);
    shorten_names();

    std::vector<std::string> texts(texts_.begin(), texts_.end());
    std::ranges::stable_sort(texts, {}, &std::string::size);
    return texts;
  }

 private:
  std::string text_of(const Node& node) const { return std::string(source_.text(node.range)); }

  // A text counts as simpler if it is shorter, or as long and earlier in the alphabet.
  void offer(std::vector<Edit> edits) {
    std::ranges::sort(edits, {}, [](const Edit& edit) { return edit.range.begin; });
    std::string text;
    std::uint32_t copied = 0;
    for (const Edit& edit : edits) {
      if (edit.range.begin < copied) continue;  // within a part that is already replaced
      text += source_.text({copied, edit.range.begin});
      text += edit.text;
      copied = edit.range.end;
    }
    const std::string_view old = source_.text();
    text += old.substr(copied);
    if (text.size() < old.size() || (text.size() == old.size() && text < old)) texts_.insert(text);
  }

  void replace(const Node& node, const std::string& text) { offer({{node.range, text}}); }

  void use_literal(const Expr& expression) {
    const Sort sort = checked_.sort_of(expression);
    if (sort == Sort::Int || sort == Sort::Open) {
      for (const char* literal : {"0", "1", "2"}) replace(expression, literal);
    } else if (sort == Sort::Bool) {
      for (const char* literal : {"true", "false"}) replace(expression, literal);
    } else if (sort == Sort::Vector) {
      for (const char* literal : {"(alloc 1)", "(alloc 2)"}) replace(expression, literal);
    }
  }

  void hoist_operands(const Expr& whole) {
    for (const Expr* part : all_within<Expr>(whole)) {
      if (checked_.sort_of(*part) == checked_.sort_of(whole)) replace(whole, text_of(*part));
    }
  }

  // Runs of 1, 2, 4... commands.
  void drop_commands(const Block& block) {
    const std::vector<Range> commands = ranges_of(block.commands);
    for (std::size_t count = 1; count < commands.size(); count *= 2) {
      for (std::size_t end = commands.size(); end >= count; end -= count) {
        offer({without(commands, end - count, count)});
      }
    }
  }

  void simplify(const Command& command) {
    for (const Block* block : all_within<Block>(command)) {
      const Range inside{block->commands.front()->range.begin, block->commands.back()->range.end};
      replace(command, std::string(source_.text(inside)));
    }
    replace(command, "ECHO 0");
    if (as<Return>(command) != nullptr) return;
    for (const Expr* part : all_within<Expr>(command)) {
      const Sort sort = checked_.sort_of(*part);
      if (sort == Sort::Int) replace(command, "ECHO " + text_of(*part));
      if (sort == Sort::Bool) replace(command, "ECHO (if " + text_of(*part) + " 1 0)");
    }
    if (const auto* constant = as<ConstDec>(command)) inline_constant(*constant);
  }

  void inline_constant(const ConstDec& constant) {
    const auto next = static_cast<std::uint32_t>(source_.text().find(';', constant.range.end) + 1);
    std::vector<Edit> edits{{{constant.range.begin, next}}};
    for (const Name* use : uses_[constant.name]) {
      edits.push_back({use->range, text_of(*constant.value)});
    }
    offer(edits);
  }

  // With the `var` before it and the type after.
  Range extent_of(const Binding& parameter) const {
    std::size_t begin = parameter.range.begin;
    if (parameter.kind == Binding::Kind::VarParameter) begin = source_.text().rfind("var", begin);
    return {static_cast<std::uint32_t>(begin), parameter.type->range.end};
  }

  static bool invokes(const Invocation& call, const Function& function) {
    if (const auto* name = as<Name>(*call.callee)) {
      return name->binding != nullptr && name->binding == function.name;
    }
    const auto* abstraction = as<Abstraction>(*call.callee);
    return abstraction != nullptr && abstraction->function == &function;
  }

  // A parameter goes, or becomes an integer, together with its argument in every direct call.
  void simplify(const Function& function) {
    std::vector<Range> parameters;
    parameters.reserve(function.parameters.size());
    for (const Binding* each : function.parameters) parameters.push_back(extent_of(*each));
    for (std::size_t index = 0; index < parameters.size(); ++index) {
      const bool is_alone = parameters.size() == 1;
      std::vector<Edit> edits{
          is_alone ? Edit{parameters[0], std::string(function.parameters[0]->name) + ":int"}
                   : without(parameters, index)};
      for (const Invocation* call : calls_) {
        if (!invokes(*call, function) || call->arguments.size() != parameters.size()) continue;
        edits.push_back(is_alone ? Edit{call->arguments[0]->range, "0"}
                                 : without(ranges_of(call->arguments), index));
      }
      offer(edits);
    }
    if (function.recursive) {
      const auto word =
          static_cast<std::uint32_t>(source_.text().rfind("REC ", function.name->range.begin));
      offer({{{word, function.name->range.begin}}});
    }
    if (function.block != nullptr) {
      const auto* first = as<Return>(*function.block->commands.front());
      if (first != nullptr) replace(*function.block, text_of(*first->value));
    }
  }

  // Bindings that share a name keep doing so, because hiding may be what the program shows.
  void shorten_names() {
    std::map<std::string_view, std::vector<Range>> places;
    for (const Binding* each : all_within<Binding>(body_)) {
      places[each->name].push_back(each->range);
    }
    for (const auto& [binding, names] : uses_) {
      for (const Name* name : names) places[name->text].push_back(name->range);
    }
    for (const Binding* binding : all_within<Binding>(body_)) {
      if (binding->name.size() == 1) continue;
      const std::string_view letters = binding->function != nullptr ? "fghpqrst" : "xyzuvabcde";
      const auto* const unused = std::ranges::find_if(
          letters, [&](const char& letter) { return !places.contains({&letter, 1}); });
      if (unused == letters.end()) continue;
      std::vector<Edit> edits;
      for (const Range place : places[binding->name]) edits.push_back({place, {*unused}});
      offer(edits);
    }
  }

  const CheckedProgram& checked_;
  const Source& source_;
  const Block& body_;
  std::map<const Binding*, std::vector<const Name*>> uses_;
  std::vector<const Invocation*> calls_;
  std::set<std::string> texts_;
};

}  // namespace

std::vector<std::string> reductions(const CheckedProgram& checked) {
  return Reducer(checked).all();
}

}  // namespace aps::compare
