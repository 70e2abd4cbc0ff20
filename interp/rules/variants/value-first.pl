% SET evaluates its right side before it finds its cell, as in the 2022 edition.

% (SET) The right side first, then the left value.
exec(R, S0, W0, set(LValue, E), none, S, W) :-
    eval(R, S0, W0, E, V, S1, W1),
    locate(R, S1, W1, LValue, A, S2, W),
    update(S2, A, V, S).
