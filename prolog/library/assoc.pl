% Association lists as AVL trees, with the interface of SWI-Prolog's library(assoc).
%
% A tree is t, or t(Key, Value, Balance, Left, Right), where Balance is the result of comparing the
% height of Left with that of Right. get_assoc/3 is in builtins/assoc.cpp.

%! empty_assoc(?Assoc) is semidet: Assoc has no key.
empty_assoc(t).

%! put_assoc(+Key, +Old, ?Value, -New) is det: New is Old, with Key standing for Value.
put_assoc(Key, Old, Value, New) :-
    (   var(Old) -> throw(error(instantiation_error, _))
    ;   '$insert'(Old, Key, Value, Built, _) -> New = Built
    ;   throw(error(type_error(assoc, Old), _))
    ).

%! '$insert'(+Old, +Key, ?Value, -New, -Height) is det: Height is same or taller.
'$insert'(t, Key, Value, t(Key, Value, =, t, t), taller).
'$insert'(t(K, V, Balance, Left, Right), Key, Value, New, Height) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  '$insert'(Left, Key, Value, NewLeft, Grown),
        (   Grown == same
        ->  New = t(K, V, Balance, NewLeft, Right), Height = same
        ;   '$left_grew'(Balance, K, V, NewLeft, Right, New, Height)
        )
    ;   Order == (>)
    ->  '$insert'(Right, Key, Value, NewRight, Grown),
        (   Grown == same
        ->  New = t(K, V, Balance, Left, NewRight), Height = same
        ;   '$right_grew'(Balance, K, V, Left, NewRight, New, Height)
        )
    ;   New = t(K, Value, Balance, Left, Right), Height = same
    ).

%! '$left_grew'(+Balance, +K, ?V, +Left, +Right, -Tree, -Height) is det: restores the balance.
'$left_grew'(<, K, V, Left, Right, t(K, V, =, Left, Right), same).
'$left_grew'(=, K, V, Left, Right, t(K, V, >, Left, Right), taller).
'$left_grew'(>, K, V, t(LK, LV, Lean, Outer, Inner), Right, Tree, same) :-
    (   Lean == (>)
    ->  Tree = t(LK, LV, =, Outer, t(K, V, =, Inner, Right))
    ;   '$lift'(Inner, LK, LV, Outer, K, V, Right, Tree)
    ).

%! '$right_grew'(+Balance, +K, ?V, +Left, +Right, -Tree, -Height) is det: the mirror image.
'$right_grew'(>, K, V, Left, Right, t(K, V, =, Left, Right), same).
'$right_grew'(=, K, V, Left, Right, t(K, V, <, Left, Right), taller).
'$right_grew'(<, K, V, Left, t(RK, RV, Lean, Inner, Outer), Tree, same) :-
    (   Lean == (<)
    ->  Tree = t(RK, RV, =, t(K, V, =, Left, Inner), Outer)
    ;   '$lift'(Inner, K, V, Left, RK, RV, Outer, Tree)
    ).

%! '$lift'(+Middle, +LK, ?LV, +Left, +RK, ?RV, +Right, -Tree) is det: the double rotation.
'$lift'(t(K, V, Lean, A, B), LK, LV, Left, RK, RV, Right,
        t(K, V, =, t(LK, LV, LeftLean, Left, A), t(RK, RV, RightLean, B, Right))) :-
    ( Lean == (<) -> LeftLean = (>) ; LeftLean = (=) ),
    ( Lean == (>) -> RightLean = (<) ; RightLean = (=) ).

%! list_to_assoc(+Pairs, -Assoc) is det: the keys must be distinct.
list_to_assoc(Pairs, Assoc) :-
    keysort(Pairs, Sorted),
    (   '$put_new_pairs'(Sorted, t, Built)
    ->  Assoc = Built
    ;   throw(error(domain_error(unique_key_pairs, Pairs), _))
    ).

%! '$put_new_pairs'(+Pairs, +Old, -New) is semidet: fails if a key is there already.
'$put_new_pairs'([], Assoc, Assoc).
'$put_new_pairs'([Key-Value|Pairs], Old, New) :-
    \+ get_assoc(Key, Old, _),
    put_assoc(Key, Old, Value, Next),
    '$put_new_pairs'(Pairs, Next, New).

%! assoc_to_list(+Assoc, -Pairs) is det: the pairs, by ascending key.
assoc_to_list(Assoc, Pairs) :- '$assoc_pairs'(Assoc, Pairs, []).

%! '$assoc_pairs'(+Assoc, -Pairs, ?Tail) is det: the same, as a difference list.
'$assoc_pairs'(t, Tail, Tail).
'$assoc_pairs'(t(Key, Value, _, Left, Right), Pairs, Tail) :-
    '$assoc_pairs'(Left, Pairs, [Key-Value|Rest]),
    '$assoc_pairs'(Right, Rest, Tail).

%! assoc_to_keys(+Assoc, -Keys) is det: the keys, ascending.
assoc_to_keys(Assoc, Keys) :- assoc_to_list(Assoc, Pairs), pairs_keys(Pairs, Keys).

