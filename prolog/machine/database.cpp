// Adding, erasing and reclaiming clauses, and deciding which predicate a name stands for.
#include "prolog/machine/database.h"

#include <utility>

#include "prolog/compiler/compiler.h"
#include "prolog/machine/errors.h"
#include "prolog/machine/terms.h"

namespace prolog {

bool is_binary_control(const Store& store, Cell term) {
  const Symbols& symbols = store.symbols;
  return has_functor(term, symbols.conjunction) || has_functor(term, symbols.disjunction) ||
         has_functor(term, symbols.if_then) || has_functor(term, symbols.soft_if_then);
}

Cell to_body(Store& store, Cell goal) {
  Cell body = goal;
  std::vector<Cell*> pending{&body};
  while (!pending.empty()) {
    Cell& part = *pending.back();
    pending.pop_back();
    part = dereference(part);
    if (is_variable(part)) {
      part = store.compound(store.symbols.call, {part});
    } else if (is_binary_control(store, part)) {
      part = store.compound(*address_of(part), {argument(part, 0), argument(part, 1)});
      pending.push_back(arguments_of(part) + 1);
      pending.push_back(arguments_of(part));
    } else if (!is_callable(part)) {
      type_error(store, "callable", goal);
    }
  }
  return body;
}

Predicate& Database::predicate(Functor& functor, Module module) {
  Predicate*& known = module == Module::User ? functor.user : functor.system;
  if (known == nullptr) {
    known = &predicates_.emplace_back(Predicate{&functor, functor.arity, module});
    known->execute = {word(Op::Execute), word(known)};
  }
  return *known;
}

Predicate* Database::system_definition(Functor& functor) {
  if (functor.system == nullptr || !functor.system->is_defined()) load_from_library(functor);
  return functor.system != nullptr && functor.system->is_defined() ? functor.system : nullptr;
}

Predicate* Database::resolve(Predicate& predicate) {
  if (predicate.definition == nullptr) predicate.definition = system_definition(*predicate.functor);
  return predicate.definition;
}

void Database::require_definable(Functor& functor) {
  if ((functor.system != nullptr && functor.system->is_protected) || is_core_library(functor)) {
    permission_error(store_, "modify", "static_procedure", store_.indicator(functor));
  }
}

Predicate& Database::declare(Functor& functor) {
  Predicate& declared = predicate(functor, Module::User);
  if (declared.table) return declared;
  require_definable(functor);
  declared.table = std::make_unique<ClauseTable>();
  declared.definition = &declared;
  return declared;
}

Predicate& Database::declare_dynamic(Functor& functor) {
  Predicate& declared = declare(functor);
  if (!declared.dynamic && !declared.table->clauses().empty()) {
    permission_error(store_, "modify", "static_procedure", store_.indicator(functor));
  }
  declared.dynamic = true;
  return declared;
}

void Database::add_clause(Cell term, Module module, Source source, End end) {
  const Symbols& symbols = store_.symbols;
  term = dereference(term);
  if (source == Source::Assert) term = without_module(store_, term);
  const bool is_rule = has_functor(term, symbols.rule);
  Cell head = is_rule ? argument(term, 0) : term;
  if (module == Module::User) head = without_module(store_, head);  // The library defines :/2.
  require_callable(store_, head);
  if (!is_acyclic(store_, term)) type_error(store_, "acyclic_term", term);
  const Cell body = is_rule ? to_body(store_, argument(term, 1)) : symbols.truth;
  // Clauses outlast the exception, so they must leave room for its handler to run.
  if (module == Module::User && bytes_ > store_.memory_limit / 4 * 3) throw Exhausted{"memory"};

  Functor& functor = store_.symbols.principal(head);
  Predicate& owner = predicate(functor, module);
  if (module == Module::User) {
    source == Source::Assert ? declare_dynamic(functor) : declare(functor);
  } else if (!owner.table) {
    owner.table = std::make_unique<ClauseTable>();
    owner.definition = &owner;
  }

  auto clause = std::make_shared<Clause>(
      Clause{.added = ++generation_,
             .owner = &owner,
             .source = StoredTerm(store_, store_.compound(symbols.rule, {head, body}),
                                  StoredTerm::Attributes::Drop)});
  for (std::size_t index = 0; index < std::min(functor.arity, indexed_arguments); ++index) {
    clause->keys[index] = key_of(argument(head, index));
    if (clause->keys[index] != any_key) clause->keyed |= 1U << index;
  }
  bytes_ += clause->bytes();
  owner.table->add(std::move(clause), end);
}

void Database::erase(Clause& clause) {
  constexpr std::size_t tolerated_erased_clauses = 16;
  if (clause.erased != never) return;
  clause.erased = ++generation_;
  bytes_ -= clause.bytes();
  Predicate& owner = *clause.owner;
  const std::size_t total = owner.table->clauses().size();
  if (2 * ++owner.erased_clauses < total + tolerated_erased_clauses) return;

  retired_.push_back(std::exchange(owner.table, std::make_unique<ClauseTable>()));
  for (const auto& kept : retired_.back()->clauses()) {
    if (kept->erased == never) owner.table->add(kept, End::Back);
  }
  owner.erased_clauses = 0;
  retired_clauses_ += total;
  if (has_much_to_reclaim()) store_.request_attention();
}

void Database::abolish(Predicate& abolished) {
  ++generation_;
  for (const auto& clause : abolished.table->clauses()) {
    if (clause->erased != never) continue;
    clause->erased = generation_;
    bytes_ -= clause->bytes();
  }
  retired_clauses_ += abolished.table->clauses().size();
  retired_.push_back(std::move(abolished.table));
  abolished.definition = nullptr;
  abolished.dynamic = false;
  abolished.erased_clauses = 0;
  if (has_much_to_reclaim()) store_.request_attention();
}

const Word* Database::compile(Clause& clause) {
  Cell* const top = store_.top;
  clause.code = compile_clause(store_, *this, clause.source.load(store_), clause.owner->module);
  store_.top = top;
  registers_ = std::max(registers_, clause.code->registers);
  return clause.entry = clause.code->words.data();
}

void Database::reclaim(std::span<const Word> addresses_in_use) {
  const auto used_within = [&](const void* first, const void* last) {
    const auto found =
        std::lower_bound(addresses_in_use.begin(), addresses_in_use.end(), word(first));
    return found != addresses_in_use.end() && *found <= word(last);
  };
  const auto is_running = [&](const std::shared_ptr<Clause>& clause) {
    return clause->erased != never && clause->code &&
           used_within(clause->entry, &clause->code->words.back());
  };
  std::erase_if(retired_, [&](const std::unique_ptr<ClauseTable>& table) {
    if (used_within(table.get(), table.get())) return false;
    if (std::any_of(table->clauses().begin(), table->clauses().end(), is_running)) return false;
    retired_clauses_ -= table->clauses().size();
    return true;
  });
  reclaim_at_ = 2 * retired_clauses_ + least_reclaim + addresses_in_use.size();
}

}  // namespace prolog
