% The flags. Those that may change are kept in prolog/flags.h.

%! current_prolog_flag(?Flag, ?Value) is nondet: Flag has that Value.
current_prolog_flag(Flag, Value) :-
    (   var(Flag) -> '$flag'(Flag, Value)
    ;   \+ atom(Flag) -> throw(error(type_error(atom, Flag), _))
    ;   '$flag'(Flag, Current) -> Value = Current
    ;   '$iso', throw(error(domain_error(prolog_flag, Flag), _))
    ).

%! set_prolog_flag(+Flag, +Value) is det: without iso, a flag that is not ours is ignored.
set_prolog_flag(Flag, Value) :-
    (   ( var(Flag) ; var(Value) ) -> throw(error(instantiation_error, _))
    ;   \+ atom(Flag) -> throw(error(type_error(atom, Flag), _))
    ;   '$flag_values'(Flag, Values)
    ->  (   nth0(Choice, Values, Names), memberchk(Value, Names)
        ->  '$flag_choice'(Flag, _, Choice)
        ;   throw(error(domain_error(flag_value, Flag+Value), _))
        )
    ;   '$fixed_flag'(Flag, Fixed)
    ->  ( Value == Fixed, \+ '$iso' -> true ; throw(error(permission_error(modify, flag, Flag), _)) )
    ;   '$iso' -> throw(error(domain_error(prolog_flag, Flag), _))
    ;   true
    ).

%! '$flag'(?Flag, -Value) is nondet: each flag and its value.
'$flag'(Flag, Value) :-
    '$flag_values'(Flag, Values),
    '$flag_choice'(Flag, Choice, _),
    nth0(Choice, Values, Names),
    ( '$iso' -> last(Names, Value) ; Names = [Value|_] ).
'$flag'(Flag, Value) :- '$fixed_flag'(Flag, Value).

%! '$flag_values'(?Flag, -Values) is nondet: in the order of flags.h; SWI's name, then ISO's.
'$flag_values'(iso, [[false], [true]]).
'$flag_values'(debug, [[false, off], [true, on]]).
'$flag_values'(unknown, [[error], [fail], [warning]]).
'$flag_values'(double_quotes, [[codes], [chars], [atom], [string]]).

%! '$fixed_flag'(?Flag, ?Value) is nondet: the flags that cannot change.
'$fixed_flag'(bounded, false).
'$fixed_flag'(max_integer, 9223372036854775807).
'$fixed_flag'(min_integer, -9223372036854775808).
'$fixed_flag'(integer_rounding_function, toward_zero).
'$fixed_flag'(max_arity, Arity) :- '$max_arity'(Arity).
'$fixed_flag'(char_conversion, Value) :- ( '$iso' -> Value = off ; Value = false ).
'$fixed_flag'(occurs_check, false).
'$fixed_flag'(argv, [aps]).
