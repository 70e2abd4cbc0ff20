% SET finds its cell before it evaluates its right side, as in the 2018 edition.

% (SET) The left value first, then the right side.
exec(R, S0, W0, set(LValue, E), none, S, W) :-
    locate(R, S0, W0, LValue, A, S1, W1),
    eval(R, S1, W1, E, V, S2, W),
    update(S2, A, V, S).
