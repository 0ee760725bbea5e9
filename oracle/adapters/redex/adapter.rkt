#lang racket/base
;; Answers oracle/protocol.md with the relations of model.rkt.

(require json
         racket/contract/base
         racket/contract/region
         racket/list
         racket/match
         redex/reduction-semantics
         "model.rkt")

;; Terms

(define arities (hash "S" 1 "app" 2 "pair" 2 "rec" 4 "iter" 3 "min" 3))

;; The prefix keeps a free variable apart from the model's keywords and from every binder.
(define free-prefix "free:")

(define/contract (tokens->term tokens)
  (-> list? any/c)
  (define (next!)
    (when (null? tokens) (error "the tokens end before the term does"))
    (begin0 (car tokens) (set! tokens (cdr tokens))))
  (define (read-term bound)
    (match (next!)
      ["num" (next!)]
      ["var" (list-ref bound (next!))]
      ["free" (string->symbol (string-append free-prefix (next!)))]
      ["lam" (define x (gensym 'x))
             `(lam ,x ,(read-term (cons x bound)))]
      ["let" (define-values (x y) (values (gensym 'x) (gensym 'y)))
             `(let ,x ,y ,(read-term bound) ,(read-term (list* y x bound)))]
      [tag (cons (string->symbol tag) (for/list ([_ (hash-ref arities tag)]) (read-term bound)))]))
  (begin0 (read-term '())
          (unless (null? tokens) (error "the tokens go on after the term"))))

(define/contract (term->tokens t)
  (-> any/c (listof (or/c string? natural-number/c)))
  (flatten
   (let write-term ([t t] [bound '()])
     (match t
       [(? number?) (list "num" t)]
       [(? symbol?) (match (index-of bound t eq?)
                      [#f (list "free" (substring (symbol->string t) (string-length free-prefix)))]
                      [index (list "var" index)])]
       [`(lam ,x ,body) (list "lam" (write-term body (cons x bound)))]
       [`(let ,x ,y ,pair ,body)
        (list "let" (write-term pair bound) (write-term body (list* y x bound)))]
       [(cons tag parts)
        (cons (symbol->string tag) (for/list ([part parts]) (write-term part bound)))]))))

;; Runs

;; The work of a run is the weight of all the terms that it builds.
(define max-work (make-parameter 1000000))

;; The sum of the depths of the nodes. Redex's time for a step grows about as this does.
(define/contract (weight t)
  (-> any/c exact-positive-integer?)
  (let weigh ([t t] [depth 1])
    (for/fold ([sum depth]) ([part (in-list (if (pair? t) (cdr t) '()))])
      (+ sum (weigh part (add1 depth))))))

(define response/c (hash/c symbol? jsexpr? #:flat? #t))

;; Steps until reducts gives nothing. Of several reducts it takes the lightest.
(define/contract (run t fuel reducts finished?)
  (-> any/c natural-number/c (-> any/c list?) (-> any/c boolean?) response/c)
  (let step ([t t] [steps 0] [work (weight t)])
    (match (and (<= work (max-work)) (reducts t))
      [#f (hasheq 'status "too_large")]
      ['() #:when (finished? t) (hasheq 'status "value" 'tokens (term->tokens t) 'steps steps)]
      ['() (hasheq 'status "stuck" 'steps steps)]
      [_ #:when (= steps fuel) (hasheq 'status "out_of_fuel" 'steps steps)]
      [terms (step (argmin weight terms) (add1 steps) (apply + work (map weight terms)))])))

(define/contract (evaluate t fuel strategy goal)
  (-> any/c natural-number/c symbol? symbol? response/c)
  (unless (closed? t) (error "only a closed term can be evaluated"))
  (define relation (evaluation strategy goal))
  (define (next t)
    (match (apply-reduction-relation/tag-with-names relation t)
      [(list) '()]
      [(list (list _rule reduct)) (list reduct)]
      [several (error "the strategy allows several steps:" (map first several))]))
  (run t fuel next (λ (t) (reached? goal t))))

(define/contract (normalize t fuel)
  (-> any/c natural-number/c response/c)
  (define (reducts t) (map second (apply-reduction-relation/tag-with-names reduction t)))
  (run t fuel reducts (λ (_) #t)))

;; Protocol

(define/contract (answer request)
  (-> hash? response/c)
  (define (field name) (hash-ref request name))
  (define (word name) (string->symbol (field name)))
  (define (checked-term)
    (define t (tokens->term (field 'tokens)))
    (unless (in-calculus? (word 'calculus) t) (error "the term is not in the calculus"))
    t)
  (match* ((word 'op) (word 'calculus))
    [('eval (or 'l 'lrec 'lmu))
     #:when (memq (word 'strategy) '(cbn cbv))
     (evaluate (checked-term) (field 'fuel) (word 'strategy) (word 'goal))]
    [('normalize (or 'l 'lrec 'lmu)) (normalize (checked-term) (field 'fuel))]
    [(_ _) (hasheq 'status "unsupported")]))

(define/contract (respond line)
  (-> string? response/c)
  (define id (json-null))
  (define (refuse failure) (hasheq 'status "error" 'message (exn-message failure)))
  (define response
    (with-handlers ([exn:fail? refuse])
      (define request (string->jsexpr line))
      (set! id (hash-ref request 'id))
      (answer request)))
  (hash-set response 'id id))

(module+ main
  (require racket/cmdline
           racket/string)
  (command-line
   #:once-each
   ["--work" limit "Answer too_large when the work of a run passes <limit>"
             (max-work (or (string->number limit) (raise-user-error "--work takes a number")))])
  ;; Most terms are matched once, so hashing them costs more than the cache saves.
  (caching-enabled? #f)
  (for ([line (in-lines)] #:when (non-empty-string? (string-trim line)))
    (write-json (respond line))
    (newline)
    (flush-output)))
