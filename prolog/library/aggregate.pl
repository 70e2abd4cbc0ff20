% Summing up the solutions of a goal.

%! aggregate_all(+Operation, :Goal, -Result) is semidet: count, sum, max, min, bag or set.
aggregate_all(Operation, Goal, Result) :-
    (   var(Operation) -> instantiation_error(Operation)
    ;   '$aggregated'(Operation, Template)
    ->  findall(Template, Goal, Values), '$aggregate'(Operation, Values, Result)
    ;   domain_error(aggregate_operation, Operation)
    ).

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
