% A mistake: an early RETURN does not leave its function. The last RETURN to run gives the result.

% (STAT1) The rest runs after a statement that returned.
after_stat(R, S0, W0, First, Rest, V, S, W) :-
    run_cmds(R, S0, W0, Rest, Later, S, W),
    latest(First, Later, V).

% (LOOP2) The loop goes on after a body that returned.
after_body(R, S0, W0, First, Loop, V, S, W) :-
    exec(R, S0, W0, Loop, Later, S, W),
    latest(First, Later, V).

%! latest(+First, +Later, -V) is det.
latest(First, Later, V) :-
    ( Later == none -> V = First ; V = Later ).
