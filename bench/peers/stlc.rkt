#lang racket
;; The step rules of stlc and booleans for PLT Redex.
;; racket stlc.rkt PROGRAMS   reads one term a line; prints steps and milliseconds.
(require redex/reduction-semantics)

(define-language L
  (v ::= (lam any any any) (true) (false)))

;; The value is closed, so nothing is captured. This is quicker than Redex's own `substitute`.
(define-metafunction L
  [(subst (var any_x) any_x any) any]
  [(subst (lam any_x any_t any_e) any_x any) (lam any_x any_t any_e)]
  [(subst (lam any_y any_t any_e) any_x any) (lam any_y any_t (subst any_e any_x any))]
  [(subst (app any_1 any_2) any_x any) (app (subst any_1 any_x any) (subst any_2 any_x any))]
  [(subst (if any_e ...) any_x any) (if (subst any_e any_x any) ...)]
  [(subst any_e any_x any) any_e])

(define-judgment-form L #:mode (step I O)
  [(step (app any_1 any_2) (app any_3 any_2)) (step any_1 any_3)]
  [(step (app v any_2) (app v any_3)) (step any_2 any_3)]
  [(step (app (lam any_x any_t any_e) v) (subst any_e any_x v))]
  [(step (if any_1 any_2 any_3) (if any_4 any_2 any_3)) (step any_1 any_4)]
  [(step (if (true) any_2 any_3) any_2)]
  [(step (if (false) any_2 any_3) any_3)])

(module+ main
  (caching-enabled? #f)
  (for ([program (file->list (vector-ref (current-command-line-arguments) 0))])
    (define start (current-inexact-milliseconds))
    (let loop ([now program] [steps 0])
      (match (judgment-holds (step ,now any) any)
        [(list next) (loop next (add1 steps))]
        ['() (printf "~a\t~a\n" steps (~r (- (current-inexact-milliseconds) start) #:precision 2))]))))
