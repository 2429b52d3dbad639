#lang racket
;; The step rules of the standard language for PLT Redex.
;; racket l.rkt PROGRAMS   reads one term a line; prints status, steps and milliseconds.
(require redex/reduction-semantics)

(define-language L
  (e ::= (lit integer) (op o e e) (var x) (con x any) (app e e) (fn p e)
     (closure r p e) (frame r e) (scope d e))
  (d ::= (denv r) (dmatch p e) (join d d))
  (o ::= add sub mul)
  (p r ::= any)
  (x ::= variable)
  (h ::= (con x any) (app h v))
  (v ::= (lit integer) (closure r p e) h))

(define-metafunction L [(cat r_1 r_2) ,(append (term r_2) (term r_1))])
(define-metafunction L
  [(arith add integer_1 integer_2) ,(+ (term integer_1) (term integer_2))]
  [(arith sub integer_1 integer_2) ,(- (term integer_1) (term integer_2))]
  [(arith mul integer_1 integer_2) ,(* (term integer_1) (term integer_2))])

(define-judgment-form L #:mode (matches I I O)
  [(matches (pvar x any_t) any ((x any)))]
  [(matches (pcon x any) (con x any) ())]
  [(matches (papp p_1 p_2) (app any_1 any_2) (cat r_1 r_2))
   (matches p_1 any_1 r_1) (matches p_2 any_2 r_2)])

;; Subterms are matched as `any`, which spares Redex a grammar check of each at every level.
(define-judgment-form L #:mode (step I I O)
  [(step r (op o any_1 any_2) (op o any_3 any_2)) (step r any_1 any_3)]
  [(step r (op o v any_2) (op o v any_3)) (step r any_2 any_3)]
  [(step r (op o (lit integer_1) (lit integer_2)) (lit (arith o integer_1 integer_2)))]
  [(step r (var x) any) (where (x any) ,(assq (term x) (term r)))]
  [(step r (app any_1 any_2) (app any_3 any_2)) (step r any_1 any_3)]
  [(step r (app v any_2) (app v any_3)) (step r any_2 any_3)]
  [(step r (app (closure r_1 p any) v) (frame (cat r_1 r_2) any)) (matches p v r_2)]
  [(step r (fn p any) (closure r p any))]
  [(step r (frame r_1 any_1) (frame r_1 any_2)) (step r_1 any_1 any_2)]
  [(step r (frame r_1 v) v)]
  [(step r (scope any_1 any) (scope any_2 any)) (dstep r any_1 any_2)]
  [(step r (scope (denv r_1) any_1) (scope (denv r_1) any_2)) (step (cat r r_1) any_1 any_2)]
  [(step r (scope (denv r_1) v) v)])
(define-judgment-form L #:mode (dstep I I O)
  [(dstep r (dmatch p any_1) (dmatch p any_2)) (step r any_1 any_2)]
  [(dstep r (dmatch p v) (denv r_1)) (matches p v r_1)]
  [(dstep r (join any_1 any) (join any_2 any)) (dstep r any_1 any_2)]
  [(dstep r (join (denv r_1) any_1) (join (denv r_1) any_2)) (dstep (cat r r_1) any_1 any_2)]
  [(dstep r (join (denv r_1) (denv r_2)) (denv (cat r_1 r_2)))])

(module+ main
  (caching-enabled? #f) ; faster on these workloads
  (for ([program (file->list (vector-ref (current-command-line-arguments) 0))])
    (define start (current-inexact-milliseconds))
    (let loop ([now program] [steps 0])
      (match (judgment-holds (step () ,now any) any)
        [(list next) (loop next (add1 steps))]
        ['() (printf "~a\t~a\t~a\n" (if (redex-match? L v now) "ok" "stuck") steps
                     (~r (- (current-inexact-milliseconds) start) #:precision 2))]))))
