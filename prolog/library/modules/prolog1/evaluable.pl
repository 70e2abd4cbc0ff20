% The evaluable predicates of Prolog I that do not look at the control (manual, III), and the
% commands of its supervisor (IV.2). Each is true, false, or in error for want of proper arguments.
:- module(prolog1_evaluable, [evaluate/2]).

:- use_module(library(prolog1/terms)).
:- use_module(library(prolog1/tokens)).
:- use_module(library(prolog1/parser)).
:- use_module(library(prolog1/clauses)).

%! evaluate(+Predicate, -Outcome) is semidet: true, false or error(Needed); fails if Predicate is not evaluable.
evaluate(Predicate, Outcome) :-
    needs(Predicate, Needed), !,
    (   action(Predicate, Action)
    ->  ( call(Action) -> Outcome = true ; Outcome = false )
    ;   Outcome = error(Needed)
    ).

%! needs(+Predicate, -Needed) is semidet: Predicate is evaluable, and in error unless it has what is Needed.
needs('LU'(_), 'more input').
needs('LUB'(_), 'more input').
needs('LIRE'(_), 'more input').
needs('ECRIT'(_), 'a character').
needs('LETTRE'(_), 'a character').
needs('CHIFFRE'(_), 'a character').
needs('PLUS'(_, _, _), 'two numbers').
needs('MOINS'(_, _, _), 'two numbers').
needs('MULT'(_, _, _), 'two numbers').
needs('DIV'(_, _, _), 'two numbers, the second not 0').
needs('RESTE'(_, _, _), 'two numbers, the second not 0').
needs('INF'(_, _), 'two numbers or two characters').
needs('UNIV'(_, _), 'a term, or a name spelt out and its arguments').
needs('AJOUT'(_), 'a list of literals').
needs('AJOUTB'(_), 'a list of literals').
needs('SUPP'(_), 'a list of literals').
needs('SORC'(_), 'a list of literals').
needs('AJOP'(_, _, _), 'a name, a priority and a shape such as "DG" or "GD"').
needs('SORT'(_), 'a finite term').
needs('SORM'(_), 'a string').
needs('LIGNE', nothing).
needs('STOP', nothing).
needs('EGALF'(_, _), nothing).
needs('VAR'(_), nothing).
needs('TTY', 'a device that is not supported').
needs('BOOLISTE', 'a device that is not supported').
needs('IMPRIME', 'a device that is not supported').
needs('SAUVE', 'a device that is not supported').

%! action(+Predicate, -Action) is semidet: the goal that gives the truth of Predicate; fails on an error.
action('LU'(Unit), Unit = Read) :- read_unit(Read).
action('LUB'(Unit), Unit = Read) :- flush_output, skip_blanks, read_unit(Read).
action('LIRE'(Term), Term = Read) :- read_expression(Read).
action('ECRIT'(Unit), write(Name)) :- character_name(Unit, Name).
action('LETTRE'(Unit), name_class(Name, letter)) :- character_name(Unit, Name).
action('CHIFFRE'(Unit), name_class(Name, digit)) :- character_name(Unit, Name).
action('PLUS'(X, Y, Z), Z is X + Y) :- numbers(X, Y).
action('MOINS'(X, Y, Z), Z is X - Y) :- numbers(X, Y).
action('MULT'(X, Y, Z), Z is X * Y) :- numbers(X, Y).
action('DIV'(X, Y, Z), Z is X // Y) :- numbers(X, Y), Y =\= 0.
action('RESTE'(X, Y, Z), Z is X rem Y) :- numbers(X, Y), Y =\= 0.
action('INF'(X, Y), X @< Y) :- comparable(X, Y).
action('UNIV'(Term, Parts), Term = Built) :- var(Term), compose(Parts, Built).
action('UNIV'(Term, Parts), Parts = Found) :- nonvar(Term), decompose(Term, Found).
action('AJOUT'(Clause), prepend_clause(Head, Body)) :- is_clause(Clause, Head, Body).
action('AJOUTB'(Clause), define_clause(Head, Body)) :- is_clause(Clause, Head, Body).
action('SUPP'(Clause), remove_top_clause(Head, Body)) :- has_head(Clause, Head, Body).
action('SORC'(Clause), write_clause(Clause)) :- is_clause(Clause, _, _).
action('AJOP'(Unit, Priority, Picture), add_operator(Name, Priority, Shape)) :-
    operator_name(Unit, Name), integer(Priority), Priority >= 0, picture_shape(Picture, Shape).
action('SORT'(Term), write_expression(Term)) :- acyclic_term(Term).
action('SORM'(String), write(Text)) :- characters_name(String, Text).
action('LIGNE', nl).
action('STOP', throw(prolog1_stop)).
action('EGALF'(X, Y), X == Y).
action('VAR'(Term), var(Term)).

%! read_unit(-Unit) is semidet: the next character; as on punched cards, a line's end is a blank.
read_unit(Unit) :-
    flush_output,
    next_character(Name),
    ( name_class(Name, blank) -> Unit = ' ' ; term_parts(Unit, Name, []) ).

%! read_expression(-Term) is semidet: the next term of the input; fails if the input has ended.
read_expression(Term) :- flush_output, term_tokens(Tokens), Tokens \= [end_of_file-_], parse_term(Tokens, Term).

%! numbers(@X, @Y) is semidet: both are numbers.
numbers(X, Y) :- integer(X), integer(Y).

%! comparable(@X, @Y) is semidet: both are numbers, or both are characters.
comparable(X, Y) :- ( numbers(X, Y) -> true ; character_name(X, _), character_name(Y, _) ).

%! compose(@Parts, -Term) is semidet: Parts is the spelling of the name of Term, then its arguments.
compose(Parts, Term) :-
    is_list(Parts),
    Parts = [Spelling|Arguments],
    characters_name(Spelling, Name),
    Name \== '',
    term_parts(Term, Name, Arguments).

%! decompose(+Term, -Parts) is det: the converse of compose/2.
decompose(Term, [Spelling|Arguments]) :- term_parts(Term, Name, Arguments), name_characters(Name, Spelling).

%! is_clause(@Clause, -Head, -Body) is semidet: Clause is a finite list of literals with a proper head.
is_clause(Clause, Head, Body) :-
    acyclic_term(Clause), has_head(Clause, Head, Body), is_list(Body), maplist(is_literal, Body).

%! has_head(@Clause, -Head, -Body) is semidet: Clause starts with a literal whose predicate is known.
has_head([Head|Body], Head, Body) :- is_literal(Head), arg(1, Head, Predicate), nonvar(Predicate).

%! is_literal(@Term) is semidet: Term is a sign applied to a term.
is_literal(Term) :- nonvar(Term), ( Term = +(_) -> true ; Term = -(_) ).

%! operator_name(@Term, -Name) is semidet: Term is a unit, or a string that spells one.
operator_name(Term, Name) :- ( atom(Term), Term \== [] -> Name = Term ; characters_name(Term, Name), Name \== '' ).

%! picture_shape(@Picture, -Shape) is semidet: a direction, or a picture in which any one sign stands for the operator.
picture_shape(Picture, Shape) :-
    operator_name(Picture, Name),
    atom_chars(Name, Characters),
    memberchk(Characters-Shape,
              [ ['D', 'G']-right, ['X', Sign, '(', 'X', Sign, 'X', ')']-right,
                ['G', 'D']-left, ['(', 'X', Sign, 'X', ')', Sign, 'X']-left,
                [Sign, 'X']-prefix, ['X', Sign]-postfix ]).
