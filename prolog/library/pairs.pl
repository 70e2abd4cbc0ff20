% Lists of Key-Value pairs.

%! pairs_keys_values(?Pairs, ?Keys, ?Values) is det: splits or joins the pairs.
pairs_keys_values([], [], []).
pairs_keys_values([Key-Value|Pairs], [Key|Keys], [Value|Values]) :-
    pairs_keys_values(Pairs, Keys, Values).

%! pairs_keys(?Pairs, ?Keys) is det: the key of each pair.
pairs_keys(Pairs, Keys) :- pairs_keys_values(Pairs, Keys, _).

%! pairs_values(?Pairs, ?Values) is det: the value of each pair.
pairs_values(Pairs, Values) :- pairs_keys_values(Pairs, _, Values).
