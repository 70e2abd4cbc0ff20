% A mistake in typing: the branches of `if` need not have the same type.

% (IF) The first branch gives the type of the whole, and the second may have any.
expr(G, if(Test, Then, Else), T) :-
    expr(G, Test, bool),
    expr(G, Then, T),
    expr(G, Else, _).
