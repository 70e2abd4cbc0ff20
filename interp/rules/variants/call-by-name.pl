% An argument is evaluated each time that its parameter is read, and not at the call.

% (VAL) The expression is passed, with its environment.
pass(R, S, W, E, thunk(E, R), S, W).

% (ID3) Reading the parameter evaluates it.
content(_, S0, W0, thunk(E, R), V, S, W) :-
    eval(R, S0, W0, E, V, S, W).
