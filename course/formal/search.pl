% The three uses of a formal system: search for a derivation, apply a rule, run an algorithm.
%
% The search goes backwards from the query and tables its goals, so that circular and
% left-recursive rules end. It goes round again until a round finds nothing new.

:- dynamic step/5.     % step(Number, Rule, String, PremiseNumbers, ConditionTexts)
:- dynamic answer/2.   % answer(GoalKey, StepNumber)
:- dynamic known/1.    % known(Key), of a goal and one of its answers
:- dynamic visited/1.  % visited(GoalKey), in this round
:- dynamic noted/1.    % progress or too_deep, in this round
:- dynamic undetermined/1.  % the first rule that was left with a free variable

%! formal(+Lines, +Task, +Givens, +Bound, -Outcome) is det: the entry point.
% Outcome is rules(Names), proof(Tree), no(Why), cut(Why) or fault(at(Line, Column), Message).
formal(Lines, Task, Givens, Bound, Outcome) :-
    nb_setval(steps_left, Bound),
    nb_setval(last_step, 0),
    catch(( read_system(Lines), maplist(assume, Givens, Numbers), perform(Task, Numbers, Outcome) ),
          Ball, stopped(Ball, Outcome)).

%! stopped(+Ball, -Outcome) is det: the outcome of work that ended early.
stopped(fault(Place, Message), fault(Place, Message)) :- !.
stopped(out_of_steps, cut("the bound was reached; raise it with --bound")) :- !.
stopped(overflow, cut("a number is too large")) :- !.
stopped(error(resource_error(_), _), cut("the memory limit was reached")) :- !.
stopped(Ball, _) :- throw(Ball).

%! assume(+Line, -Number) is det: records a given string as a step with no premise.
assume(Line, Number) :- read_string_argument(Line, String), record(given, String, [], [], Number).

%! record(+Rule, +String, +Premises, +Conditions, -Number) is det: numbers a new step.
record(Rule, String, Premises, Conditions, Number) :-
    nb_getval(last_step, Last),
    Number is Last + 1,
    nb_setval(last_step, Number),
    assertz(step(Number, Rule, String, Premises, Conditions)).

%! perform(+Task, +Givens, -Outcome) is det: Givens are the numbers of the given strings.
perform(list, _, rules(Names)) :- findall(Name, rule(Name, _, _, _, _), Names).
perform(search(Line), Givens, Outcome) :-
    read_argument(Line, Query), rounds(Query, Givens, 2, Outcome).
perform(run(Line), _, Outcome) :- assume(Line, First), run(First, Last), conclude(Last, Outcome).
perform(apply(Name), Givens, Outcome) :-
    (   rule(Name, _, Premises, _, _)
    ->  length(Premises, Count)
    ;   fault([x-at(0, 0)], "no rule is named ~w", [Name])
    ),
    ( length(Givens, Count) -> true ; fault([x-at(0, 0)], "~w takes ~d --from", [Name, Count]) ),
    (   applied(Name, Givens, Number)
    ->  conclude(Number, Outcome)
    ;   Outcome = no("the rule does not apply")
    ).

%! conclude(+Number, -Outcome) is det: the derivation that ends in a step.
conclude(Number, proof(Tree)) :- tree(Number, Tree).

%! tree(+Number, -Tree) is det: gives node(Rule, Text, Children), where a child may be if(Text).
tree(Number, node(Rule, Text, Children)) :-
    step(Number, Rule, String, Premises, Conditions),
    string_text(String, Text),
    atom_length(Text, Length),
    spend(Length + 1),
    maplist(tree, Premises, Subtrees),
    findall(if(Condition), member(Condition, Conditions), Leaves),
    append(Subtrees, Leaves, Children).

%! instance(?Name, ?Goal, +Source, -Step) is nondet: a use of a rule that fits Goal, if there is one.
% Step is by(String, PremiseNumbers, ConditionTexts), or `undetermined` if a variable stays free.
instance(Name, Goal, Source, Step) :-
    rule(Name, _, Premises, Conclusion, Conditions),
    spend(1),
    ( var(Goal) -> Bindings0 = [] ; match(Conclusion, Goal, [], Bindings0) ),
    ( Source = steps(Numbers) -> same_length(Premises, Numbers) ; true ),
    premises(Premises, Source, Numbers, Conditions, Waiting, Bindings0, Bindings),
    filled(Conclusion, Bindings, String),
    (   Waiting == [], \+ memberchk(unknown, String)
    ->  findall(Text,
                ( member(Condition, Conditions), condition_text(Bindings, Condition, Text) ),
                Texts),
        Step = by(String, Numbers, Texts)
    ;   Step = undetermined
    ).

