% Reading and erasing clauses, and declaring predicates.

%! clause(+Head, ?Body) is nondet: Head :- Body is one of the user's clauses; with iso, a dynamic one.
clause(Head, Body) :-
    (   nonvar(Body), \+ callable(Body)
    ->  throw(error(type_error(callable, Body), _))
    ;   '$iso', '$predicate_kind'(Head, static)
    ->  functor(Head, Name, Arity),
        throw(error(permission_error(access, private_procedure, Name/Arity), _))
    ;   '$clause'(Head, Body, false)
    ).

%! retract(+Clause) is nondet: erases a clause that unifies with Clause.
retract(Clause) :-
    (   Clause = (Head :- Body) -> '$clause'(Head, Body, true)
    ;   Clause = _:(Head :- Body), nonvar(Head) -> '$clause'(Head, Body, true)
    ;   '$clause'(Clause, true, true)
    ).

%! retractall(+Head) is det: erases the clauses whose head unifies; the predicate becomes dynamic.
retractall(Head) :- '$clause'(Head, _, true), fail.
retractall(Head) :-
    '$unqualified'(Head, Plain), functor(Plain, Name, Arity), '$dynamic'(Name/Arity).

%! '$unqualified'(?Term, -Plain) is det: Term without its Module:, if it has one.
'$unqualified'(Term, Plain) :- ( nonvar(Term), Term = _:Inner -> Plain = Inner ; Plain = Term ).

%! dynamic(+Indicators) is det: these predicates exist, and may change.
dynamic(Indicators) :- '$each_indicator'(Indicators, '$dynamic').

%! discontiguous(+Indicators) is det: these predicates exist, and their clauses may be apart.
discontiguous(Indicators) :- '$each_indicator'(Indicators, '$discontiguous').

%! multifile(+Indicators) is det: these predicates exist, and several files may add to them.
multifile(Indicators) :- '$each_indicator'(Indicators, '$multifile').

%! '$each_indicator'(+Indicators, :Declare) is det: declares each of a list or a conjunction.
'$each_indicator'(Indicators, Declare) :-
    (   var(Indicators) -> throw(error(instantiation_error, _))
    ;   Indicators == [] -> true
    ;   ( Indicators = [First|Rest] ; Indicators = (First, Rest) )
    ->  '$each_indicator'(First, Declare), '$each_indicator'(Rest, Declare)
    ;   ( Indicators = _:Inner ; Indicators = (Inner as _) ) -> '$each_indicator'(Inner, Declare)
    ;   call(Declare, Indicators)
    ).

%! '$warn_unknown'(+Indicator) is failure: an unknown predicate, when the flag asks for a warning.
'$warn_unknown'(Indicator) :-
    write(user_error, 'Warning: unknown procedure '), writeq(user_error, Indicator), nl(user_error),
    fail.
