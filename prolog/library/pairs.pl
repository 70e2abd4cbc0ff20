% Lists of Key-Value pairs.

%! pairs_keys_values(?Pairs, ?Keys, ?Values) is det: splits or joins the pairs.
pairs_keys_values([], [], []).
pairs_keys_values([Key-Value|Pairs], [Key|Keys], [Value|Values]) :-
    pairs_keys_values(Pairs, Keys, Values).

%! pairs_keys(?Pairs, ?Keys) is det: the key of each pair.
pairs_keys(Pairs, Keys) :- pairs_keys_values(Pairs, Keys, _).

%! pairs_values(?Pairs, ?Values) is det: the value of each pair.
pairs_values(Pairs, Values) :- pairs_keys_values(Pairs, _, Values).

%! transpose_pairs(+Pairs, -Transposed) is det: swaps keys and values, and sorts by the new key.
transpose_pairs(Pairs, Transposed) :-
    pairs_keys_values(Pairs, Keys, Values),
    pairs_keys_values(Swapped, Values, Keys),
    keysort(Swapped, Transposed).

%! map_list_to_pairs(:Goal, +Values, -Pairs) is nondet: Goal gives the key of each value.
map_list_to_pairs(Goal, Values, Pairs) :-
    maplist(Goal, Values, Keys),
    pairs_keys_values(Pairs, Keys, Values).

%! group_pairs_by_key(+Pairs, -Groups) is det: Key-Values for each run of identical keys.
group_pairs_by_key([], []).
group_pairs_by_key([Key-Value|Pairs], [Key-[Value|Values]|Groups]) :-
    '$values_of_run'(Pairs, Key, Values, Rest),
    group_pairs_by_key(Rest, Groups).

%! '$values_of_run'(+Pairs, +Key, -Values, -Rest) is det: takes the leading pairs that have Key.
'$values_of_run'(Pairs, Key, Values, Rest) :-
    (   Pairs = [Other-Value|Tail], Other == Key
    ->  Values = [Value|More], '$values_of_run'(Tail, Key, More, Rest)
    ;   Values = [], Rest = Pairs
    ).
