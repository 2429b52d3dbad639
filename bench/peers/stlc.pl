% The step rules of stlc and booleans, clause for clause, for SWI-Prolog.
% swipl -O stlc.pl PROGRAMS.txt   reads one term a clause; prints steps and milliseconds.
:- initialization(main, main).

value(lam(_,_,_)).
value(true).
value(false).

% The value is closed, so nothing is captured.
subst(var(Y), X, V, E) :- ( X == Y -> E = V ; E = var(Y) ).
subst(lam(Y,T,E), X, V, lam(Y,T,E1)) :- ( X == Y -> E1 = E ; subst(E,X,V,E1) ).
subst(app(A,B), X, V, app(A1,B1)) :- subst(A,X,V,A1), subst(B,X,V,B1).
subst(if(A,B,C), X, V, if(A1,B1,C1)) :- subst(A,X,V,A1), subst(B,X,V,B1), subst(C,X,V,C1).
subst(true, _, _, true).
subst(false, _, _, false).

step(app(A,B), app(A1,B)) :- step(A,A1).
step(app(A,B), app(A,B1)) :- value(A), step(B,B1).
step(app(lam(X,_,E),V), E1) :- value(V), subst(E,X,V,E1).
step(if(A,B,C), if(A1,B,C)) :- step(A,A1).
step(if(true,B,_), B).
step(if(false,_,C), C).

steps(E, N, K) :- ( step(E,E1) -> M is N+1, steps(E1,M,K) ; value(E), K = N ).

report(E) :- get_time(T0), steps(E,0,N), get_time(T1), Ms is (T1-T0)*1000, format('~w\t~2f~n', [N,Ms]).

main([File]) :- read_file_to_terms(File, Programs, []), forall(member(E,Programs), report(E)).
