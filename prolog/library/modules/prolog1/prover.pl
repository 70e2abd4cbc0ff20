% The control of Prolog I (manual, II and III.4). The literals being proved, innermost first, are a
% list of ancestor(Literal, Step, LiteralsAfterIt): it is both the continuation and what ANCETRE,
% ETAT and the cut consult. Step numbers the calls along the present branch of the search.
%
% A cut may reach any ancestor, which the engine's own cannot. So when the search comes back to a
% cut it raises a barrier, and every choice made at that step or later is refused.
:- module(prolog1_prover, [prove/1]).

:- use_module(library(prolog1/terms)).
:- use_module(library(prolog1/tokens)).
:- use_module(library(prolog1/grammar)).
:- use_module(library(prolog1/clauses)).
:- use_module(library(prolog1/evaluable)).

%! prove(+Literals) is nondet: succeeds once for each proof of a command.
prove(Literals) :-
    nb_setval(prolog1_barrier, none),
    prove_all(Literals, [ancestor(-('BOULOT'), 0, [])], 1).

%! prove_all(+Literals, +Ancestors, +Step) is nondet: proves Literals, then what each ancestor has left.
prove_all([], Ancestors, Step) :-
    ( Ancestors = [ancestor(_, _, Rest)|Older] -> prove_all(Rest, Older, Step) ; true ).
prove_all([Literal|Rest], Ancestors, Step) :-
    Literal =.. [Sign, Predicate],
    (   var(Predicate)
    ->  complain('a literal is a free variable')
    ;   evaluation(Predicate, Ancestors, Outcome)
    ->  proceed(Outcome, Literal, Rest, Ancestors, Step)
    ;   opposite(Sign, Predicate, Head),
        matching_clause(Head, Body),
        passes_barrier(Step),
        Next is Step + 1,
        prove_all(Body, [ancestor(Literal, Step, Rest)|Ancestors], Next)
    ).

%! opposite(+Sign, +Predicate, -Head) is det: a call is answered by the clauses of the other sign.
opposite(-, Predicate, +(Predicate)).
opposite(+, Predicate, -(Predicate)).

%! evaluation(+Predicate, +Ancestors, -Outcome) is semidet: evaluate/2, and the predicates on control.
evaluation(/, [ancestor(_, Step, _)|_], cut(Step)) :- !.
evaluation(/(Literal), Ancestors, Outcome) :- !,
    ( memberchk(ancestor(Literal, Step, _), Ancestors) -> Outcome = cut(Step) ; Outcome = no_ancestor ).
evaluation('ANCETRE'(Literal), Ancestors, Outcome) :- !,
    ( memberchk(ancestor(Literal, _, _), Ancestors) -> Outcome = true ; Outcome = no_ancestor ).
evaluation('ETAT'(State), Ancestors, Outcome) :- !,
    maplist(ancestor_level, Ancestors, Levels),
    ( State = Levels -> Outcome = true ; Outcome = false ).
evaluation('SYN'(Symbols, Terminals), _, Outcome) :- !,
    (   Symbols = [Symbol|Context], nonvar(Symbol)
    ->  nonterminal_predicate(Symbol, Terminals, Context, Predicate), Outcome = as(Predicate)
    ;   Outcome = error('a list that starts with a non-terminal')
    ).
evaluation(Predicate, _, Outcome) :- evaluate(Predicate, Outcome).

%! ancestor_level(+Ancestor, -Level) is det: the literal being proved, and those that wait after it.
ancestor_level(ancestor(Literal, _, Rest), [Literal|Rest]).

%! proceed(+Outcome, +Literal, +Rest, +Ancestors, +Step) is nondet: -P goes on if P is true, +P if it is false.
proceed(true, -(_), Rest, Ancestors, Step) :- prove_all(Rest, Ancestors, Step).
proceed(false, +(_), Rest, Ancestors, Step) :- prove_all(Rest, Ancestors, Step).
proceed(cut(Since), Literal, Rest, Ancestors, Step) :-
    ( proceed(true, Literal, Rest, Ancestors, Step) ; raise_barrier(Since), fail ).
proceed(as(Predicate), Literal, Rest, Ancestors, Step) :-
    Literal =.. [Sign, _],
    Call =.. [Sign, Predicate],
    prove_all([Call|Rest], Ancestors, Step).
proceed(no_ancestor, Literal, Rest, Ancestors, Step) :-
    literal_name(Literal, Name),
    prove_all([-('ERREUR'(Name))], [ancestor(Literal, Step, Rest)|Ancestors], Step).
proceed(error(Needed), Literal, Rest, Ancestors, Step) :-
    literal_name(Literal, Name),
    (   has_clauses(+('ERREUR'(_)))
    ->  prove_all([-('ERREUR'(Name))], [ancestor(Literal, Step, Rest)|Ancestors], Step)
    ;   format(atom(Message), '~w needs ~w', [Name, Needed]),
        complain(Message)
    ).

%! literal_name(+Literal, -Name) is det: the name of its predicate.
literal_name(Literal, Name) :- arg(1, Literal, Predicate), functor(Predicate, Name, _).

%! complain(+Message) is failure: reports an error of the running command.
complain(Message) :- nb_getval(prolog1_job_line, Line), report(Line, error, Message), fail.

%! raise_barrier(+Step) is det: refuses the choices made since Step, besides those already refused.
raise_barrier(Step) :-
    nb_getval(prolog1_barrier, Barrier),
    ( Barrier \== none, Barrier < Step -> true ; nb_setval(prolog1_barrier, Step) ).

%! passes_barrier(+Step) is semidet: the choice made at Step is allowed; taking it lifts the barrier.
passes_barrier(Step) :-
    nb_getval(prolog1_barrier, Barrier),
    ( Barrier == none -> true ; Step < Barrier, nb_setval(prolog1_barrier, none) ).
