% Directives. There is one name space for the user's files: module names are read and ignored.

%! '[|]'(+File, +Files) is det: a list, as a goal, consults its files.
[File|Files] :- consult([File|Files]).

%! ':'(+Module, :Goal) is nondet: Goal.
_:Goal :- call(Goal).

%! ':'(+Module, :Goal, ?A) is nondet: Goal, with one more argument.
:(_, Goal, A) :- call(Goal, A).

%! ':'(+Module, :Goal, ?A, ?B) is nondet: Goal, with two more.
:(_, Goal, A, B) :- call(Goal, A, B).

%! ':'(+Module, :Goal, ?A, ?B, ?C) is nondet: Goal, with three more.
:(_, Goal, A, B, C) :- call(Goal, A, B, C).

%! ':'(+Module, :Goal, ?A, ?B, ?C, ?D) is nondet: Goal, with four more.
:(_, Goal, A, B, C, D) :- call(Goal, A, B, C, D).

%! module(+Name, +Exports) is det: defines the operators among the Exports.
module(_, Exports) :- \+ ( member(op(Priority, Type, Name), Exports), \+ op(Priority, Type, Name) ).

%! meta_predicate(+Heads) is det: with one name space, there is nothing to declare.
meta_predicate(_).

%! encoding(+Name) is det: the loader has already told UTF-8 from Latin-1.
encoding(Name) :- must_be(oneof([utf8, iso_latin_1, ascii, text]), Name).

%! style_check(+Change) is det: +Name turns a warning on, and -Name off, until the file ends.
style_check(Change) :-
    (   is_list(Change) -> \+ ( member(Each, Change), \+ style_check(Each) )
    ;   Change =.. [Sign, Name], memberchk(Sign, [+, -]) -> '$style_check'(Sign, Name)
    ;   type_error(style_check, Change)
    ).

%! initialization(:Goal, +When) is det: runs Goal now, after_load, or as the main program.
initialization(Goal, When) :-
    must_be(oneof([now, after_load, main]), When),
    (   When == now -> once(Goal)
    ;   When == main -> initialization(initialization('$run_main'(Goal)))
    ;   initialization(Goal)
    ).

%! '$run_main'(:Goal) is det: halts with 0 if Goal succeeds, 1 if it fails, 2 if it raises.
'$run_main'(Goal) :-
    (   catch(Goal, Ball, ( '$print_message'(error, Ball), halt(2) ))
    ->  halt(0)
    ;   '$print_message'(error, directive_failed(Goal)), halt(1)
    ).

%! main is det: calls the program's main/1. A program is given no arguments.
main :- ( current_predicate(main/1) -> call(main, []) ; existence_error(procedure, main/0) ).

%! '$read_user_text'(-Text) is det: standard input, up to its end or a line `end_of_file.`.
'$read_user_text'(Text) :- '$read_user_lines'(Lines), atomics_to_string(Lines, Text).

%! '$read_user_lines'(-Lines) is det: the same, as lines and their ends.
'$read_user_lines'(Lines) :-
    read_line_to_string(user_input, Line),
    (   memberchk(Line, [end_of_file, "end_of_file."]) -> Lines = []
    ;   Lines = [Line, "\n"|Rest], '$read_user_lines'(Rest)
    ).

%! expand_term(+Term, -Expanded) is det: applies term_expansion/2, then translates grammar rules.
expand_term(Term, Expanded) :-
    (   nonvar(Term), '$predicate_kind'(term_expansion(_, _), _), call(term_expansion, Term, New)
    ->  true
    ;   New = Term
    ),
    (   is_list(New) -> maplist('$translate_rule', New, Expanded)
    ;   dcg_translate_rule(New, Expanded)
    ).

%! '$translate_rule'(+Term, -Clause) is det: dcg_translate_rule/2, whatever a program defines.
'$translate_rule'(Term, Clause) :- dcg_translate_rule(Term, Clause).

%! phrase(:Body, ?List) is nondet: the grammar Body describes List.
phrase(Body, List) :- phrase(Body, List, []).

