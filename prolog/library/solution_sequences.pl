% Choosing among the solutions of a goal, and ordering them.

%! call_nth(:Goal, ?Nth) is nondet: Goal's solution number Nth, from 1.
call_nth(Goal, Nth) :-
    (   var(Nth) -> '$numbered_solution'(Goal, Nth)
    ;   must_be(nonneg, Nth), Nth > 0, '$numbered_solution'(Goal, Number), Number =:= Nth, !
    ).

%! '$numbered_solution'(:Goal, -Number) is nondet: each solution of Goal, with its Number.
'$numbered_solution'(Goal, Number) :-
    Counter = count(0),
    call(Goal),
    arg(1, Counter, Previous), Number is Previous + 1, nb_setarg(1, Counter, Number).

%! limit(+Count, :Goal) is nondet: the first Count solutions.
limit(Count, Goal) :-
    (   Count == infinite -> call(Goal)
    ;   Count > 0, call_nth(Goal, Nth), ( Nth =:= Count -> ! ; true )
    ).

%! offset(+Count, :Goal) is nondet: the solutions after the first Count.
offset(Count, Goal) :- call_nth(Goal, Nth), Nth > Count.

%! distinct(:Goal) is nondet: each solution once.
distinct(Goal) :- distinct(Goal, Goal).

%! distinct(?Witness, :Goal) is nondet: the first solution for each value of Witness.
distinct(Witness, Goal) :-
    Seen = seen([]),
    call(Goal),
    '$variant_key'(Witness, Key),
    arg(1, Seen, Keys), \+ memberchk(Key, Keys), nb_setarg(1, Seen, [Key|Keys]).

%! order_by(+Orders, :Goal) is nondet: the solutions, sorted by each asc(Key) or desc(Key) in turn.
order_by(Orders, Goal) :-
    must_be(list, Orders),
    findall(Orders-Goal, Goal, Solutions),
    reverse(Orders, Reversed),
    foldl('$sort_solutions'(Orders-Goal), Reversed, Solutions, Sorted),
    member(Orders-Goal, Sorted).

%! '$sort_solutions'(+Template, +Order, +Solutions, -Sorted) is det: a stable sort on one key.
'$sort_solutions'(Template, Order, Solutions, Sorted) :-
    (   Order = asc(Key) -> Comparison = (@=<)
    ;   Order = desc(Key) -> Comparison = (@>=)
    ;   domain_error(order_specifier, Order)
    ),
    findall(Key-Template, member(Template, Solutions), Pairs),
    sort(1, Comparison, Pairs, SortedPairs),
    pairs_values(SortedPairs, Sorted).
