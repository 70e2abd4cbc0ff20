% The zebra puzzle, searched to the end: unification of partial terms, and backtracking.
% A house is h(Colour, Nation, Pet, Drink, Smoke).

%! among(?X, ?List) is nondet: X is an element.
among(X, [X|_]).
among(X, [_|Xs]) :- among(X, Xs).

%! left_of(?Left, ?Right, ?List) is nondet: Right comes just after Left.
left_of(Left, Right, [Left, Right|_]).
left_of(Left, Right, [_|Xs]) :- left_of(Left, Right, Xs).

%! beside(?A, ?B, ?List) is nondet: A and B are neighbours.
beside(A, B, Street) :- left_of(A, B, Street).
beside(A, B, Street) :- left_of(B, A, Street).

%! owners(-Zebra, -Water) is nondet: who keeps the zebra, and who drinks water.
owners(Zebra, Water) :-
    Street = [_, _, _, _, _],
    among(h(red, english, _, _, _), Street),
    among(h(_, spanish, dog, _, _), Street),
    among(h(green, _, _, coffee, _), Street),
    among(h(_, ukrainian, _, tea, _), Street),
    left_of(h(ivory, _, _, _, _), h(green, _, _, _, _), Street),
    among(h(_, _, snails, _, old_gold), Street),
    among(h(yellow, _, _, _, kools), Street),
    Street = [_, _, h(_, _, _, milk, _), _, _],
    Street = [h(_, norwegian, _, _, _)|_],
    beside(h(_, _, _, _, chesterfield), h(_, _, fox, _, _), Street),
    beside(h(_, _, _, _, kools), h(_, _, horse, _, _), Street),
    among(h(_, _, _, juice, lucky_strike), Street),
    among(h(_, japanese, _, _, parliament), Street),
    beside(h(_, norwegian, _, _, _), h(blue, _, _, _, _), Street),
    among(h(_, Zebra, zebra, _, _), Street),
    among(h(_, Water, _, water, _), Street).

%! main is det: prints every solution.
main :-
    forall(( between(1, 60, _), owners(_, _) ), true),
    findall(Zebra-Water, owners(Zebra, Water), Solutions),
    write(Solutions), nl.
