% A mistake in typing: a hidden binding is still found, as by a look-up that has no cut.

% (EXTEND) The context keeps every type that a name has had, latest first.
extend(G, X, T, G1) :-
    ( get_assoc(X, G, Earlier) -> true ; Earlier = [] ),
    put_assoc(X, G, [T|Earlier], G1).

% (LOOKUP) Any of them will do.
lookup(G, X, T) :-
    get_assoc(X, G, Types),
    member(T, Types).
