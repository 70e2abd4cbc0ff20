% SWI-Prolog's predicates on atoms and characters.

%! atomic_list_concat(+Parts, ?Atom) is semidet: Atom is the Parts, end to end.
atomic_list_concat(Parts, Atom) :- '$join_atoms'(Parts, '', Joined), '$same_text'(Atom, Joined).

%! atomic_list_concat(?Parts, +Separator, ?Atom) is semidet: joins Parts, or else splits Atom.
atomic_list_concat(Parts, Separator, Atom) :-
    (   ( ground(Parts) ; var(Atom) )
    ->  '$join_atoms'(Parts, Separator, Joined), '$same_text'(Atom, Joined)
    ;   '$split_atom'(Atom, Separator, Pieces), Parts = Pieces
    ).

%! concat_atom(+Parts, ?Atom) is semidet: the older name of atomic_list_concat/2.
concat_atom(Parts, Atom) :- atomic_list_concat(Parts, Atom).

%! concat_atom(?Parts, +Separator, ?Atom) is semidet: the older name of atomic_list_concat/3.
concat_atom(Parts, Separator, Atom) :- atomic_list_concat(Parts, Separator, Atom).

%! '$same_text'(?Text, +Atom) is semidet: Text becomes Atom, or is spelled like it.
'$same_text'(Text, Atom) :- ( var(Text) -> Text = Atom ; '$join_atoms'([Text], '', Atom) ).

%! name(?Atomic, ?Codes) is semidet: Codes spell Atomic, which is a number if it can be.
name(Atomic, Codes) :-
    (   nonvar(Atomic)
    ->  '$join_atoms'([Atomic], '', Atom), atom_codes(Atom, Codes)
    ;   atom_codes(Atom, Codes),
        ( atom_number(Atom, Number) -> Atomic = Number ; Atomic = Atom )
    ).

%! char_type(?Char, ?Type) is nondet: Char is of that Type, whose argument is a character.
char_type(Char, Type) :- '$character_type'(char, Char, Type).

%! code_type(?Code, ?Type) is nondet: Code is of that Type, whose argument is a code.
code_type(Code, Type) :- '$character_type'(code, Code, Type).

%! '$character_type'(+Form, ?Character, ?Type) is nondet: char_type/2 or code_type/2.
'$character_type'(Form, Character, Type) :-
    (   nonvar(Type), \+ '$type_name'(Type) -> throw(error(type_error(char_type, Type), _))
    ;   Character == -1 -> Type = end_of_file
    ;   nonvar(Character), nonvar(Type)
    ->  '$character'(Form, Character, Code), once('$has_type'(Type, Form, Code))
    ;   ( var(Character) -> '$candidate_code'(Type, Code) ; true ),
        '$character'(Form, Character, Code), '$type_name'(Type), '$has_type'(Type, Form, Code)
    ).

%! '$candidate_code'(?Type, -Code) is nondet: the codes that may be of that Type.
'$candidate_code'(Type, Code) :-
    (   nonvar(Type), memberchk(Type, [ascii, digit(_), xdigit(_)]) -> between(0, 127, Code)
    ;   nonvar(Type), Type =.. [_, Other], nonvar(Other)
    ->  '$character'(code, Other, From),
        setof(Case, '$either_case'(From, Case), Cases),
        member(Code, Cases)
    ;   between(0, 0x10FFFF, Code)
    ).

%! '$either_case'(+Code, -Case) is multi: Code as a capital, then as a small letter.
'$either_case'(Code, Case) :- '$other_case'(upcase_atom, Code, code, Case).
'$either_case'(Code, Case) :- '$other_case'(downcase_atom, Code, code, Case).

%! '$character'(+Form, ?Character, ?Code) is semidet: takes either form; gives the Form asked.
'$character'(Form, Character, Code) :-
    (   integer(Character) -> Code = Character
    ;   string(Character) -> '$join_atoms'([Character], '', Char), char_code(Char, Code)
    ;   var(Character), Form == code -> Character = Code
    ;   char_code(Character, Code)
    ).

%! '$type_name'(?Type) is nondet: the types of characters.
'$type_name'(Type) :-
    member(Type, [alnum, alpha, csym, csymf, ascii, white, cntrl, digit, space, lower, upper,
                  punct, graph, print, end_of_file, end_of_line, newline, period, quote, paren,
                  digit(_), xdigit(_), lower(_), upper(_), to_lower(_), to_upper(_)]).

%! '$has_type'(+Type, +Form, +Code) is semidet: Code is of that Type.
'$has_type'(csym, _, Code) :- !, ( Code == 0'_ -> true ; '$in_class'(Code, alnum) ).
'$has_type'(csymf, _, Code) :- !, ( Code == 0'_ -> true ; '$in_class'(Code, alpha) ).
'$has_type'(ascii, _, Code) :- !, Code < 128.
'$has_type'(white, _, Code) :- !, memberchk(Code, ` \t`).
'$has_type'(end_of_line, _, Code) :- !, memberchk(Code, `\n\r`).
'$has_type'(newline, _, Code) :- !, Code == 0'\n.
'$has_type'(period, _, Code) :- !, memberchk(Code, `.?!`).
'$has_type'(quote, _, Code) :- !, memberchk(Code, `'"\``).
'$has_type'(paren, _, Code) :- !, memberchk(Code, `()[]{}`).
'$has_type'(digit(Weight), _, Code) :- !, between(0'0, 0'9, Code), Weight is Code - 0'0.
'$has_type'(xdigit(Weight), _, Code) :-
    !, '$in_class'(Code, xdigit), number_codes(Weight, [0'0, 0'x, Code]).
'$has_type'(lower(Upper), Form, Code) :-
    !, '$in_class'(Code, lower), '$other_case'(upcase_atom, Code, Form, Upper).
'$has_type'(upper(Lower), Form, Code) :-
    !, '$in_class'(Code, upper), '$other_case'(downcase_atom, Code, Form, Lower).
'$has_type'(to_lower(From), Form, Code) :-
    !, '$converted'(downcase_atom, upcase_atom, From, Form, Code).
'$has_type'(to_upper(From), Form, Code) :-
    !, '$converted'(upcase_atom, downcase_atom, From, Form, Code).
'$has_type'(Class, _, Code) :- '$in_class'(Code, Class).

%! '$converted'(+Conversion, +Inverse, ?From, +Form, ?Code) is semidet: From converts to Code.
'$converted'(Conversion, Inverse, From, Form, Code) :-
    (   var(From) -> '$other_case'(Inverse, Code, Form, From)
    ;   '$character'(Form, From, FromCode), '$other_case'(Conversion, FromCode, code, Code)
    ).

%! '$other_case'(+Conversion, +Code, +Form, ?Other) is semidet: Code, converted, is Other.
'$other_case'(Conversion, Code, Form, Other) :-
    char_code(Char, Code),
    ( Conversion == upcase_atom -> upcase_atom(Char, Changed) ; downcase_atom(Char, Changed) ),
    char_code(Changed, OtherCode),
    '$character'(Form, Other, OtherCode).

%! term_to_atom(?Term, ?Text) is semidet: reads Text if it is bound, and otherwise writes Term.
term_to_atom(Term, Text) :-
    (   nonvar(Text) -> atom_to_term(Text, Term, _)
    ;   format(atom(Text), '~W', [Term, [quoted(true)]])
    ).
