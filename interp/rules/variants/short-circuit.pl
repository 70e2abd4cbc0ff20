% `and` and `or` skip their second operand when the first decides, as in the 2022 edition.

% (PRIM-AND) `and` is a conditional.
eval(R, S0, W0, and(Left, Right), V, S, W) :-
    eval(R, S0, W0, Left, B, S1, W1),
    choose(B, Right, num(0), Rest),
    eval(R, S1, W1, Rest, V, S, W).
% (PRIM-OR) So is `or`.
eval(R, S0, W0, or(Left, Right), V, S, W) :-
    eval(R, S0, W0, Left, B, S1, W1),
    choose(B, num(1), Right, Rest),
    eval(R, S1, W1, Rest, V, S, W).
