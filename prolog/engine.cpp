// The host's interface, in terms of the machine.
#include "prolog/engine.h"

#include "prolog/machine/errors.h"
#include "prolog/machine/machine.h"
#include "prolog/machine/terms.h"
#include "prolog/syntax/writer.h"

namespace prolog {

namespace {

// Far above any real machine's memory, and low enough for the address space to be reserved.
constexpr std::size_t greatest_memory_limit = std::size_t{1} << 40;

Error::Kind kind_of(Term ball) {
  if (!ball.is("error", 2)) return Error::Kind::Other;
  if (ball.argument(0).is("syntax_error", 1)) return Error::Kind::Syntax;
  return ball.argument(0).is("resource_error", 1) ? Error::Kind::Resource : Error::Kind::Other;
}

// Runs an action, and turns the machine's exceptions into the host's.
template <typename Action>
auto guarded(Machine& machine, Action action) {
  try {
    try {
      return action();
    } catch (const Thrown& thrown) {
      throw Error(kind_of(Term(thrown.ball)),
                  write_term(machine.store, machine.operators, thrown.ball, {.quoted = true}));
    }
  } catch (const Exhausted& exhausted) {
    throw Error(Error::Kind::Resource,
                std::string("error(resource_error(") + exhausted.resource + "),_)");
  }
}

std::vector<Cell> cells_of(std::span<const Term> terms) {
  std::vector<Cell> cells;
  cells.reserve(terms.size());
  for (const Term term : terms) cells.push_back(term.cell());
  return cells;
}

}  // namespace

Engine::Engine(std::size_t memory_limit)
    : machine_(std::make_unique<Machine>(std::min(memory_limit, greatest_memory_limit))) {}
Engine::~Engine() = default;

Engine::Scope::Scope(Engine& engine) : machine_(*engine.machine_) { machine_.push_barrier(); }
Engine::Scope::~Scope() { machine_.pop_barrier_undoing_bindings(); }

Term Engine::atom(std::string_view name) { return Term(machine_->store.symbols.atom(name)); }

Term Engine::integer(std::int64_t value) {
  if (fits_small(value)) return Term(small(value));
  Store& store = machine_->store;
  Cell* box = store.allocate_constant(2);
  std::copy_n(address_of(guarded(*machine_, [&] { return store.integer(value); })), 2, box);
  return Term(tagged(box, Tag::Box));
}

Term Engine::constant(Term name, std::span<const Term> arguments, std::optional<Origin> origin) {
  if (!name.is_atom()) throw std::invalid_argument("the name of a constant must be an atom");
  if (arguments.empty()) return name;
  Store& store = machine_->store;
  Cell* cells = store.allocate_constant(2 + arguments.size());
  cells[0] = origin ? Cell{*origin} + 1 : 0;
  cells[1] = store.symbols.functor(dereference(name.cell()), arguments.size());
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    cells[2 + index] = dereference(arguments[index].cell());
    if (!store.is_constant(cells[2 + index])) {
      throw std::invalid_argument("the parts of a constant must be constants");
    }
  }
  return Term(tagged(cells + 1, Tag::Compound));
}

Term Engine::constant(std::string_view name, std::span<const Term> arguments,
                      std::optional<Origin> origin) {
  return constant(atom(name), arguments, origin);
}

Term Engine::constant(std::string_view name, std::initializer_list<Term> arguments,
                      std::optional<Origin> origin) {
  return constant(atom(name), std::span(arguments.begin(), arguments.size()), origin);
}

Term Engine::constant_list(std::span<const Term> elements) {
  const Symbols& symbols = machine_->store.symbols;
  Term list(symbols.nil);
  for (std::size_t index = elements.size(); index-- > 0;) {
    list = constant(Term(as_functor(symbols.cons).name), std::array{elements[index], list});
  }
  return list;
}

std::optional<Origin> Engine::origin(Term term) const {
  return machine_->store.origin(dereference(term.cell()));
}

Term Engine::variable() {
  return Term(guarded(*machine_, [&] { return Store::fresh(machine_->store.allocate(1)); }));
}