%! premises(+Forms, +Source, ?Numbers, +Conditions, -Waiting, +Bindings0, -Bindings) is nondet: meets each premise.
premises([], _, [], Conditions, Waiting, Bindings0, Bindings) :-
    settle(Conditions, Waiting, Bindings0, Bindings).
premises([Form|Forms], Source, [Number|Numbers], Conditions, Waiting, Bindings0, Bindings) :-
    settle(Conditions, Later, Bindings0, Bindings1),
    ( Source = search(Givens, Depth) -> derived(Form, Bindings1, Givens, Depth, Number) ; true ),
    step(Number, _, String, _, _),
    match(Form, String, Bindings1, Bindings2),
    premises(Forms, Source, Numbers, Later, Waiting, Bindings2, Bindings).

%! applied(?Name, +Premises, -Number) is semidet: the first use of a rule on these steps.
applied(Name, Premises, Number) :-
    instance(Name, _, steps(Premises), Step), !,
    (   Step = by(String, _, Texts)
    ->  record(Name, String, Premises, Texts, Number)
    ;   fault([x-at(0, 0)], "the premises of ~w do not determine all its variables", [Name])
    ).

%! run(+First, -Last) is det: Markov's control: the first rule that applies, until none or a final one.
run(First, Last) :-
    (   applied(Name, [First], Next)
    ->  ( rule(Name, final, _, _, _) -> Last = Next ; run(Next, Last) )
    ;   Last = First
    ).

%! derived(+Form, +Bindings, +Givens, +Depth, -Number) is nondet: a step that may fit Form.
derived(Form, Bindings, Givens, Depth, Number) :-
    filled(Form, Bindings, Goal),
    table_key(Goal, Key),
    (   visited(Key) -> true
    ;   Depth =:= 0 -> note(too_deep)
    ;   assertz(visited(Key)),
        Below is Depth - 1,
        forall(instance(Name, Goal, search(Givens, Below), Step), learn(Step, Key, Name))
    ),
    ( member(Number, Givens) ; answer(Key, Number) ),
    spend(1).

%! table_key(+Goal, -Key) is det: where the answers to a goal are kept.
% Once all the strings of a shape are being listed, that list serves every goal of the shape. This
% ends modus ponens, which would ask for ever longer implications. It needs a list with no gap.
table_key(Goal, Key) :-
    findall(Wide,
            ( member(Part, Goal), ( Part = sign(_) -> Wide = Part ; Wide = unknown ) ),
            Shape),
    format(atom(ShapeKey), "~q", [Shape]),
    ( visited(ShapeKey), \+ undetermined(_) -> Key = ShapeKey ; format(atom(Key), "~q", [Goal]) ).

%! learn(+Step, +GoalKey, +Rule) is det: tables an answer, unless it is there already.
learn(undetermined, _, Rule) :-
    ( undetermined(_) -> true ; assertz(undetermined(Rule)), note(progress) ).
learn(by(String, Premises, Texts), GoalKey, Rule) :-
    format(atom(Key), "~w~q", [GoalKey, String]),
    (   known(Key) -> true
    ;   assertz(known(Key)),
        record(Rule, String, Premises, Texts, Number),
        assertz(answer(GoalKey, Number)),
        note(progress)
    ).

%! note(+Fact) is det: remembers a fact about this round.
note(Fact) :- ( noted(Fact) -> true ; assertz(noted(Fact)) ).

%! rounds(+Query, +Givens, +Depth, -Outcome) is det: says no only if nothing was left untried.
rounds(Query, Givens, Depth, Outcome) :-
    retractall(visited(_)),
    retractall(noted(_)),
    (   premises([Query], search(Givens, Depth), [Number], [], _, [], _) -> conclude(Number, Outcome)
    ;   noted(too_deep) -> Deeper is Depth + 1 + Depth // 4, rounds(Query, Givens, Deeper, Outcome)
    ;   noted(progress) -> rounds(Query, Givens, Depth, Outcome)
    ;   undetermined(Rule)
    ->  format(string(Why), "the search cannot guess the free variables of rule ~w", [Rule]),
        Outcome = cut(Why)
    ;   Outcome = no("not derivable")
    ).
