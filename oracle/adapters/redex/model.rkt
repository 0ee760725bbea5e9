#lang racket/base
;; spec/reduction.md as a PLT Redex model.

(require racket/contract/base
         racket/match
         redex/reduction-semantics)

(provide L
         Lrec
         Lmu
         (contract-out
          [in-calculus? (-> (or/c 'l 'lrec 'lmu) any/c boolean?)]
          [closed? (-> any/c boolean?)]
          [contraction reduction-relation?]
          [reduction reduction-relation?]
          [evaluation (-> (or/c 'cbn 'cbv) (or/c 'whnf 'deep) reduction-relation?)]
          [reached? (-> (or/c 'whnf 'deep) any/c boolean?)]))

;; Syntax

(define-language Core
  (t u v w f ::= x n (S t) (lam x t) (app t u) (pair t u) (let x y t u))
  (x y ::= variable-not-otherwise-mentioned)
  (n ::= natural)
  ;; A numeral is one node, so the S t of a rule must match a positive numeral too.
  (Succ ::= (S t) (side-condition n_1 (positive? (term n_1))))
  ;; The shapes of the redexes.
  (R ::= (app (lam x t) v) (let x y (pair t u) v) Rnat)
  (Rnat ::= (rec (pair Nat t) u v w) (iter Nat u v) (min Nat u f))
  (Nat ::= n (S t))
  #:binding-forms
  (lam x t #:refers-to x)
  (let x y t u #:refers-to (shadow x y)))

(define-extended-language L Core
  (t u v w f ::= .... (iter t u v)))

(define-extended-language Lrec Core
  (t u v w f ::= .... (rec t u v w)))

(define-extended-language Lmu L
  (t u v w f ::= .... (min t u f)))

(define-extended-language Linear Lmu
  (t u v w f ::= .... (rec t u v w)))

(define (in-calculus? calculus t)
  (match calculus
    ['l (redex-match? L t t)]
    ['lrec (redex-match? Lrec t t)]
    ['lmu (redex-match? Lmu t t)]))

;; No rule leaves its calculus, so one check by in-calculus? holds for a whole run.
;; Matching t against the grammar instead would parse every subterm again at every step.
(define-extended-language Trusted Core
  (t u v w f ::= any))

;; In Racket, because a metafunction would rename the whole body of each binder that it passes.
(define (closed? t)
  (let within ([t t] [bound '()])
    (match t
      [(? number?) #t]
      [(? symbol?) (and (memq t bound) #t)]
      [`(lam ,x ,body) (within body (cons x bound))]
      [`(let ,x ,y ,pair ,body) (and (within pair bound) (within body (list* x y bound)))]
      [(cons _ parts) (for/and ([part (in-list parts)]) (within part bound))])))

;; Rules

(define-metafunction Trusted
  [(closed t ...) ,(andmap closed? (term (t ...)))])

(define-metafunction Trusted
  [(predecessor (S t)) t]
  [(predecessor n) ,(sub1 (term n))])

(define contraction
  (reduction-relation
   Trusted
   (--> (app (lam x t) v) (substitute t x v)
        (where #t (closed v))
        Beta)
   (--> (let x y (pair t u) v) (substitute v (x t) (y u))
        (where #t (closed t u))
        Let)
   (--> (rec (pair 0 t_2) u v w) u
        (where #t (closed t_2 v w))
        Rec0)
   (--> (rec (pair Succ t_2) u v w) (app v (rec (app w (pair (predecessor Succ) t_2)) u v w))
        (where #t (closed v w))
        RecS)
   (--> (iter 0 u v) u
        (where #t (closed v))
        Iter0)
   (--> (iter Succ u v) (app v (iter (predecessor Succ) u v))
        (where #t (closed v))
        IterS)
   (--> (min 0 u f) u
        (where #t (closed f))
        Min0)
   (--> (min Succ u f) (min (app f (S u)) (S u) f)
        (where #t (closed Succ u f))
        MinS)))

;; A contraction of an R in the hole of the context, under the name of its rule.
;; It decomposes a term once, where context-closure does so for each rule.
(define-syntax-rule (contraction-in language context)
  (reduction-relation
   language
   (--> (in-hole (name C context) R) (in-hole C any_contractum)
        (where ((string_rule any_contractum))
               ,(apply-reduction-relation/tag-with-names contraction (term R)))
        (computed-name (term string_rule)))))

;; A rule may be used in any context, under binders too.
(define reduction (contraction-in Linear (compatible-closure-context t)))

;; Strategies and goals

(define-extended-language ByName Trusted
  (V ::= n (S t) (pair t u) (lam x t))
  (W ::= n (S W) (pair W W) (lam x t))
  (E ::= hole (app E u) (let x y E u) (rec E u v w) (rec (pair E t) u v w) (iter E u v) (min E u f))
  (D ::= E (S D) (pair D u) (pair W D)))

(define-extended-language ByValue ByName
  (E ::= .... (app (lam x t) E) (let x y (pair E t) u) (let x y (pair V E) u))
  (R ::= (app (lam x t) V) (let x y (pair V V) v) Rnat))

(define by-name-whnf (contraction-in ByName E))
(define by-name-deep (contraction-in ByName D))
(define by-value-whnf (contraction-in ByValue E))
(define by-value-deep (contraction-in ByValue D))

(define (evaluation strategy goal)
  (match* (strategy goal)
    [('cbn 'whnf) by-name-whnf]
    [('cbn 'deep) by-name-deep]
    [('cbv 'whnf) by-value-whnf]
    [('cbv 'deep) by-value-deep]))

(define (reached? goal t)
  (match goal
    ['whnf (redex-match? ByName V t)]
    ['deep (redex-match? ByName W t)]))
