% Lists of options, each written Name(Value) or Name = Value.

%! option(?Option, +Options) is semidet: the first option of that name unifies with Option.
option(Option, Options) :- '$first_option'(Option, Options, Value), arg(1, Option, Value).

%! option(?Option, +Options, +Default) is semidet: the same, with a value for a missing option.
option(Option, Options, Default) :-
    ( '$first_option'(Option, Options, Found) -> Value = Found ; Value = Default ),
    arg(1, Option, Value).

%! '$first_option'(+Option, +Options, -Value) is semidet: the first Value given for Option's name.
'$first_option'(Option, Options, Value) :-
    functor(Option, Name, 1),
    member(Given, Options),
    ( Given = (Name = Value) ; Given =.. [Name, Value] ),
    !.
