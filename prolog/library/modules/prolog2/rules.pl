% Stores Prolog II's rules and runs goals.
%
% A rule is a clause of '$p2_rule'(Access, Head, Key), so that `/` is the engine's own cut. Its
% access is the leftmost identifier of its head; the rules with one access make a packet.
:- module(prolog2_rules,
          [ p2_start_rules/0, p2_solve/1, p2_solve_body/1, p2_insert/1, p2_add_on_top/1,
            p2_forget_rules/1, p2_has_rules/1, p2_move_pointer/1, p2_point_at/1, p2_list_rules/1,
            p2_delete_rules/1 ]).

%! p2_start_rules is det: declares the tables of rules and of assigned values.
p2_start_rules :-
    dynamic(['$p2_rule'/3, '$p2_source'/4, '$p2_packet'/2, '$p2_value'/3, '$p2_array'/2]).

%! p2_solve(+Goal) is nondet: a dotted list is a sequence of goals; a goal with no rule fails.
p2_solve(Goal) :-
    (   Goal == nil -> true
    ;   nonvar(Goal), Goal = [First|Rest] -> p2_solve(First), p2_solve(Rest)
    ;   access(Goal, Access),
        ( p2_predefined(Access, _) -> p2_call_predefined(Access, Goal)
        ; call('$p2_rule'(Access, Goal, _)) )
    ).

%! access(+Term, -Identifier) is det: the leftmost leaf of Term.
access(Term, Identifier) :-
    (   atom(Term), Term \== [], Term \== (/) -> Identifier = Term
    ;   compound(Term), arg(1, Term, First), ( atom(First) ; acyclic_term(First) )
    ->  access(First, Identifier)
    ;   p2_error(18)
    ).

%! p2_solve_body(+Goals) is nondet: runs the goals of a command.
p2_solve_body(Goals) :- body(Goals, Body), call(Body).

%! body(+Goals, -Body) is det: the engine's form of a list of goals and cuts.
body([], true).
body([Goal|Goals], Body) :-
    ( Goal == (/) -> First = ! ; First = p2_solve(Goal) ),
    ( Goals == [] -> Body = First ; Body = (First, Rest), body(Goals, Rest) ).

%! p2_insert(?End) is semidet: adds statements until End, `empty` or end_of_file, reporting errors.
p2_insert(End) :-
    repeat,
    catch(insert_next(Statement), fin_bloc(Number, Text), ( p2_report(fin_bloc(Number, Text)),
        fail )),
    memberchk(Statement, [empty, end_of_file]),
    !,
    End = Statement.

%! insert_next(-Statement) is det: reads a statement; a rule goes at the end of its packet.
insert_next(Statement) :-
    p2_read_statement(Statement),
    (   Statement = rule(Head, Goals)
    ->  catch(store(assertz, Head, Goals), fin_bloc(Number, Text), p2_syntax_error(Number, Text))
    ;   true
    ).

%! p2_add_on_top(+Rule) is det: `ajout` puts <Head,Goals> at the top of its packet.
p2_add_on_top(Rule) :-
    copy_term_nat(Rule, Copy),
    (   acyclic_term(Copy), Copy = tuple(Head, Dotted), goal_list(Dotted, Goals)
    ->  store(asserta, Head, Goals)
    ;   p2_error(31)
    ).

%! goal_list(+Dotted, -Goals) is semidet: the items of a list that ends with nil.
goal_list(Dotted, Goals) :-
    nonvar(Dotted),
    ( Dotted == nil -> Goals = []
    ; Dotted = [Goal|Rest], Goals = [Goal|More], goal_list(Rest, More) ).

%! store(+Assert, +Head, +Goals) is det: adds a rule to the current world.
store(Assert, Head, Goals) :-
    access(Head, Access),
    ( ( p2_predefined(Access, _) ; Access == nil ) -> p2_error(33)
    ; Head = [_|_] -> p2_error(18) ; true ),
    nb_getval(p2_world, World), flag(p2_key, Key, Key + 1), body(Goals, Body),
    ( call('$p2_packet'(Access, World)) -> true ; assertz('$p2_packet'(Access, World)) ),
    call(Assert, ('$p2_rule'(Access, Head, Key) :- Body)),
    call(Assert, '$p2_source'(Access, World, Key, Head-Goals)).

%! p2_has_rules(+Identifier) is semidet: Identifier is the access of a rule.
p2_has_rules(Identifier) :-
    \+ \+ ( p2_predefined(Identifier, _) ; call('$p2_source'(Identifier, _, _, _)) ).

%! p2_forget_rules(+World) is det: removes all its rules.
p2_forget_rules(World) :-
    forall(( retract('$p2_packet'(Access, World)), call('$p2_source'(Access, World, Key, _)) ),
           forget(Access, Key)).

%! forget(+Access, +Key) is det: removes one rule.
forget(Access, Key) :-
    retractall('$p2_source'(Access, _, Key, _)), retractall('$p2_rule'(Access, _, Key)).

%! world_rules(-Rules) is det: rule(Access, Key, Source) for the current world, packet by packet.
world_rules(Rules) :-
    nb_getval(p2_world, World),
    findall(rule(Access, Key, Source),
            ( call('$p2_packet'(Access, World)),
                call('$p2_source'(Access, World, Key, Source)) ), Rules).

%! p2_move_pointer(+Offset) is det: moves the pointer down by an integer, or to the `bottom`.
p2_move_pointer(Offset) :-
    world_rules(Rules), length(Rules, Count), nb_getval(p2_pointer, Old),
    ( Offset == bottom -> New = Count ; New is max(0, min(Count, Old + Offset)) ),
    nb_setval(p2_pointer, New).

%! p2_point_at(+Access) is semidet: moves the pointer to the first rule of a packet.
p2_point_at(Access) :-
    world_rules(Rules), nth0(Index, Rules, rule(Access, _, _)), !, nb_setval(p2_pointer, Index).

%! pointed_rule(+Count, -Rule) is nondet: one of the Count rules that start at the pointer.
pointed_rule(Count, Rule) :-
    world_rules(Rules), nb_getval(p2_pointer, First),
    nth0(Index, Rules, Rule), Index >= First, Index < First + Count.

%! p2_list_rules(+Count) is det: writes Count rules from the pointer on.
p2_list_rules(Count) :-
    forall(pointed_rule(Count, rule(_, _, Head-Goals)), p2_write_rule(Head, Goals)).

%! p2_delete_rules(+Count) is det: removes Count rules from the pointer on.
p2_delete_rules(Count) :- forall(pointed_rule(Count, rule(Access, Key, _)), forget(Access, Key)).
