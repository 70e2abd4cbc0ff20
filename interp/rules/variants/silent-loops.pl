% A mistake: what the body of a WHILE echoes is lost.

% (LOOP1, LOOP2) The body writes to a muted output, and the loop goes on with the one from before.
turn(R, S0, W0, 1, Loop, V, S, W) :-
    Loop = while(_, Body), !,
    run_block(R, S0, [muted|W0], Body, First, S1, _),
    after_body(R, S1, W0, First, Loop, V, S, W).

% (OUTPUT) A muted output takes nothing.
output(N, W0, W) :-
    integer(N),
    ( W0 = [muted|_] -> W = W0 ; W = [N|W0] ).
