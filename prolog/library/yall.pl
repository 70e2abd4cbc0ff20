% Lambda expressions: Parameters>>Body, or Free/Parameters>>Body.
% Each call works on a copy, which shares only the variables of Free with the original.

%! '$apply_lambda'(+Parameters, :Body, +Arguments) is nondet: extra Arguments are passed to Body.
'$apply_lambda'(Parameters, Body, Arguments) :-
    (   nonvar(Parameters), Parameters = Free/List
    ->  copy_term_nat(Free/List-Body, Free/Fresh-Goal)
    ;   copy_term_nat(Parameters-Body, Fresh-Goal)
    ),
    must_be(list, Fresh),
    (   '$bind_parameters'(Fresh, Arguments, Extra) -> apply(Goal, Extra)
    ;   length(Fresh, Wanted), length(Arguments, Given), Wanted > Given,
        domain_error(lambda_parameters, Parameters>>Body)
    ).

%! '$bind_parameters'(?Parameters, ?Arguments, -Extra) is semidet: Extra is the arguments left.
'$bind_parameters'([], Extra, Extra).
'$bind_parameters'([Value|Parameters], [Value|Arguments], Extra) :-
    '$bind_parameters'(Parameters, Arguments, Extra).

%! '>>'(+Parameters, :Body) is nondet: applies a lambda.
'>>'(Parameters, Body) :- '$apply_lambda'(Parameters, Body, []).

%! '>>'(+Parameters, :Body, ?A) is nondet: applies a lambda.
'>>'(Parameters, Body, A) :- '$apply_lambda'(Parameters, Body, [A]).

%! '>>'(+Parameters, :Body, ?A, ?B) is nondet: applies a lambda.
'>>'(Parameters, Body, A, B) :- '$apply_lambda'(Parameters, Body, [A, B]).

%! '>>'(+Parameters, :Body, ?A, ?B, ?C) is nondet: applies a lambda.
'>>'(Parameters, Body, A, B, C) :- '$apply_lambda'(Parameters, Body, [A, B, C]).

%! '>>'(+Parameters, :Body, ?A, ?B, ?C, ?D) is nondet: applies a lambda.
'>>'(Parameters, Body, A, B, C, D) :- '$apply_lambda'(Parameters, Body, [A, B, C, D]).

%! '>>'(+Parameters, :Body, ?A, ?B, ?C, ?D, ?E) is nondet: applies a lambda.
'>>'(Parameters, Body, A, B, C, D, E) :- '$apply_lambda'(Parameters, Body, [A, B, C, D, E]).

%! '>>'(+Parameters, :Body, ?A, ?B, ?C, ?D, ?E, ?F) is nondet: applies a lambda.
'>>'(Parameters, Body, A, B, C, D, E, F) :- '$apply_lambda'(Parameters, Body, [A, B, C, D, E, F]).
