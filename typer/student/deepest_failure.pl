% Runs a student's program goal by goal, and tells student_typer.cpp of each call, exit and failure.
% The names start with a dollar so that they cannot clash with the student's.

%! '$watch'(:Goal) is nondet: runs Goal, watched.
'$watch'(Goal) :-
    '$watch_opaque'(Goal, 0).

%! '$watch_opaque'(:Body, +Depth) is nondet: a cut inside Body cuts Body only.
'$watch_opaque'(Body, Depth) :-
    '$choice'(Cut),
    '$watch'(Body, Cut, Depth).

%! '$watch'(:Body, +Cut, +Depth) is nondet: a cut inside Body goes back to the choice Cut.
'$watch'(Goal, _, _) :- var(Goal), !, call(Goal).
'$watch'(true, _, _) :- !.
'$watch'(!, Cut, _) :- !, '$cut'(Cut).
'$watch'((First, Second), Cut, Depth) :- !,
    '$watch'(First, Cut, Depth),
    '$watch'(Second, Cut, Depth).
'$watch'((If -> Then ; Else), Cut, Depth) :- !,
    ( '$watch_opaque'(If, Depth) -> '$watch'(Then, Cut, Depth) ; '$watch'(Else, Cut, Depth) ).
'$watch'((If *-> Then ; Else), Cut, Depth) :- !,
    ( '$watch_opaque'(If, Depth) *-> '$watch'(Then, Cut, Depth) ; '$watch'(Else, Cut, Depth) ).
'$watch'((Either ; Or), Cut, Depth) :- !,
    ( '$watch'(Either, Cut, Depth) ; '$watch'(Or, Cut, Depth) ).
'$watch'((If -> Then), Cut, Depth) :- !,
    ( '$watch_opaque'(If, Depth) -> '$watch'(Then, Cut, Depth) ).
'$watch'(\+ Goal, _, Depth) :- !,
    \+ '$watch_opaque'(Goal, Depth).
'$watch'(call(Goal), _, Depth) :- !,
    '$watch_opaque'(Goal, Depth).
'$watch'(once(Goal), _, Depth) :- !,
    once('$watch_opaque'(Goal, Depth)).
'$watch'(catch(Goal, Ball, Recovery), _, Depth) :- !,
    catch('$watch_opaque'(Goal, Depth), Ball, '$watch_opaque'(Recovery, Depth)).
'$watch'(Goal, _, Outer) :-
    Depth is Outer + 1,
    '$goal_called'(Mark),
    (   '$watch_clauses'(Goal, Depth)
    *-> '$goal_exited'(Mark, Depth)
    ;   '$goal_failed'(Mark, Depth, Goal),
        fail
    ).

%! '$watch_clauses'(:Goal, +Depth) is nondet: only the student's own predicates are looked into.
'$watch_clauses'(Goal, Depth) :-
    '$predicate_kind'(Goal, Kind), Kind \== built_in, !,
    '$choice'(Cut),
    '$clause'(Goal, Body, false),
    '$watch'(Body, Cut, Depth).
'$watch_clauses'(Goal, _) :-
    call(Goal).

%! '$describe_goal'(+Goal, -Text) is det: Goal, cut short, with its variables named A, B and so on.
'$describe_goal'(Goal, Text) :-
    '$abbreviate'(Goal, 6, Short),
    copy_term(Short, Copy, _),
    numbervars(Copy, 0, _),
    format(atom(Text), '~W', [Copy, [quoted(true), numbervars(true), spacing(next_argument)]]).

%! '$abbreviate'(+Term, +Depth, -Short) is det: what lies below Depth becomes `...`.
'$abbreviate'(Term, _, Term) :-
    \+ compound(Term), !.
'$abbreviate'(_, 0, ...) :- !.
'$abbreviate'(t(_, _, Balance, _, _), _, assoc(...)) :-
    ( Balance == (<) ; Balance == (=) ; Balance == (>) ; Balance == (-) ), !.
'$abbreviate'(Term, Depth, Short) :-
    Term =.. [Name|Parts],
    Below is Depth - 1,
    '$abbreviate_each'(Parts, Below, ShortParts),
    Short =.. [Name|ShortParts].

%! '$abbreviate_each'(+Terms, +Depth, -Shorts) is det.
'$abbreviate_each'([], _, []).
'$abbreviate_each'([Term|Terms], Depth, [Short|Shorts]) :-
    '$abbreviate'(Term, Depth, Short),
    '$abbreviate_each'(Terms, Depth, Shorts).
