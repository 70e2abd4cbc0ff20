% Prolog II's predefined rules: the arguments that each takes, and what it does.
:- module(prolog2_predefined, [p2_predefined/2, p2_call_predefined/2]).

%! p2_predefined(?Name, ?Kinds) is nondet: a predefined rule and the kinds of its arguments.
p2_predefined(bloc, [any, any]).
p2_predefined('fin-bloc', [any]).
p2_predefined(bonsoir, []).
p2_predefined(eg, [any, any]).
p2_predefined(dif, [any, any]).
p2_predefined(geler, [any, any]).
p2_predefined(boucle, []).
p2_predefined('sans-boucle', []).
p2_predefined(libre, [any]).
p2_predefined(pris, [any]).
p2_predefined(entier, [any]).
p2_predefined(ident, [any]).
p2_predefined(chaine, [any]).
p2_predefined(val, [any, any]).
p2_predefined(affecter, [any, any]).
p2_predefined('def-tab', [identifier, integer]).
p2_predefined('liste-des', [any, any, any, any]).
p2_predefined(arg, [integer, any, any]).
p2_predefined(boum, [any, any]).
p2_predefined('no-car', [any, any]).
p2_predefined(ajout, [any]).
p2_predefined(inserer, []).
p2_predefined(haut, []).
p2_predefined(bas, []).
p2_predefined(tete, [identifier]).
p2_predefined(lister, [integer]).
p2_predefined(supprimer, [integer]).
p2_predefined(descendre, [any]).
p2_predefined(monter, []).
p2_predefined(monter, [any]).
p2_predefined(monde, [any]).
p2_predefined('sous-mondes', [any]).
p2_predefined('tuer-monde', [string]).
p2_predefined(purger, []).
p2_predefined(neuf, []).
p2_predefined(entree, [string]).
p2_predefined(sortie, [string]).
p2_predefined('fermer-sortie', []).
p2_predefined('tampon-neuf', [any]).
p2_predefined(in, [any]).
p2_predefined('in-entier', [any]).
p2_predefined('in-ident', [any]).
p2_predefined('in-chaine', [any]).
p2_predefined('in-ph', [any]).
p2_predefined('in-car', [any]).
p2_predefined('in-car\'', [any]).
p2_predefined('car-apres', [any]).
p2_predefined('car-apres\'', [any]).
p2_predefined('fin-ligne', [character]).
p2_predefined(ex, [any]).
p2_predefined(exm, [string]).
p2_predefined(ligne, []).

%! p2_call_predefined(+Name, +Goal) is nondet: checks the arguments of Goal, then runs it.
p2_call_predefined(Name, Goal) :-
    (   ( Goal == Name -> Arguments = [] ; Goal =.. [tuple, Name|Arguments] ),
        p2_predefined(Name, Kinds), same_length(Kinds, Arguments)
    ->  ( maplist(has_kind, Kinds, Arguments) -> perform(Name, Arguments) ; p2_error(34) )
    ;   p2_error(71)
    ).

%! has_kind(+Kind, @Term) is semidet: checks one argument.
has_kind(any, _).
has_kind(integer, Term) :- integer(Term).
has_kind(identifier, Term) :- atom(Term).
has_kind(string, Term) :- string(Term).
has_kind(character, Term) :- string(Term), string_length(Term, 1).

%! perform(+Name, ?Arguments) is nondet: runs a predefined rule.
perform(bloc, [Label, Goal]) :-
    catch(p2_solve(Goal), fin_bloc(Value, Cause), close_block(Label, Value, Cause)).
perform('fin-bloc', [Label]) :- throw(fin_bloc(Label, program)).
perform(bonsoir, []) :- throw(bonsoir).
perform(eg, [Term, Term]).
perform(dif, [Left, Right]) :- dif(Left, Right).
perform(geler, [Variable, Goal]) :- freeze(Variable, p2_solve(Goal)).
perform(boucle, []).
perform('sans-boucle', []).
perform(libre, [Term]) :- var(Term).
perform(pris, [Term]) :- nonvar(Term).
perform(entier, [Term]) :- integer(Term).
perform(ident, [Term]) :- atom(Term).
perform(chaine, [Term]) :- string(Term).
perform(val, [Term, Result]) :- p2_value(Term, Value), Result = Value.
perform(affecter, [Place, Term]) :- p2_assign(Place, Term).
perform('def-tab', [Name, Size]) :- p2_define_array(Name, Size).
perform('liste-des', [Item, Free, Goal, List]) :-
    p2_collect(Item, Free, Goal, Items), List = Items.
