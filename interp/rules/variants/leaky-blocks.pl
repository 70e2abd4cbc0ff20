% A mistake: what the block of an IF or a WHILE declares outlives it.

% (LEAK-IF) The chosen block's commands run in place of the IF.
run_cmds(R, S0, W0, [ifte(Test, Then, Else)|Rest], V, S, W) :-
    eval(R, S0, W0, Test, B, S1, W1),
    choose(B, Then, Else, Block),
    append(Block, Rest, Commands),
    run_cmds(R, S1, W1, Commands, V, S, W).
% (LEAK-WHILE) The body's commands run in front of the loop.
run_cmds(R, S0, W0, [Loop|Rest], V, S, W) :-
    Loop = while(Test, Body), !,
    eval(R, S0, W0, Test, B, S1, W1),
    append(Body, [Loop|Rest], Again),
    choose(B, Again, Rest, Commands),
    run_cmds(R, S1, W1, Commands, V, S, W).
% (LEAK-RET) A RETURN now has commands after it, and one of a void value must not skip them.
run_cmds(R, S0, W0, [Ret, Next|Rest], V, S, W) :-
    Ret = return(_), !,
    give(R, S0, W0, Ret, First, S1, W1),
    after_stat(R, S1, W1, First, [Next|Rest], V, S, W).
