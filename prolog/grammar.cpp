// Each part of a grammar rule becomes a goal on two lists: the input before it and after it.
#include "prolog/grammar.h"

#include "prolog/machine/database.h"
#include "prolog/machine/errors.h"
#include "prolog/machine/terms.h"
#include "prolog/term.h"

namespace prolog {

namespace {

class BodyTranslator {
 public:
  explicit BodyTranslator(Store& store) : store_(store), symbols_(store.symbols) {}

  Cell translate(Cell body, Cell before, Cell after) {
    if (!is_acyclic(store_, body)) type_error(store_, "acyclic_term", body);
    pending_.push_back({&body, before, after});
    while (!pending_.empty()) {
      const Part part = pending_.back();
      pending_.pop_back();
      *part.place = goal_for(dereference(*part.place), part.before, part.after);
    }
    return body;
  }

  Cell variable() { return Store::fresh(store_.allocate(1)); }

  Cell nonterminal(Cell name, Cell before, Cell after) {
    require_callable(store_, name);
    const Functor& functor = symbols_.principal(name);
    std::vector<Cell> arguments;
    arguments.reserve(functor.arity + 2);
    for (std::size_t index = 0; index < functor.arity; ++index) {
      arguments.push_back(argument(name, index));
    }
    arguments.insert(arguments.end(), {before, after});
    return store_.compound(symbols_.functor(functor.name, arguments.size()), arguments);
  }

 private:
  // A place that holds a part of the body, and is to hold its goal.
  struct Part {
    Cell* place;
    Cell before;
    Cell after;
  };

  Cell goal_for(Cell body, Cell before, Cell after) {
    if (is_variable(body)) return store_.compound("phrase", {body, before, after});
    if (is_string(body)) return store_.compound("$literal", {body, before, after});
    if (body == symbols_.nil || has_functor(body, symbols_.cons)) {
      const Cell terminals = store_.list(require_list(store_, body), after);
      return store_.compound(symbols_.equals, {before, terminals});
    }
    if (body == symbols_.cut) return consuming_nothing(body, before, after);
    if (Term(body).is("{}", 0)) return consuming_nothing(symbols_.truth, before, after);
    if (has_functor(body, symbols_.braces)) {
      return consuming_nothing(argument(body, 0), before, after);
    }
    if (has_functor(body, symbols_.negation)) {
      const Cell goal = store_.compound(symbols_.negation, {argument(body, 0)});
      pending_.push_back({arguments_of(goal), before, variable()});
      return consuming_nothing(goal, before, after);
    }
    if (Term(body).is(":", 2)) return store_.compound("phrase", {argument(body, 1), before, after});
    const bool is_choice = has_functor(body, symbols_.disjunction) || Term(body).is("|", 2);
    if (!is_choice && !is_binary_control(store_, body)) return nonterminal(body, before, after);

    const Cell goal = store_.compound(is_choice ? symbols_.disjunction : *address_of(body),
                                      {argument(body, 0), argument(body, 1)});
    const Cell middle = variable();
    pending_.push_back({arguments_of(goal), before, is_choice ? after : middle});
    pending_.push_back({arguments_of(goal) + 1, is_choice ? before : middle, after});
    return goal;
  }

  // The lists are unified last, so that a bound `after` cannot keep a cut from being reached.
  Cell consuming_nothing(Cell goal, Cell before, Cell after) {
    return store_.compound(symbols_.conjunction,
                           {goal, store_.compound(symbols_.equals, {before, after})});
  }

  Store& store_;
  Symbols& symbols_;
  std::vector<Part> pending_;
};

}  // namespace

Cell translate_grammar_body(Store& store, Cell body, Cell before, Cell after) {
  return BodyTranslator(store).translate(body, before, after);
}

Cell translate_grammar_rule(Store& store, Cell term) {
  term = dereference(term);
  if (!Term(term).is("-->", 2)) return term;
  BodyTranslator translator(store);
  const Cell before = translator.variable();
  const Cell after = translator.variable();
  Cell head = argument(term, 0);
  Cell body = argument(term, 1);
  if (has_functor(head, store.symbols.conjunction)) {
    const Cell rest = translator.variable();
    body = store.compound(store.symbols.conjunction,
                          {translator.translate(body, before, rest),
                           translator.translate(argument(head, 1), after, rest)});
    head = argument(head, 0);
  } else {
    body = translator.translate(body, before, after);
  }
  if (Term(head).is(":", 2)) head = argument(head, 1);
  if (has_functor(head, store.symbols.cons)) type_error(store, "nonterminal", head);
  return store.compound(store.symbols.rule, {translator.nonterminal(head, before, after), body});
}

}  // namespace prolog
