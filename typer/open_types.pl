% Statements whose type is still open. You can read the rules of common.pl without this file.
%
% `RETURN (nth (alloc 1) 0)` can have any type, void included, so the IF or the sequence around it
% can have several. Choosing one at once would refuse programs that another choice accepts, and
% trying each in turn would take exponential time. So the choice waits. The statement's type stays a
% variable, which lists the ways to type the statement; one is taken when the variable is bound, as
% it is at the latest by the declared type of the body.
%
% Only the shape of a type matters to that choice: void, t, or t + void.

%! is_open(+Types) is semidet: one of these is not known yet.
is_open([T|Ts]) :-
    ( var(T) -> true ; is_open(Ts) ).

%! postpone(+Relation, +Parts, ?T) is semidet: Relation will give T from Parts, and some way does.
postpone(Relation, Parts, T) :-
    findall(Shape-Shapes,
            ( maplist(possible_shape, Parts, Shapes), gives(Relation, Shapes, Shape) ),
            Ways),
    Ways \== [],
    put_attr(Open, user, postponed(Parts, Ways)),
    T = Open.

%! gives(+Relation, +Shapes, -Shape) is semidet: the rules themselves say how shapes combine.
gives(Relation, Shapes, Shape) :-
    append(Shapes, [Shape], Arguments),
    Goal =.. [Relation|Arguments],
    call(Goal).

%! possible_shape(?T, -Shape) is multi: each shape that T may yet have, once.
possible_shape(T, Shape) :-
    nonvar(T), !,
    once(shape(_, Shape, T)).
possible_shape(T, Shape) :-
    get_attr(T, user, postponed(_, Ways)), !,
    member(Shape, [void, t + void, t]),
    memberchk(Shape-_, Ways).
possible_shape(_, void).
possible_shape(_, t).

%! attr_unify_hook(+Postponed, +T) is semidet: Prolog calls this when an open type becomes T.
attr_unify_hook(postponed(Parts, Ways), T) :-
    once(shape(Returned, Shape, T)),
    memberchk(Shape-Shapes, Ways),
    maplist(shape(Returned), Shapes, Parts).

%! shape(?Returned, ?Shape, ?T) is nondet: T has that shape, with Returned for its t.
shape(_, void, void).
shape(Returned, t + void, Returned + void).
shape(Returned, t, Returned).
