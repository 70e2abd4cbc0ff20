% The terms of Prolog I and their operators. A term is the engine's own: NIL is [], .(A,B) is
% [A|B], and a unit made of digits, be it one character, is an integer.
:- module(prolog1_terms,
          [ term_parts/3, characters_name/2, name_characters/2, character_name/2, name_class/2,
            forget_operators/0, add_operator/3, unit_operator/4, write_expression/1,
            write_clause/1 ]).

%! term_parts(?Term, ?Name, ?Arguments) is det: Term is the unit spelt Name, applied to Arguments.
term_parts(Term, Name, Arguments) :- var(Term), !, build(Name, Arguments, Term).
term_parts([], Name, Arguments) :- !, Name = 'NIL', Arguments = [].
term_parts([First|Rest], Name, Arguments) :- !, Name = '.', Arguments = [First, Rest].
term_parts(Term, Name, Arguments) :- integer(Term), !, format(atom(Name), '~d', [Term]), Arguments = [].
term_parts(Term, Name, Arguments) :- Term =.. [Name|Arguments].

%! build(+Name, +Arguments, -Term) is det: the building half of term_parts/3.
build('NIL', [], []) :- !.
build('.', [First, Rest], [First|Rest]) :- !.
build(Name, [], Number) :- spells_integer(Name), !, atom_number(Name, Number).
build(Name, Arguments, Term) :- Term =.. [Name|Arguments].

%! spells_integer(+Name) is semidet: Name is digits, perhaps after a minus sign.
spells_integer(Name) :-
    atom_chars(Name, Spelling),
    ( Spelling = [-|Digits] -> true ; Digits = Spelling ),
    Digits = [_|_],
    \+ ( member(Digit, Digits), \+ name_class(Digit, digit) ).

%! name_class(+Character, ?Class) is semidet: Class is digit, letter, blank or other.
name_class(Character, Class) :-
    (   Character @>= '0', Character @=< '9' -> Class = digit
    ;   Character \== '_', char_type(Character, alpha) -> Class = letter
    ;   char_type(Character, space) -> Class = blank
    ;   Class = other
    ).

%! character_name(@Term, -Name) is semidet: Term is a unit of one character, spelt Name.
character_name(Term, Name) :- atomic(Term), term_parts(Term, Name, []), atom_length(Name, 1).

%! characters_name(@Characters, -Name) is semidet: Characters is a list of characters that spells Name.
characters_name(Characters, Name) :-
    is_list(Characters),
    maplist(character_name, Characters, Names),
    atomic_list_concat(Names, Name).

%! name_characters(+Name, -Characters) is det: the units of one character that spell Name.
name_characters(Name, Characters) :- atom_chars(Name, Names), maplist(name_unit, Names, Characters).

%! name_unit(+Name, -Unit) is det: the term without arguments that is spelt Name.
name_unit(Name, Unit) :- build(Name, [], Unit).

%! forget_operators is det: no unit is an operator.
forget_operators :- nb_setval(prolog1_operators, []).

%! add_operator(+Name, +Priority, +Shape) is det: Shape is left, right, prefix or postfix.
add_operator(Name, Priority, Shape) :-
    nb_getval(prolog1_operators, Operators),
    shape(Shape, Place, Priority, Operands),
    nb_setval(prolog1_operators, [operator(Name, Place, Priority, Operands)|Operators]).

%! shape(+Shape, -Place, +Priority, -Operands) is det: the least priority that each operand may have.
shape(left, infix, Priority, [Priority, Tighter]) :- Tighter is Priority + 1.
shape(right, infix, Priority, [Tighter, Priority]) :- Tighter is Priority + 1.
shape(prefix, prefix, Priority, [Priority]).
shape(postfix, postfix, Priority, [Priority]).

%! unit_operator(+Name, +Place, -Priority, -Operands) is semidet: the latest declaration of Name there.
unit_operator(Name, Place, Priority, Operands) :-
    nb_getval(prolog1_operators, Operators),
    memberchk(operator(Name, Place, Priority, Operands), Operators).

%! write_expression(+Term) is det: writes a finite term with its operators; variables are *X0, *X1...
write_expression(Term) :-
    term_variables(Term, Variables),
    write_operand(Term, 0, Variables).

%! write_clause(+Literals) is det: writes a clause as it would be typed.
write_clause(Literals) :-
    term_variables(Literals, Variables),
    forall(member(Literal, Literals), write_literal(Literal, Variables)),
    write('.').

%! write_literal(+Literal, +Variables) is det: the sign, then a variable or a predicate in canonical form.
write_literal(Literal, Variables) :-
    Literal =.. [Sign, Predicate],
    write(Sign),
    (   var(Predicate)
    ->  write_operand(Predicate, 0, Variables)
    ;   term_parts(Predicate, Name, Arguments), write(Name), write_arguments(Arguments, '(', Variables)
    ).

%! write_operand(+Term, +Least, +Variables) is det: in parentheses if its priority is below Least.
write_operand(Term, _, Variables) :-
    var(Term), !,
    once(( nth0(Index, Variables, Variable), Variable == Term )),
    format('*X~d', [Index]).
write_operand(Term, Least, Variables) :-
    term_parts(Term, Name, Arguments),
    (   member(Place, [infix, prefix, postfix]),
        unit_operator(Name, Place, Priority, Operands),
        same_length(Arguments, Operands)
    ->  ( Priority < Least -> write('(') ; true ),
        write_operation(Place, Name, Arguments, Operands, Variables),
        ( Priority < Least -> write(')') ; true )
    ;   write(Name),
        write_arguments(Arguments, '(', Variables)
    ).

%! write_operation(+Place, +Name, +Arguments, +Operands, +Variables) is det: an operator among its operands.
write_operation(infix, Name, [Left, Right], [LeftLeast, RightLeast], Variables) :-
    write_operand(Left, LeftLeast, Variables),
    write_operator(Name, ' ~w '),
    write_operand(Right, RightLeast, Variables).
write_operation(prefix, Name, [Operand], [Least], Variables) :-
    write_operator(Name, '~w '),
    write_operand(Operand, Least, Variables).
write_operation(postfix, Name, [Operand], [Least], Variables) :-
    write_operand(Operand, Least, Variables),
    write_operator(Name, ' ~w').

%! write_operator(+Name, +Spaced) is det: a word, or a star, needs blanks to stand apart from its operands.
write_operator(Name, Spaced) :-
    sub_atom(Name, 0, 1, _, First),
    ( First \== (*), name_class(First, other) -> write(Name) ; format(Spaced, [Name]) ).

%! write_arguments(+Arguments, +Before, +Variables) is det: nothing, or the arguments in parentheses.
write_arguments([], Before, _) :- ( Before == '(' -> true ; write(')') ).
write_arguments([Argument|Arguments], Before, Variables) :-
    write(Before),
    write_operand(Argument, 0, Variables),
    write_arguments(Arguments, ',', Variables).
