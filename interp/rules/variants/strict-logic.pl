% `and` and `or` evaluate both operands, as in the 2018 edition.

% (PRIM-AND) `and` is a primitive like the others: both operands are evaluated.
eval(R, S0, W0, and(Left, Right), V, S, W) :-
    operands(R, S0, W0, [Left, Right], Vs, S, W),
    apply_primitive(id(and), Vs, V).
% (PRIM-OR) So is `or`.
eval(R, S0, W0, or(Left, Right), V, S, W) :-
    operands(R, S0, W0, [Left, Right], Vs, S, W),
    apply_primitive(id(or), Vs, V).