%! phrase(:Body, ?List, ?Rest) is nondet: the grammar Body describes List, up to Rest.
phrase(Body, List, Rest) :-
    ( var(Body) -> throw(error(instantiation_error, _)) ; true ),
    '$must_start_as_list'(List),
    '$must_start_as_list'(Rest),
    '$grammar_body'(Body, List, Rest, Goal),
    call(Goal).

%! '$must_start_as_list'(?Term) is det: looks at the first cell only, to take constant time.
'$must_start_as_list'(Term) :-
    ( ( var(Term) ; Term == [] ; Term = [_|_] ) -> true ; throw(error(type_error(list, Term), _)) ).

%! '$literal'(+String, ?List, ?Rest) is semidet: a string in a grammar rule stands for its codes.
'$literal'(String, List, Rest) :- atom_codes(String, Codes), append(Codes, Rest, List).

%! '$built_in_library'(+Name) is semidet: a library of SWI-Prolog that has no file of its own here.
'$built_in_library'(Name) :-
    memberchk(Name, [ansi_term, apply_macros, backcomp, dif, format, gensym, main, pio, pure_input,
                     statistics, when, writef]).

%! '$link_module'(+Terms) is det: adds the clauses of a file of modules/ to the system.
% A predicate that the header does not export is renamed 'Module:name', and so clashes with none.
'$link_module'([(:- module(Module, Exports))|Terms]) :-
    convlist('$as_rule', Terms, Rules),
    convlist('$private_indicator'(Exports), Rules, Found),
    sort(Found, Private),
    maplist('$link_rule'(Module-Private), Rules, Clauses),
    '$add_library_clauses'(Clauses).

%! '$as_rule'(+Term, -Rule) is semidet: Rule is Head-Body. Fails on a directive.
'$as_rule'(Term, Head-Body) :-
    Term \= (:- _),
    ( Term = (Head :- Body) -> true ; Head = Term, Body = true ).

%! '$private_indicator'(+Exports, +Rule, -Indicator) is semidet: Rule's predicate is not exported.
'$private_indicator'(Exports, Head-_, Name/Arity) :-
    functor(Head, Name, Arity),
    Written is Arity - 2,
    \+ memberchk(Name/Arity, Exports),
    \+ memberchk(Name//Written, Exports).

%! '$link_rule'(+Scope, +Rule, -Clause) is det: renames the private predicates of Head-Body.
'$link_rule'(Scope, Head-Body, (NewHead :- NewBody)) :-
    '$link_goal'(Scope, 0, Head, NewHead),
    '$link_goal'(Scope, 0, Body, NewBody).

%! '$link_goal'(+Scope, +Extra, ?Goal, -Linked) is det: Goal will get Extra more arguments.
'$link_goal'(Module-Private, Extra, Goal, Linked) :-
    (   integer(Extra), callable(Goal)
    ->  Goal =.. [Name|Arguments],
        length(Arguments, Given),
        Arity is Given + Extra,
        (   memberchk(Name/Arity, Private)
        ->  atomic_list_concat([Module, :, Name], Hidden), Linked =.. [Hidden|Arguments]
        ;   Extra =:= 0, '$goal_arguments'(Name, Arity, Extras)
        ->  maplist('$link_goal'(Module-Private), Extras, Arguments, New), Linked =.. [Name|New]
        ;   Linked = Goal
        )
    ;   Linked = Goal
    ).

%! '$goal_arguments'(+Name, +Arity, -Extras) is nondet: an integer for each argument that is called.
'$goal_arguments'(Name, 1, [0]) :- memberchk(Name, [\+, once, ignore]).
'$goal_arguments'(Name, 2, [0, 0]) :- memberchk(Name, [',', ;, ->, *->, forall]).
'$goal_arguments'(Name, 2, [_, 0]) :- memberchk(Name, [^, freeze, when]).
'$goal_arguments'(Name, 3, [_, 0, _]) :- memberchk(Name, [findall, bagof, setof, aggregate_all]).
'$goal_arguments'(catch, 3, [0, _, 0]).
'$goal_arguments'(phrase, _, [2|_]).
'$goal_arguments'(Name, _, [1|_]) :- memberchk(Name, [include, exclude, partition]).
'$goal_arguments'(Name, Arity, [Extra|_]) :-
    memberchk(Name, [call, maplist, foldl]), Extra is Arity - 1.