perform(arg, [Rank, Term, Part]) :- nonvar(Term), part(Rank, Term, Found), Part = Found.
perform(boum, [Identifier, String]) :- spelling(Identifier, String).
perform('no-car', [String, Code]) :- character_code(String, Code).
perform(ajout, [Rule]) :- p2_add_on_top(Rule).
perform(inserer, []) :- p2_insert(_).
perform(haut, []) :- nb_setval(p2_pointer, 0).
perform(bas, []) :- p2_move_pointer(bottom).
perform(tete, [Access]) :- p2_point_at(Access).
perform(lister, [Count]) :- p2_list_rules(Count).
perform(supprimer, [Count]) :- p2_delete_rules(Count).
perform(descendre, [Where]) :- descend(Where).
perform(monter, []) :- p2_ascend.
perform(monter, [Where]) :- ascend(Where).
perform(monde, [Name]) :- nb_getval(p2_world, World), World = [Name|_].
perform('sous-mondes', [List]) :- p2_subworlds(Names), append(Names, nil, List).
perform('tuer-monde', [Name]) :- p2_kill_world(Name).
perform(purger, []) :- p2_purge.
perform(neuf, []) :- renew.
perform(entree, [Unit]) :- p2_select_input(Unit).
perform(sortie, [Unit]) :- p2_select_output(Unit).
perform('fermer-sortie', []) :- p2_close_output.
perform('tampon-neuf', [Goal]) :- p2_with_buffer(p2_solve(Goal)).
perform(in, [Term]) :- p2_read_term(Read), Term = Read.
perform('in-entier', [Term]) :- p2_read_constant(integer, Read), Term = Read.
perform('in-ident', [Term]) :- p2_read_constant(identifier, Read), Term = Read.
perform('in-chaine', [Term]) :- p2_read_constant(string, Read), Term = Read.
perform('in-ph', [Term]) :- p2_read_sentence(Read), Term = Read.
perform('in-car', [String]) :- p2_get(Char), character(Char, String).
perform('in-car\'', [String]) :- skip_spaces, p2_get(Char), character(Char, String).
perform('car-apres', [String]) :- p2_peek(Char), character(Char, String).
perform('car-apres\'', [String]) :- skip_spaces, p2_peek(Char), character(Char, String).
perform('fin-ligne', [String]) :- atom_string(Char, String), nb_setval(p2_line_end, Char).
perform(ex, [Term]) :- p2_write(Term).
perform(exm, [String]) :- p2_emit(String).
perform(ligne, []) :- p2_emit('\n').

%! close_block(?Label, +Value, +Cause) is det: a block that does not match passes `fin-bloc` on.
close_block(Label, Value, Cause) :- ( Label = Value -> true ; throw(fin_bloc(Value, Cause)) ).

%! part(+Rank, +Term, -Part) is semidet: a character or a field; the rank 0 gives their number.
part(Rank, String, Part) :- string(String), !,
    (   Rank =:= 0 -> string_length(String, Part)
    ;   Before is Rank - 1, sub_string(String, Before, 1, _, Part)
    ).
part(Rank, Term, 0) :- Term == tuple([]), !, Rank =:= 0.
part(0, Term, Count) :- !, functor(Term, tuple, Count).
part(Rank, Term, Part) :- compound(Term), arg(Rank, Term, Part).

%! spelling(?Identifier, ?String) is semidet: one of the two must be known.
spelling(Identifier, String) :-
    (   atom(Identifier) -> p2_name(Identifier, Name), atom_string(Name, Spelt), String = Spelt
    ;   string(String) -> atom_string(Name, String), p2_identifier(Name, Identifier)
    ;   p2_error(34)
    ).

%! character_code(?String, ?Code) is semidet: one of the two must be known.
character_code(String, Code) :-
    (   has_kind(character, String) -> string_code(1, String, Found), Code = Found
    ;   integer(Code), Code =< 0x10ffff -> string_codes(Found, [Code]), String = Found
    ;   p2_error(34)
    ).

%! character(+Char, ?String) is semidet: a line end reads as the character set by `fin-ligne`.
character(end_of_file, _) :- !, p2_error(50).
character(Char, String) :-
    ( Char == '\n' -> nb_getval(p2_line_end, Seen) ; Seen = Char ),
    atom_string(Seen, Found), String = Found.

%! skip_spaces is det: passes the characters that read as a blank.
skip_spaces :-
    p2_peek(Char),
    ( ( memberchk(Char, ['\t', '\r']) ; character(Char, " ") ) -> p2_get(_), skip_spaces ; true ).

%! descend(+Where) is det: moves down a number of rules, or into a child world.
descend(Where) :-
    ( integer(Where) -> p2_move_pointer(Where) ; string(Where) -> p2_descend(Where)
    ; p2_error(34) ).

%! ascend(+Where) is det: moves up a number of rules, or into the parent world, given its name.
ascend(Where) :-
    (   integer(Where) -> p2_move_pointer(-Where)
    ;   nb_getval(p2_world, [_, Parent|_]), Parent == Where -> p2_ascend
    ;   p2_error(80)
    ).

%! renew is det: empties "ordinaire", and enters it.
renew :-
    nb_setval(p2_world, ["origine"]), p2_descend("ordinaire"), p2_purge, p2_descend("ordinaire").