Term Engine::string(std::string_view text) {
  return Term(guarded(*machine_, [&] { return machine_->store.string(text); }));
}

Term Engine::compound(std::string_view name, std::span<const Term> arguments) {
  if (arguments.empty()) return atom(name);
  Store& store = machine_->store;
  const Cell functor = store.symbols.functor(name, arguments.size());
  return Term(guarded(*machine_, [&] { return store.compound(functor, cells_of(arguments)); }));
}

Term Engine::compound(std::string_view name, std::initializer_list<Term> arguments) {
  return compound(name, std::span(arguments.begin(), arguments.size()));
}

Term Engine::list(std::span<const Term> elements) {
  return Term(guarded(*machine_, [&] { return machine_->store.list(cells_of(elements)); }));
}

Term Engine::parse(std::string_view text) {
  Machine& machine = *machine_;
  return guarded(machine, [&] {
    Reader reader(machine.store, machine.operators, machine.flags.double_quotes, text, "user");
    const std::optional<ReadTerm> read = reader.read(Reader::FullStop::Optional);
    if (!read || reader.read(Reader::FullStop::Optional)) {
      raise_error(machine.store,
                  machine.store.compound("syntax_error", {atom("one_term_expected").cell()}));
    }
    return Term(read->term);
  });
}

bool Engine::unify(Term left, Term right) {
  Barrier barrier(*machine_);
  const std::size_t wakeups = machine_->store.wakeups.size();
  if (!prolog::unify(machine_->store, left.cell(), right.cell())) {
    machine_->store.wakeups.resize(wakeups);
    return false;
  }
  barrier.keep();
  return true;
}

std::string Engine::to_string(Term term) {
  return guarded(*machine_, [&] {
    return write_term(machine_->store, machine_->operators, term.cell(), {.quoted = true});
  });
}

void Engine::consult(std::string_view text, std::string_view file_name) {
  guarded(*machine_, [&] { machine_->loader.consult(text, file_name); });
}

bool Engine::consult_file(std::string_view path) {
  return guarded(*machine_, [&] { return machine_->loader.consult_file(path); });
}

void Engine::read_clauses(std::string_view text,
                          const std::function<void(const SourceClause&)>& visit) {
  guarded(*machine_, [&] {
    machine_->loader.read_each(text, "user", [&](const ReadTerm& clause) {
      visit({Term(clause.term), clause.line, clause.offset});
    });
  });
}

void Engine::add_clause(Term clause, ClauseKind kind) {
  const auto source =
      kind == ClauseKind::Dynamic ? Database::Source::Assert : Database::Source::Consult;
  guarded(*machine_, [&] { machine_->database.add_clause(clause.cell(), Module::User, source); });
}

bool Engine::solve(Term goal) {
  return guarded(*machine_, [&] { return machine_->solve(goal.cell()); });
}

bool Engine::solve(std::string_view goal) { return solve(parse(goal)); }

void Engine::define(std::string_view name, std::size_t arity, HostPredicate predicate) {
  const Functor& functor = as_functor(machine_->store.symbols.functor(name, arity));
  if ((functor.user != nullptr && functor.user->is_defined()) ||
      (functor.system != nullptr && functor.system->is_defined() && !functor.system->host)) {
    throw std::invalid_argument(std::string(name) + " is already defined");
  }
  machine_->define_system(name, arity).host = [arity, predicate =
                                                          std::move(predicate)](const Cell* cells) {
    return predicate(std::vector<Term>(cells, cells + arity));
  };
}

void Engine::set_input(std::istream& input) {
  machine_->streams.redirect(Streams::UserInput, Stream(&input));
}

void Engine::set_output(std::ostream& output) {
  machine_->streams.redirect(Streams::UserOutput, Stream(&output));
}

void Engine::set_error_output(std::ostream& output) {
  machine_->streams.redirect(Streams::UserError, Stream(&output));
}

void Engine::forbid_side_effects() { machine_->streams.may_change_files = false; }

void Engine::interrupt() { machine_->interrupt(); }

}  // namespace prolog
