% ISO's table of character conversions. The flag char_conversion is off, so reading ignores it.

%! char_conversion(+From, +To) is det: From converts to To.
char_conversion(From, To) :-
    '$must_be_convertible'(From), '$must_be_convertible'(To),
    '$conversions'(Old),
    put_assoc(From, Old, To, New),
    nb_setval('$conversions', New).

%! current_char_conversion(?From, ?To) is nondet: enumerates Latin-1 and the table's characters.
current_char_conversion(From, To) :-
    '$optional_character'(From), '$optional_character'(To),
    '$conversions'(Table),
    (   nonvar(From) -> true
    ;   between(0, 255, Code), char_code(From, Code), \+ get_assoc(From, Table, _)
    ;   gen_assoc(From, Table, _)
    ),
    ( get_assoc(From, Table, Found) -> To = Found ; To = From ).

%! '$conversions'(-Table) is det: an assoc from characters to characters.
'$conversions'(Table) :-
    ( nb_current('$conversions', Found) -> Table = Found ; empty_assoc(Table) ).

%! '$must_be_convertible'(@Char) is det: raises the ISO error unless Char is a character.
'$must_be_convertible'(Char) :-
    (   var(Char) -> instantiation_error(Char)
    ;   is_of_type(char, Char) -> true
    ;   representation_error(character)
    ).

%! '$optional_character'(@Char) is det: raises the ISO error if Char is bound to no character.
'$optional_character'(Char) :-
    ( ( var(Char) ; is_of_type(char, Char) ) -> true ; type_error(character, Char) ).
