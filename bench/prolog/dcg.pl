% A grammar that parses and evaluates a long arithmetic expression, from its character codes.

%! sum(-Value, +Codes, -Rest) is semidet: products, joined by + and -.
sum(Value) --> product(First), more_products(First, Value).

%! more_products(+Left, -Value, +Codes, -Rest) is det: the rest of a sum.
more_products(Left, Value) -->
    token(0'+), !, product(Right), { Next is Left + Right }, more_products(Next, Value).
more_products(Left, Value) -->
    token(0'-), !, product(Right), { Next is Left - Right }, more_products(Next, Value).
more_products(Value, Value) --> [].

%! product(-Value, +Codes, -Rest) is semidet: factors, joined by *.
product(Value) -->
    factor(Left),
    (   token(0'*)
    ->  product(Right), { Value is Left * Right }
    ;   { Value = Left }
    ).

%! factor(-Value, +Codes, -Rest) is semidet: a number, or a sum in parentheses.
factor(Value) --> token(0'(), !, sum(Value), token(0')).
factor(Value) --> blanks, digit(First), digits(First, Value).

%! digits(+Value0, -Value, +Codes, -Rest) is det: the rest of a number.
digits(Value0, Value) --> digit(Digit), !, { Next is 10 * Value0 + Digit }, digits(Next, Value).
digits(Value, Value) --> [].

%! digit(-Weight, +Codes, -Rest) is semidet: one digit.
digit(Weight) --> [Code], { Code >= 0'0, Code =< 0'9, Weight is Code - 0'0 }.

%! token(+Code, +Codes, -Rest) is semidet: one character, after any spaces.
token(Code) --> blanks, [Code].

%! blanks(+Codes, -Rest) is det: any spaces.
blanks --> " ", !, blanks.
blanks --> [].

%! text(+Count, -Codes) is det: a sum of Count copies of one expression.
text(0, `0`) :- !.
text(Count, Codes) :-
    append(`(12 + 345) * 6 - 78 * (9 - (10 + 2) * 3) + `, Rest, Codes),
    Left is Count - 1,
    text(Left, Rest).

%! main is det: prints the value.
main :-
    text(1000, Codes),
    forall(between(1, 15, _), phrase(sum(_), Codes)),
    phrase(sum(Value), Codes),
    write(Value), nl.
