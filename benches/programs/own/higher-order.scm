; Primitives and procedures passed as values: maps, filters and folds 1,000 numbers 3,000 times.
(define (each f items) (if (null? items) '() (cons (f (car items)) (each f (cdr items)))))
(define (keep ok? items)
  (cond ((null? items) '())
        ((ok? (car items)) (cons (car items) (keep ok? (cdr items))))
        (else (keep ok? (cdr items)))))
(define (reduce f total items) (if (null? items) total (reduce f (f total (car items)) (cdr items))))
(define (numbers n) (if (= n 0) '() (cons n (numbers (- n 1)))))
(define table (each (lambda (n) (cons n (* n n))) (numbers 1000)))
(define (rounds left total)
  (if (= left 0)
      total
      (rounds (- left 1) (reduce + total (keep (lambda (n) (> n left)) (each cdr table))))))
(write (rounds 3000 0))
