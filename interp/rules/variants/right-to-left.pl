% Operands and arguments are evaluated from the last to the first, as OCaml does.

% (OPERANDS) The others come before the first.
operands(R, S0, W0, [E|Es], [V|Vs], S, W) :-
    operands(R, S0, W0, Es, Vs, S1, W1),
    eval(R, S1, W1, E, V, S, W).

% (ARGUMENTS) Likewise.
pass_each(R, S0, W0, [Arg|Args], [V|Vs], S, W) :-
    pass_each(R, S0, W0, Args, Vs, S1, W1),
    pass(R, S1, W1, Arg, V, S, W).
