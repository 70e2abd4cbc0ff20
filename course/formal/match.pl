% Matches forms against strings, fills them in, and tests side conditions.
% Bindings are a list of Name-Letters. All work is paid for, so that the bound stops any search.

%! spend(+Steps) is det: throws out_of_steps once the bound is passed.
spend(Steps) :-
    nb_getval(steps_left, Before),
    After is Before - Steps,
    ( After < 0 -> throw(out_of_steps) ; nb_setval(steps_left, After) ).

%! match(+Form, +String, +Bindings0, -Bindings) is nondet: a field `unknown` matches anything.
match([], [], Bindings, Bindings).
match([Part|Form], [Given|String], Bindings0, Bindings) :-
    (   Part = sign(_) -> Given == Part, Bindings1 = Bindings0
    ;   Given == unknown -> Bindings1 = Bindings0
    ;   match_field(Part, Given, Bindings0, Bindings1)
    ),
    match(Form, String, Bindings1, Bindings).

%! match_field(+Field, +Letters, +Bindings0, -Bindings) is nondet: shortest values first.
match_field([], [], Bindings, Bindings).
match_field([v(Name)|Field], Letters, Bindings0, Bindings) :- !,
    (   memberchk(Name-Value, Bindings0)
    ->  Bindings1 = Bindings0
    ;   Bindings1 = [Name-Value|Bindings0]
    ),
    ( Field == [] -> Value = Letters, Rest = [] ; append(Value, Rest, Letters) ),
    spend(1),
    match_field(Field, Rest, Bindings1, Bindings).
match_field([Letter|Field], [Letter|Letters], Bindings0, Bindings) :-
    match_field(Field, Letters, Bindings0, Bindings).

%! filled(+Form, +Bindings, -String) is det: a field with an unbound variable becomes `unknown`.
filled(Form, Bindings, String) :- maplist(filled_part(Bindings), Form, String).

%! filled_part(+Bindings, +Part, -Filled) is det: fills in one field; a sign stays.
filled_part(_, sign(Sign), sign(Sign)) :- !.
filled_part(Bindings, Field, Letters) :-
    maplist(token_value(Bindings), Field, Values), !,
    append(Values, Letters),
    length(Letters, Length),
    spend(Length).
filled_part(_, _, unknown).

%! token_value(+Bindings, +Token, -Letters) is semidet: fails on an unbound variable.
token_value(Bindings, v(Name), Value) :- !, memberchk(Name-Value, Bindings).
token_value(_, Letter, [Letter]).

%! settle(+Conditions, -Waiting, +Bindings0, -Bindings) is nondet: tests all that can be tested.
settle(Conditions, Waiting, Bindings0, Bindings) :-
    (   select(if(Test, Inputs, _), Conditions, Others),
        forall(member(Name, Inputs), memberchk(Name-_, Bindings0))
    ->  holds(Test, Bindings0, Bindings1), settle(Others, Waiting, Bindings1, Bindings)
    ;   select(if(in(Name, Letters), _, _), Conditions, Others)
    ->  member(Letter, Letters), spend(1),
        settle(Others, Waiting, [Name-[Letter]|Bindings0], Bindings)
    ;   Waiting = Conditions, Bindings = Bindings0
    ).

%! holds(+Test, +Bindings0, -Bindings) is semidet: only a computation binds a variable.
holds(computed(X, Operator, Y, Z), Bindings0, Bindings) :- !,
    number_of(Y, Bindings0, Left),
    number_of(Z, Bindings0, Right),
    (   Operator == (/)
    ->  Right =\= 0, Expression = Left // Right
    ;   Expression =.. [Operator, Left, Right]
    ),
    catch(Result is Expression, error(evaluation_error(_), _), throw(overflow)),
    format(atom(Numeral), "~d", [Result]),
    atom_chars(Numeral, Letters),
    forall(member(Letter, Letters), symbol(Letter, [Letter], Letter)),
    match_field([v(X)], Letters, Bindings0, Bindings).
holds(Test, Bindings, Bindings) :- passes(Test, Bindings).

%! passes(+Test, +Bindings) is semidet: the meaning of each test.
passes(nonempty(X), Bindings) :- memberchk(X-Value, Bindings), Value \== [].
passes(number(X), Bindings) :- number_of(X, Bindings, _).
passes(in(X, Letters), Bindings) :-
    memberchk(X-Value, Bindings), Value = [Letter], memberchk(Letter, Letters).
passes(over(X, Letters), Bindings) :- memberchk(X-Value, Bindings), subtract(Value, Letters, []).
passes(balanced(X, Brackets), Bindings) :-
    memberchk(X-Value, Bindings), foldl(nesting(Brackets), Value, 0, 0).
passes(differ(X, Y), Bindings) :-
    memberchk(X-Left, Bindings), memberchk(Y-Right, Bindings), Left \== Right.
passes(less(X, Y), Bindings) :-
    number_of(X, Bindings, Left), number_of(Y, Bindings, Right), Left < Right.

%! nesting(+Brackets, +Letter, +Depth0, ?Depth) is semidet: fails on a bracket that closes nothing.
nesting([Open, Close], Letter, Depth0, Depth) :-
    (   Letter == Open -> Depth is Depth0 + 1
    ;   Letter == Close -> Depth0 > 0, Depth is Depth0 - 1
    ;   Depth = Depth0
    ).

%! number_of(+Name, +Bindings, -Integer) is semidet: the value is digits, perhaps after a minus.
number_of(Name, Bindings, Integer) :-
    memberchk(Name-Value, Bindings),
    ( Value = [-|Digits] -> true ; Digits = Value ),
    Digits \== [],
    forall(member(Digit, Digits), memberchk(Digit, ['0', '1', '2', '3', '4', '5', '6', '7', '8', '9'])),
    catch(number_chars(Integer, Value), error(_, _), throw(overflow)).

%! string_text(+String, -Text) is det: writes a string, with a blank on each side of its signs.
string_text(String, Text) :-
    findall(Piece, ( member(Part, String), Part \== [], part_text(Part, Piece) ), Pieces),
    atomic_list_concat(Pieces, ' ', Text).

%! part_text(+Part, -Text) is det: writes a field or a sign.
part_text(sign(Sign), Sign) :- !.
part_text(Letters, Text) :- atomic_list_concat(Letters, Text).

%! condition_text(+Bindings, +Condition, -Text) is semidet: only comparisons and sums are drawn.
condition_text(Bindings, if(Test, _, Tokens), Text) :-
    memberchk(Test, [computed(_, _, _, _), less(_, _), differ(_, _)]),
    maplist(token_value(Bindings), Tokens, Values),
    maplist(part_text, Values, Words),
    atomic_list_concat(Words, ' ', Text).
