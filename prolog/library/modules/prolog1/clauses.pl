% The clauses of a Prolog I program (manual, III.5). Those whose heads have the same sign, name and
% number of arguments are a subprogram. Each is kept as a dynamic predicate of the engine,
% SignedName(Arguments..., Body, Serial), so that the engine indexes it on its first argument.
% Serial numbers the clauses added at the bottom; it is 0 for one added at the top.
:- module(prolog1_clauses,
          [ forget_clauses/0, prepend_clause/2, append_clause/2, define_clause/2,
            remove_top_clause/2, has_clauses/1, matching_clause/2 ]).

:- use_module(library(prolog1/terms)).

%! forget_clauses is det: starts the count of clauses.
forget_clauses :- nb_setval(prolog1_serial, 0), nb_setval(prolog1_last_defined, none).

%! stored(+Head, ?Body, ?Serial, -Fact) is det: the fact that stands for a clause.
stored(Head, Body, Serial, Fact) :-
    Head =.. [Sign, Predicate],
    term_parts(Predicate, Name, Arguments),
    atomic_list_concat(['prolog1 ', Sign, Name], Key),
    append(Arguments, [Body, Serial], Fields),
    Fact =.. [Key|Fields].

%! subprogram(+Head, -Pattern) is det: the most general fact of the subprogram of Head.
subprogram(Head, Pattern) :- stored(Head, _, _, Fact), functor(Fact, Key, Arity), functor(Pattern, Key, Arity).

%! exists(+Fact) is semidet: the subprogram of Fact was once given a clause.
exists(Fact) :- functor(Fact, Key, Arity), current_predicate(Key/Arity).

%! prepend_clause(+Head, +Body) is det: adds a clause at the top of its subprogram.
prepend_clause(Head, Body) :- stored(Head, Body, 0, Fact), asserta(Fact).

%! append_clause(+Head, +Body) is det: adds a clause at the bottom of its subprogram.
append_clause(Head, Body) :-
    nb_getval(prolog1_serial, Last),
    Serial is Last + 1,
    nb_setval(prolog1_serial, Serial),
    stored(Head, Body, Serial, Fact),
    assertz(Fact).

%! define_clause(+Head, +Body) is det: appends; the subprogram starts afresh unless it was the last one defined.
define_clause(Head, Body) :-
    subprogram(Head, Pattern),
    ( nb_getval(prolog1_last_defined, Last), \+ Last \= Pattern -> true ; retractall(Pattern) ),
    nb_setval(prolog1_last_defined, Pattern),
    append_clause(Head, Body).

%! has_clauses(+Head) is semidet: the subprogram of Head is not empty.
has_clauses(Head) :- subprogram(Head, Pattern), exists(Pattern), \+ \+ call(Pattern).

%! remove_top_clause(+Head, ?Body) is semidet: removes the first clause of a subprogram, if it unifies.
remove_top_clause(Head, Body) :-
    subprogram(Head, Top),
    exists(Top),
    once(Top),
    stored(Head, Body, _, Top),
    subprogram(Head, Any),
    once(retract(Any)).

%! matching_clause(+Head, -Body) is nondet: each clause in turn, those appended meanwhile included.
matching_clause(Head, Body) :-
    stored(Head, Body, Serial, Fact),
    exists(Fact),
    clause_after(-1, Fact, Serial).

%! clause_after(+Seen, ?Fact, -Serial) is nondet: Fact is a clause whose serial number is above Seen.
clause_after(Seen, Fact, Serial) :-
    nb_getval(prolog1_serial, Last),
    Last > Seen,
    ( call(Fact), Serial > Seen ; clause_after(Last, Fact, Serial) ).
