% SWI-Prolog's predicates on strings. Where they take a string, any text will do.

%! text_to_string(+Text, -String) is det: Text as a string.
text_to_string(Text, String) :- '$text_as'(Text, string(String)).

%! string_chars(?String, ?Chars) is semidet: Chars are the characters of String.
string_chars(String, Chars) :-
    ( nonvar(String) -> '$text_as'(String, chars(Chars)) ; '$text_as'(Chars, string(String)) ).

%! string_codes(?String, ?Codes) is semidet: Codes are the codes of String.
string_codes(String, Codes) :-
    ( nonvar(String) -> '$text_as'(String, codes(Codes)) ; '$text_as'(Codes, string(String)) ).

%! atom_string(?Atom, ?String) is semidet: Atom and String have the same text.
atom_string(Atom, String) :-
    ( nonvar(Atom) -> '$string_of'([Atom], String) ; '$text_as'(String, atom(Atom)) ).

%! string_to_atom(?String, ?Atom) is semidet: String and Atom have the same text.
string_to_atom(String, Atom) :-
    ( nonvar(String) -> '$text_as'(String, atom(Atom)) ; '$string_of'([Atom], String) ).

%! '$string_of'(+Parts, ?Text) is semidet: Text becomes the joined Parts, or is spelled like them.
'$string_of'(Parts, Text) :-
    '$join_strings'(Parts, String),
    ( var(Text) -> Text = String ; '$join_strings'([Text], String) ).

%! atomics_to_string(+Parts, -String) is det: String is the Parts, end to end.
atomics_to_string(Parts, String) :- '$join_strings'(Parts, String).

%! number_string(?Number, ?String) is semidet: fails if String does not spell a number.
number_string(Number, String) :-
    (   nonvar(String)
    ->  split_string(String, "", " \t\n", [Stripped]),
        atom_string(Atom, Stripped),
        atom_number(Atom, Number)
    ;   '$string_of'([Number], String)
    ).

%! term_string(?Term, ?String) is semidet: reads String if it is bound, and otherwise writes Term.
term_string(Term, String) :- term_string(Term, String, []).

%! term_string(?Term, ?String, +Options) is semidet: term_string/2, with read or write options.
term_string(Term, String, Options) :-
    (   nonvar(String)
    ->  read_term_from_atom(String, Term, Options)
    ;   format(string(String), "~W", [Term, [quoted(true)|Options]])
    ).

%! string_code(+Index, +String, -Code) is semidet: Code stands at Index, from 1.
string_code(Index, Text, Code) :-
    '$must_be_natural'(Index),
    Before is Index - 1,
    sub_string(Text, Before, 1, _, Character),
    string_codes(Character, [Code]).

%! string_upper(+String, -Upper) is det: String in capitals.
string_upper(String, Upper) :-
    string_to_atom(String, Atom), upcase_atom(Atom, Changed), atom_string(Changed, Upper).

%! string_lower(+String, -Lower) is det: String in small letters.
string_lower(String, Lower) :-
    string_to_atom(String, Atom), downcase_atom(Atom, Changed), atom_string(Changed, Lower).

%! string_concat(?Start, ?End, ?Whole) is nondet: Whole is Start followed by End.
string_concat(Start, End, Whole) :-
    (   nonvar(Start), nonvar(End) -> '$string_of'([Start, End], Whole)
    ;   nonvar(End) -> sub_string(Whole, Length, _, 0, End), sub_string(Whole, 0, Length, _, Start)
    ;   sub_string(Whole, 0, Length, _, Start), sub_string(Whole, Length, _, 0, End)
    ).

%! text_concat(?Start, ?End, ?Whole) is nondet: string_concat/3, in the form of the texts given.
text_concat(Start, End, Whole) :-
    (   member(Text, [Start, End, Whole]), string(Text) -> Form = string
    ;   member(Text, [Start, End, Whole]), is_list(Text), Text = [First|_]
    ->  ( integer(First) -> Form = codes ; Form = chars )
    ;   Form = atom
    ),
    maplist('$string_if_bound', [Start, End, Whole], [Left, Right, Joined]),
    string_concat(Left, Right, Joined),
    maplist('$text_if_unbound'(Form), [Left, Right, Joined], [Start, End, Whole]).

%! '$string_if_bound'(?Text, -String) is det: leaves String unbound if Text is.
'$string_if_bound'(Text, String) :- ( var(Text) -> true ; text_to_string(Text, String) ).

%! '$text_if_unbound'(+Form, +String, ?Text) is det: an unbound Text becomes String, in that Form.
'$text_if_unbound'(Form, String, Text) :-
    ( var(Text) -> Sink =.. [Form, Text], '$text_as'(String, Sink) ; true ).

%! sub_string(+Text, ?Before, ?Length, ?After, ?Part) is nondet: Part stands there in Text.
sub_string(Text, Before, Length, After, Part) :-
    ( string(Text) -> String = Text ; '$join_strings'([Text], String) ),
    string_length(String, Size),
    maplist('$string_extent', [Before, Length, After]),
    ( var(Part) -> true ; string_length(Part, Length) ),
    (   nonvar(Part), var(Before), var(After)
    ->  '$string_positions'(String, Part, Positions),
        member(Before, Positions),
        After is Size - Before - Length
    ;   '$three_parts'(Size, Before, Length, After),
        '$slice_string'(String, Before, Length, Slice),
        '$string_of'([Slice], Part)
    ).

%! '$string_extent'(?Count) is semidet: Count is unbound or natural; raises if it is no integer.
'$string_extent'(Count) :- ( var(Count) -> true ; '$must_be_integer'(Count), Count >= 0 ).

%! normalize_space(+Output, +Text) is det: writes Text with single spaces, and none at its ends.
normalize_space(Output, Text) :-
    split_string(Text, " \t\n\r", " \t\n\r", Words),
    atomic_list_concat(Words, ' ', Normal),
    format(Output, "~a", [Normal]).

%! string_lines(?String, ?Lines) is det: String is the Lines, each followed by a line end.
string_lines(String, Lines) :-
    (   nonvar(String)
    ->  split_string(String, "\n", "", Parts),
        ( append(Ended, [""], Parts) -> Lines = Ended ; Lines = Parts )
    ;   append(Lines, [""], Parts), atomic_list_concat(Parts, '\n', Atom), atom_string(Atom, String)
    ).
