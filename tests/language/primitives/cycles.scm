1 ; projects: full
(define (ring items) (set-cdr! (cdr items) items) items)
(define a (ring (list 1 2)))
(list? a)
a
(list (equal? a (cons 1 (cons 2 (ring (list 1 2))))) (equal? a (ring (list 1 3))))
(eval a)
(define b (list 'list 0))
(set-car! (cdr b) b)
(eval b)
(exit)