%! assoc_to_values(+Assoc, -Values) is det: the values, by ascending key.
assoc_to_values(Assoc, Values) :- assoc_to_list(Assoc, Pairs), pairs_values(Pairs, Values).

%! gen_assoc(?Key, +Assoc, ?Value) is nondet: each pair, by ascending key.
gen_assoc(Key, t(K, V, _, Left, Right), Value) :-
    ( gen_assoc(Key, Left, Value) ; Key = K, Value = V ; gen_assoc(Key, Right, Value) ).

%! min_assoc(+Assoc, -Key, -Value) is semidet: the pair with the least key.
min_assoc(t(K, V, _, Left, _), Key, Value) :-
    ( Left == t -> Key = K, Value = V ; min_assoc(Left, Key, Value) ).

%! max_assoc(+Assoc, -Key, -Value) is semidet: the pair with the greatest key.
max_assoc(t(K, V, _, _, Right), Key, Value) :-
    ( Right == t -> Key = K, Value = V ; max_assoc(Right, Key, Value) ).

%! ord_list_to_assoc(+Pairs, -Assoc) is det: list_to_assoc/2, for pairs that are sorted.
ord_list_to_assoc(Pairs, Assoc) :- list_to_assoc(Pairs, Assoc).

%! map_assoc(:Goal, +Old, -New) is nondet: Goal relates the values of each key.
map_assoc(_, t, t).
map_assoc(Goal, t(Key, Old, Balance, Left, Right), t(Key, New, Balance, NewLeft, NewRight)) :-
    map_assoc(Goal, Left, NewLeft), call(Goal, Old, New), map_assoc(Goal, Right, NewRight).

%! map_assoc(:Goal, +Assoc) is nondet: Goal holds of each value.
map_assoc(Goal, Assoc) :- assoc_to_values(Assoc, Values), maplist(Goal, Values).

%! is_assoc(@Term) is semidet: the root of Term is that of a tree.
is_assoc(Term) :- nonvar(Term), ( Term == t -> true ; Term = t(_, _, _, _, _) ).

%! get_assoc(+Key, +Old, ?OldValue, -New, ?NewValue) is semidet: replaces the value of Key.
get_assoc(Key, Old, OldValue, New, NewValue) :-
    get_assoc(Key, Old, OldValue), put_assoc(Key, Old, NewValue, New).

%! del_min_assoc(+Old, ?Key, ?Value, -New) is semidet: takes out the pair with the least key.
del_min_assoc(Old, Key, Value, New) :- min_assoc(Old, Key, Value), del_assoc(Key, Old, _, New).

%! del_max_assoc(+Old, ?Key, ?Value, -New) is semidet: takes out the pair with the greatest key.
del_max_assoc(Old, Key, Value, New) :- max_assoc(Old, Key, Value), del_assoc(Key, Old, _, New).

%! del_assoc(+Key, +Old, ?Value, -New) is semidet: New is Old without Key.
del_assoc(Key, Old, Value, New) :- get_assoc(Key, Old, Value), '$delete'(Old, Key, New, _).

%! '$delete'(+Old, +Key, -New, -Height) is det: Key is in Old. Height is same or shorter.
'$delete'(t(K, V, Balance, Left, Right), Key, New, Height) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  '$delete'(Left, Key, NewLeft, Shrunk),
        '$left_shrank'(Shrunk, t(K, V, Balance, NewLeft, Right), New, Height)
    ;   Order == (>)
    ->  '$delete'(Right, Key, NewRight, Shrunk),
        '$right_shrank'(Shrunk, t(K, V, Balance, Left, NewRight), New, Height)
    ;   min_assoc(Right, NextKey, NextValue)
    ->  '$delete'(Right, NextKey, NewRight, Shrunk),
        '$right_shrank'(Shrunk, t(NextKey, NextValue, Balance, Left, NewRight), New, Height)
    ;   New = Left, Height = shorter
    ).

%! '$left_shrank'(+Shrunk, +Node, -Tree, -Height) is det: restores the balance, if need be.
'$left_shrank'(same, Tree, Tree, same).
'$left_shrank'(shorter, t(K, V, Balance, Left, Right), Tree, Height) :-
    (   Balance == (<), Right = t(RK, RV, =, Inner, Outer)
    ->  Tree = t(RK, RV, >, t(K, V, <, Left, Inner), Outer), Height = same
    ;   '$right_grew'(Balance, K, V, Left, Right, Tree, _),
        ( Balance == (=) -> Height = same ; Height = shorter )
    ).

%! '$right_shrank'(+Shrunk, +Node, -Tree, -Height) is det: the mirror image.
'$right_shrank'(same, Tree, Tree, same).
'$right_shrank'(shorter, t(K, V, Balance, Left, Right), Tree, Height) :-
    (   Balance == (>), Left = t(LK, LV, =, Outer, Inner)
    ->  Tree = t(LK, LV, <, Outer, t(K, V, >, Inner, Right)), Height = same
    ;   '$left_grew'(Balance, K, V, Left, Right, Tree, _),
        ( Balance == (=) -> Height = same ; Height = shorter )
    ).
