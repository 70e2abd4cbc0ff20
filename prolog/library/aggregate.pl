% Summing up the solutions of a goal.

%! aggregate_all(+Operation, :Goal, -Result) is semidet: count, sum, max, min, bag or set.
aggregate_all(Operation, Goal, Result) :-
    '$kept_for'(Operation, Template),
    findall(Template, Goal, Values),
    '$aggregate_each'(Operation, Values, Result).

%! aggregate_all(+Operation, ?Witness, :Goal, -Result) is semidet: once for each Witness.
aggregate_all(Operation, Witness, Goal, Result) :-
    '$kept_for'(Operation, Template),
    findall(Witness-Template, Goal, Pairs),
    sort(Pairs, Distinct),
    pairs_values(Distinct, Values),
    '$aggregate_each'(Operation, Values, Result).

%! aggregate(+Operation, :Goal, -Result) is nondet: for each value of Goal's free variables.
aggregate(Operation, Goal, Result) :-
    '$kept_for'(Operation, Template),
    bagof(Template, Goal, Values),
    '$aggregate_each'(Operation, Values, Result).

%! foreach(:Generator, :Goal) is nondet: the conjunction of Goal for each solution of Generator.
foreach(Generator, Goal) :-
    term_variables(Generator, Own),
    term_variables(Own-Goal, All),
    append(Own, Shared, All),
    findall(Shared-Goal, Generator, Instances),
    maplist('$call_sharing'(Shared), Instances).

%! '$call_sharing'(?Shared, +Instance) is nondet: calls a copy of a goal on the Shared variables.
'$call_sharing'(Shared, Shared-Goal) :- call(Goal).

%! '$kept_for'(+Operation, -Template) is det: a compound of operations keeps a list.
'$kept_for'(Operation, Template) :-
    (   var(Operation) -> instantiation_error(Operation)
    ;   '$aggregated'(Operation, Template) -> true
    ;   Operation =.. [_, First|Others] -> maplist('$kept_for', [First|Others], Template)
    ;   domain_error(aggregate_operation, Operation)
    ).

%! '$aggregate_each'(+Operation, +Values, -Result) is semidet: one operation, or a compound of them.
'$aggregate_each'(Operation, Values, Result) :-
    (   '$aggregated'(Operation, _) -> '$aggregate'(Operation, Values, Result)
    ;   Operation =.. [Name|Operations],
        foldl('$aggregate_column', Operations, Results, Values, _),
        Result =.. [Name|Results]
    ).

%! '$aggregate_column'(+Operation, -Result, +Rows, -Rests) is semidet: on the head of each row.
'$aggregate_column'(Operation, Result, Rows, Rests) :-
    maplist('$head_and_tail', Rows, Column, Rests),
    '$aggregate_each'(Operation, Column, Result).

%! '$head_and_tail'(+List, -Head, -Tail) is semidet: splits a list.
'$head_and_tail'([Head|Tail], Head, Tail).

%! '$aggregated'(+Operation, -Template) is semidet: what to keep of each solution.
'$aggregated'(count, 1).
'$aggregated'(sum(X), X).
'$aggregated'(bag(X), X).
'$aggregated'(set(X), X).
'$aggregated'(max(X), X-X).
'$aggregated'(min(X), X-X).
'$aggregated'(max(X, Witness), X-Witness).
'$aggregated'(min(X, Witness), X-Witness).

%! '$aggregate'(+Operation, +Values, -Result) is semidet: max and min fail without values.
'$aggregate'(count, Values, Count) :- length(Values, Count).
'$aggregate'(sum(_), Values, Sum) :- sum_list(Values, Sum).
'$aggregate'(bag(_), Values, Values).
'$aggregate'(set(_), Values, Set) :- sort(Values, Set).
'$aggregate'(max(_), Pairs, Max) :- '$best_pair'(>, Pairs, Max-_).
'$aggregate'(min(_), Pairs, Min) :- '$best_pair'(<, Pairs, Min-_).
'$aggregate'(max(_, _), Pairs, max(Max, Witness)) :- '$best_pair'(>, Pairs, Max-Witness).
'$aggregate'(min(_, _), Pairs, min(Min, Witness)) :- '$best_pair'(<, Pairs, Min-Witness).

%! '$best_pair'(+Order, +Pairs, -Best) is semidet: the first pair whose key no other beats.
'$best_pair'(Order, Pairs, Best) :-
    maplist('$evaluate_key', Pairs, [First|Others]),
    foldl('$better_pair'(Order), Others, First, Best).

%! '$evaluate_key'(+Pair, -Evaluated) is det: a key that is no expression stays as it is.
'$evaluate_key'(Key-Witness, Value-Witness) :-
    catch(Value is Key, error(type_error(_, _), _), Value = Key).

%! '$better_pair'(+Order, +New, +Old, -Best) is det: New, if its key is in that Order to Old's.
'$better_pair'(Order, Key-Witness, OldKey-OldWitness, Best) :-
    ( compare(Order, Key, OldKey) -> Best = Key-Witness ; Best = OldKey-OldWitness ).
